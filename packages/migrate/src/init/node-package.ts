import { join, relative } from 'node:path';
import { type PackageManager, packageManagerOf, simpleCommands } from '@hookline/core/internal';
import type { Table } from '../setups/documents.ts';
import { hasFile, hasProgram } from '../setups/project.ts';
import { ancestors, documentIn, filesNamed, isBelow, nearestWith, type ProjectScan, tableAt, textIn } from './scan.ts';

const LOCKFILES = ['pnpm-lock.yaml', 'yarn.lock', 'bun.lock', 'bun.lockb', 'package-lock.json'];
const RUNS_IN_PACKAGES = /\b(turbo|nx|lerna|foreach)\b|\s(-r|--recursive|-ws|--workspaces?|--filter|-F)\b/;

/** The `package.json` of a folder; empty if it has none. */
export const manifestOf = (scan: ProjectScan, folder: string): Table => documentIn(scan, join(folder, 'package.json'));

/** The folders of the project's own packages. */
export const packageFolders = (scan: ProjectScan): string[] =>
  filesNamed(scan, /^package\.json$/).map(({ folder }) => folder);

const dependenciesIn = (manifest: Table): Table => ({
  ...tableAt(manifest, 'dependencies'),
  ...tableAt(manifest, 'devDependencies'),
});

/** The packages that a folder and those above it depend on, with their ranges. */
export const dependenciesOf = (scan: ProjectScan, folder: string): Table =>
  Object.fromEntries(
    ancestors(folder)
      .reverse()
      .flatMap((above) => Object.entries(dependenciesIn(manifestOf(scan, above)))),
  );

/** The scripts of a package, by name. */
export const scriptsOf = (scan: ProjectScan, folder: string): Map<string, string> =>
  new Map(Object.entries(tableAt(manifestOf(scan, folder), 'scripts')).map(([name, text]) => [name, String(text)]));

/** Whether a script runs scripts in the packages of a workspace. */
export const runsInPackages = (script: string): boolean => RUNS_IN_PACKAGES.test(script);

/** Appends to shell text the package scripts that it runs, directly or not, one per line. */
export function expandScripts(scan: ProjectScan, folder: string, text: string): string {
  const reached = new Set([text]);
  const inner = packageFolders(scan).filter((other) => isBelow(other, folder));
  for (const line of reached) {
    if (!/\b(npm|pnpm|yarn|bun|run-[sp]|turbo|nx|lerna|node --run)\b/.test(line)) continue;
    const words = line.split(/[\s"';&|]+/);
    const scripts = [folder, ...(runsInPackages(line) ? inner : [])].flatMap((one) => [...scriptsOf(scan, one)]);
    for (const [name, script] of scripts) {
      if (words.some((word) => word === name || (word.endsWith('*') && name.startsWith(word.slice(0, -1))))) {
        reached.add(script);
      }
    }
  }
  return [...reached].join('\n');
}

/** The arguments of each call of a program in the scripts of a package, or in those that `accepts` chooses. */
export const callsOf = (
  scan: ProjectScan,
  folder: string,
  program: string,
  accepts: (name: string, script: string) => boolean = () => true,
): string[][] =>
  [...scriptsOf(scan, folder)]
    .filter(([name, script]) => accepts(name, script))
    .flatMap(([, script]) => simpleCommands(script))
    .map((words) => words.flatMap(({ text }) => text.replace(/['"]/g, '').split(/(?<=^--[\w-]+)=/)))
    .filter((words) => words.includes(program))
    .map((words) => words.slice(words.indexOf(program) + 1));

/** Whether a package is older than `major.minor`, by its installed version or else its range. */
export function isOlder(scan: ProjectScan, folder: string, name: string, major: number, minor = 0): boolean {
  const manifest = join('node_modules', name, 'package.json');
  const found = nearestWith(scan, folder, manifest);
  const range = dependenciesOf(scan, folder)[name];
  const declared = range === 'catalog:' ? tableAt(documentIn(scan, 'pnpm-workspace.yaml'), 'catalog')[name] : range;
  const version = found === undefined ? declared : documentIn(scan, join(found, manifest)).version;
  const [, first, second = 0] = /^[\^~>=v ]*(\d+)(?:\.(\d+))?/.exec(String(version)) ?? [];
  return Number(first) < major || (Number(first) === major && Number(second) < minor);
}

/** The folder in which the packages of a folder are installed, and by which manager. */
export function installerOf(scan: ProjectScan, folder: string): { root: string; manager: PackageManager | undefined } {
  const packages = ancestors(folder).filter((above) => hasFile(scan, join(above, 'package.json')));
  const locked = packages.find((above) => LOCKFILES.some((name) => hasFile(scan, join(above, name))));
  const root = locked ?? packages.at(-1) ?? folder;
  return { root, manager: packageManagerOf(join(scan.top, root)) };
}

/** The command that runs a script of a package. */
export function scriptCommand(scan: ProjectScan, folder: string, script: string): string {
  const manager = installerOf(scan, folder).manager?.name ?? 'npm';
  // `bun test` is Bun's own test runner.
  return `${manager} ${script === 'test' && manager !== 'bun' ? '' : 'run '}${script}`;
}

/** What to do if the packages of a folder are not installed. */
export function installStep(scan: ProjectScan, folder: string): string {
  const { root, manager } = installerOf(scan, folder);
  return `run \`${manager?.name ?? 'npm'} install\`${root === '' ? '' : ` in ${root}`}`;
}

/** The prefix with which a hook starts an npm program; undefined if the project lacks it. */
export function launcherOf(
  scan: ProjectScan,
  folder: string,
  program: string,
  name: string = program,
): { prefix: string; missing: string | undefined } | undefined {
  const found = nearestWith(scan, folder, join('node_modules/.bin', program));
  const isDeclared = name in dependenciesOf(scan, folder);
  if (found === undefined && !isDeclared)
    return hasProgram(scan, program) ? { prefix: '', missing: undefined } : undefined;
  const { root, manager } = installerOf(scan, folder);
  const isPlugAndPlay =
    found === undefined &&
    manager?.script.name === 'postinstall' &&
    !/^nodeLinker: *["']?(node-modules|pnpm)/m.test(textIn(scan, join(root, '.yarnrc.yml')));
  const isInstalled = isPlugAndPlay ? hasFile(scan, join(root, '.pnp.cjs')) : found !== undefined;
  const missing = isInstalled ? undefined : installStep(scan, folder);
  if (isPlugAndPlay) {
    return { prefix: name in dependenciesIn(manifestOf(scan, folder)) ? 'yarn ' : 'yarn run --top-level ', missing };
  }
  // A team hook has node_modules/.bin of its own folder and of the top on PATH, but none between.
  const between = found ?? root;
  const isFound = between === '' || between === folder;
  return { prefix: isFound ? '' : `PATH=$PWD/${relative(folder, between)}/node_modules/.bin:$PATH `, missing };
}
