import { join, relative } from 'node:path';
import { type PackageManager, packageManagerOf } from '@hookline/core/internal';
import { parseArgsStringToArgv } from 'string-argv';
import type { Table } from '../setups/documents.ts';
import { hasFile, hasProgram } from '../setups/project.ts';
import { documentIn, filesNamed, isBelow, nearestWith, type Survey, tableAt, textIn, upFrom } from './survey.ts';

const LOCKFILES = ['pnpm-lock.yaml', 'yarn.lock', 'bun.lock', 'bun.lockb', 'package-lock.json'];
const RUNS_IN_PACKAGES = /\b(turbo|nx|lerna|foreach)\b|\s(-r|--recursive|-ws|--workspaces?|--filter|-F)\b/;

/** The `package.json` of a folder; empty if it has none. */
export const manifestOf = (survey: Survey, folder: string): Table => documentIn(survey, join(folder, 'package.json'));

/** The folders of the project's own packages. */
export const packageFolders = (survey: Survey): string[] =>
  filesNamed(survey, /^package\.json$/).map(({ folder }) => folder);

const dependenciesIn = (manifest: Table): Table => ({
  ...tableAt(manifest, 'dependencies'),
  ...tableAt(manifest, 'devDependencies'),
});

/** The packages that a folder and those above it depend on, with their ranges. */
export const dependenciesOf = (survey: Survey, folder: string): Table =>
  Object.fromEntries(
    upFrom(folder)
      .reverse()
      .flatMap((above) => Object.entries(dependenciesIn(manifestOf(survey, above)))),
  );

/** The scripts of a package, by name. */
export const scriptsOf = (survey: Survey, folder: string): Map<string, string> =>
  new Map(Object.entries(tableAt(manifestOf(survey, folder), 'scripts')).map(([name, text]) => [name, String(text)]));

/** Whether a script hands its work to the packages of a workspace. */
export const runsInPackages = (script: string): boolean => RUNS_IN_PACKAGES.test(script);

/** Shell text, and after it the package scripts that it leads to, each on a line. */
export function withScripts(survey: Survey, folder: string, text: string): string {
  const reached = new Set([text]);
  const inner = packageFolders(survey).filter((other) => isBelow(other, folder));
  for (const line of reached) {
    if (!/\b(npm|pnpm|yarn|bun|run-[sp]|turbo|nx|lerna|node --run)\b/.test(line)) continue;
    const words = line.split(/[\s"';&|]+/);
    const scripts = [folder, ...(runsInPackages(line) ? inner : [])].flatMap((one) => [...scriptsOf(survey, one)]);
    for (const [name, script] of scripts) {
      if (words.some((word) => word === name || (word.endsWith('*') && name.startsWith(word.slice(0, -1))))) {
        reached.add(script);
      }
    }
  }
  return [...reached].join('\n');
}

/** The arguments of each call of a program in the scripts of a package, or in those whose names match. */
export const callsOf = (survey: Survey, folder: string, program: string, names: RegExp = /^/): string[][] =>
  [...scriptsOf(survey, folder)]
    .filter(([name]) => names.test(name))
    .flatMap(([, script]) => script.split(/&&|\|\|?|;/))
    .map((command) => parseArgsStringToArgv(command).flatMap((word) => word.split(/(?<=^--[\w-]+)=/)))
    .filter((words) => words.includes(program))
    .map((words) => words.slice(words.indexOf(program) + 1));

/** Whether the installed version of a package, or else the lowest that its range allows, is known to be below this one. */
export function isOlder(survey: Survey, folder: string, name: string, major: number, minor = 0): boolean {
  const manifest = join('node_modules', name, 'package.json');
  const holder = nearestWith(survey, folder, manifest);
  const range = dependenciesOf(survey, folder)[name];
  const declared = range === 'catalog:' ? tableAt(documentIn(survey, 'pnpm-workspace.yaml'), 'catalog')[name] : range;
  const version = holder === undefined ? declared : documentIn(survey, join(holder, manifest)).version;
  const [, first, second = 0] = /^[\^~>=v ]*(\d+)(?:\.(\d+))?/.exec(String(version)) ?? [];
  return Number(first) < major || (Number(first) === major && Number(second) < minor);
}

/** The folder in which the packages of a folder are installed, and by which manager. */
export function installerOf(survey: Survey, folder: string): { root: string; manager: PackageManager | undefined } {
  const packages = upFrom(folder).filter((above) => hasFile(survey, join(above, 'package.json')));
  const locked = packages.find((above) => LOCKFILES.some((name) => hasFile(survey, join(above, name))));
  const root = locked ?? packages.at(-1) ?? folder;
  return { root, manager: packageManagerOf(join(survey.top, root)) };
}

/** The command that runs a script of a package. */
export function scriptCommand(survey: Survey, folder: string, script: string): string {
  const manager = installerOf(survey, folder).manager?.name ?? 'npm';
  // `bun test` is Bun's own test runner.
  return `${manager} ${script === 'test' && manager !== 'bun' ? '' : 'run '}${script}`;
}

/** What to do if the packages of a folder are not installed. */
export function installStep(survey: Survey, folder: string): string {
  const { root, manager } = installerOf(survey, folder);
  return `run \`${manager?.name ?? 'npm'} install\`${root === '' ? '' : ` in ${root}`}`;
}

/** How a hook in a folder starts a program of a package; undefined if it is neither a dependency nor installed. */
export function launcherOf(
  survey: Survey,
  folder: string,
  program: string,
  name: string = program,
): { prefix: string; missing: string | undefined } | undefined {
  const holder = nearestWith(survey, folder, join('node_modules/.bin', program));
  const isDeclared = name in dependenciesOf(survey, folder);
  if (holder === undefined && !isDeclared)
    return hasProgram(survey, program) ? { prefix: '', missing: undefined } : undefined;
  const { root, manager } = installerOf(survey, folder);
  const isPlugAndPlay =
    holder === undefined &&
    manager?.script.name === 'postinstall' &&
    !/^nodeLinker: *["']?(node-modules|pnpm)/m.test(textIn(survey, join(root, '.yarnrc.yml')));
  const isInstalled = isPlugAndPlay ? hasFile(survey, join(root, '.pnp.cjs')) : holder !== undefined;
  const missing = isInstalled ? undefined : installStep(survey, folder);
  if (isPlugAndPlay) {
    return { prefix: name in dependenciesIn(manifestOf(survey, folder)) ? 'yarn ' : 'yarn run --top-level ', missing };
  }
  // A team hook finds the programs of its own folder and of the top, but not those of a folder in between.
  const between = holder ?? root;
  const isFound = between === '' || between === folder;
  return { prefix: isFound ? '' : `PATH=$PWD/${relative(folder, between)}/node_modules/.bin:$PATH `, missing };
}
