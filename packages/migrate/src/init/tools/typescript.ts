import { basename, join, relative } from 'node:path';
import { quoteForShell } from '@hookline/core';
import { hasFile } from '../../setups/project.ts';
import { dependenciesOf, isOlder, launcherOf, packageFolders, runsInPackages, scriptCommand } from '../node-package.ts';
import { ancestors, filesNamed, folderOf, isBelow, type ProjectScan, textIn } from '../scan.ts';
import { taskCalls } from '../tasks.ts';
import type { Usage } from '../tool.ts';
import { allReferencesOf, configAt, includesFolder, isBase, isSolution, optionsOf, referencesOf } from './tsconfig.ts';
import { findTypeCheckScript, tscCalls } from './type-scripts.ts';

/** Without `--force`, a build does not notice that a package was upgraded, and passes wrongly. */
const BUILD = '--build --force';
/** A folder for each project folder, in the user's cache. */
const USER_CACHE = `\${XDG_CACHE_HOME:-$HOME/.cache}/hookline-tsc$PWD`;
/**
 * Before version 7, an incremental check passes wrongly once a file stops declaring globals, as when it gains its first
 * import. So in a project that declares globals, the name of the state file has a checksum of the list of such files.
 */
const GLOBALS = `$({ git grep -l 'declare global' '*.ts*'; git grep -LE '^(im|ex)port' '*.ts*'; } | cksum)`;

/** A config to check with `--noEmit`, and the further arguments that the project gives tsc for it. */
interface TscTarget {
  readonly config: string;
  readonly rest?: readonly string[];
}

/** A hook that calls tsc itself. */
interface TscUsage extends Usage {
  /** The configs that it checks. */
  readonly configs: readonly string[];
  /** The package's scripts call tsc too. */
  readonly isOwnCall: boolean;
}

/** The copy keeps `node_modules/.cache/hookline` warm. Where Git would see that folder, the user's cache is used. */
function stateFolder(scan: ProjectScan, folder: string): string {
  const ignores = (above: string): boolean =>
    new RegExp(`^(\\*\\*/${above === folder ? '|/' : ''})?node_modules(/\\*{0,2})?\\s*$`, 'm').test(
      textIn(scan, join(above, '.gitignore')),
    );
  return ancestors(folder).some(ignores) ? 'node_modules/.cache/hookline' : USER_CACHE;
}

/** Whether a file in the folder has `declare global`, or declares something and is not a module. */
function declaresGlobals(scan: ProjectScan, folder: string): boolean {
  const sources = scan.ownFiles.filter((file) => /\.[cm]?tsx?$/.test(file) && isBelow(file, folder));
  return sources.some((file) => {
    const text = textIn(scan, file);
    if (/^(im|ex)port/m.test(text)) return text.includes('declare global');
    return /^(declare (?!module ["'])|(interface|type|namespace|class|function|const|let|var) )/m.test(text);
  });
}

/** The arguments that check a config and write nothing to the project. Incremental checks go by content, not by file times. */
function checkArguments(
  scan: ProjectScan,
  folder: string,
  { config, rest = [] }: TscTarget,
): { args: string; variant: string } {
  const path = relative(folder, config);
  const variant = path.replace(/\/?tsconfig(\.(?!json$))?|\.json$/g, '').replace(/\W+/g, '-');
  const options = optionsOf(scan, config);
  const args = ['--noEmit', ...rest.map(quoteForShell)];
  if (path !== 'tsconfig.json') args.push('-p', quoteForShell(path));
  if (options.emitDeclarationOnly) args.push('--emitDeclarationOnly false');
  // That option makes an incremental check skip files that a change can break.
  if (options.assumeChangesOnlyAffectDirectDependencies) args.push('--assumeChangesOnlyAffectDirectDependencies false');
  if (!isOlder(scan, folder, 'typescript', 4)) {
    const isFixed = !isOlder(scan, folder, 'typescript', 7) && isOlder(scan, folder, 'typescript', Infinity);
    const checksum = !isFixed && declaresGlobals(scan, folder) ? `-${GLOBALS}` : '';
    const state = `${stateFolder(scan, folder)}/${variant || 'tsc'}${checksum}.tsbuildinfo`;
    args.push('--incremental --tsBuildInfoFile', state.includes('$') ? `"${state}"` : state);
  }
  return { args: args.join(' '), variant };
}

/** What to check in a folder: the configs that its scripts check, or else its `tsconfig.json`. Undefined if only a build can. */
function targetsOf(scan: ProjectScan, folder: string, program: string): TscTarget[] | undefined {
  const main = join(folder, 'tsconfig.json');
  const calls = tscCalls(scan, folder, program);
  const plain = calls
    .filter(({ builds }) => !builds)
    .map((call) => ({ ...call, config: configAt(scan, join(folder, call.project ?? '')) }));
  const checks = plain.filter(
    ({ config, noEmit, rest }) =>
      hasFile(scan, config) &&
      (noEmit || optionsOf(scan, config).noEmit) &&
      !rest.some((word) => /\.[cm]?[jt]sx?$|^--(init|version|showConfig)$/.test(word)),
  );
  const isBuilt =
    calls.some(({ builds }) => builds) ||
    taskCalls(scan, program).some(([flag]) => flag === '-b' || flag === '--build');
  const usesMain = checks.length === 0 || isBuilt || plain.some(({ config }) => config === main);
  const listed: TscTarget[] = [...checks, ...(usesMain ? [{ config: main }] : [])];
  const targets = listed.filter(({ config }, at) => listed.findIndex((one) => one.config === config) === at);
  const references = referencesOf(scan, main);
  if (!usesMain || references.length === 0) return targets;
  // Without --build, tsc skips referenced projects. With it, tsc writes their output, such as a `vite.config.js`.
  const areIndependent = references.every((one) => referencesOf(scan, one).length === 0);
  const areSiblings = areIndependent && references.every((one) => folderOf(one) === folder);
  if (!isSolution(scan, main)) return !isBuilt && (areSiblings || plain.length > 0) ? targets : undefined;
  if (!areSiblings && (isBuilt || !areIndependent)) return undefined;
  // The `tsconfig.json` of another folder gets a hook of its own.
  const unlisted = references.filter(
    (one) => basename(one) !== 'tsconfig.json' && !targets.some(({ config }) => config === one),
  );
  return [...targets.filter(({ config }) => config !== main), ...unlisted.map((config) => ({ config }))];
}

/**
 * Next's generated types import each page that it last saw, such as a draft that is not committed. `next typegen`
 * renews most of them. Only `next dev` and `next build` write the others, and neither needs the old ones.
 */
function nextPrefix(scan: ProjectScan, folder: string): string {
  const next = 'next' in dependenciesOf(scan, folder) && launcherOf(scan, folder, 'next');
  const isApp = ['app', 'pages', 'src/app', 'src/pages'].some((name) =>
    scan.files.some((file) => isBelow(file, join(folder, name))),
  );
  if (!next || !isApp) return '';
  if (isOlder(scan, folder, 'next', 15, 5)) return 'rm -rf .next/types/app && ';
  return `${next.prefix}next typegen >/dev/null && rm -rf .next/types/app .next/dev/types && `;
}

/** The hooks that call tsc in a folder. Without TypeScript, a config is only for editors. */
function directUsages(scan: ProjectScan, folder: string): TscUsage[] {
  const program = 'vue-tsc' in dependenciesOf(scan, folder) ? 'vue-tsc' : 'tsc';
  const launcher = launcherOf(scan, folder, program, program === 'tsc' ? 'typescript' : program);
  if (!launcher) return [];
  const isOwnCall = tscCalls(scan, folder, program).length > 0;
  const usage = { folder, marker: 'tsconfig.json', missing: launcher.missing, isOwnCall };
  const start = `${nextPrefix(scan, folder)}${launcher.prefix}${program}`;
  const targets = targetsOf(scan, folder, program);
  if (!targets) {
    return [{ ...usage, command: `${start} ${BUILD}`, configs: allReferencesOf(scan, join(folder, 'tsconfig.json')) }];
  }
  return targets.map((target) => {
    const { args, variant } = checkArguments(scan, folder, target);
    return { ...usage, command: `${start} ${args}`, variant, configs: [target.config] };
  });
}

function scriptUsages(scan: ProjectScan): Usage[] {
  return packageFolders(scan).flatMap((folder) => {
    const script = findTypeCheckScript(scan, folder);
    if (!script) return [];
    const launcher = launcherOf(scan, folder, 'tsc', 'typescript');
    const coversInner = runsInPackages(script.text);
    if (!launcher && !coversInner) return [];
    const command = scriptCommand(scan, folder, script.name);
    return { folder, marker: 'package.json', command, missing: launcher?.missing, coversInner };
  });
}

/** Whether one hook checks the config of another, through a reference or `-p`. */
const builds = (outer: TscUsage, { folder }: Usage): boolean =>
  outer.folder !== folder && outer.configs.includes(join(folder, 'tsconfig.json'));

/** Whether a project's own call of tsc takes in the sources of an inner folder. */
const includes = (scan: ProjectScan, outer: TscUsage, { folder }: Usage): boolean =>
  outer.isOwnCall &&
  outer.configs.some((config) => isBelow(folder, folderOf(config)) && includesFolder(scan, config, folder));

/** The type checks of a project, leaving out each `tsconfig.json` that another check covers. */
export function findTsc(scan: ProjectScan): Usage[] {
  const scripts = scriptUsages(scan);
  const configs = filesNamed(scan, /^tsconfig\.json$/).map(({ file }) => file);
  const direct = configs
    .filter((config) => !scripts.some(({ folder }) => folder === folderOf(config)))
    .flatMap((config) => directUsages(scan, folderOf(config)))
    .filter(({ folder, isOwnCall }) => isOwnCall || !isBase(scan, join(folder, 'tsconfig.json'), configs));
  const needed = direct
    .filter(
      (usage) => !direct.some((outer) => builds(outer, usage) || (!usage.isOwnCall && includes(scan, outer, usage))),
    )
    .map((usage) => ({
      ...usage,
      coversInner: direct.some((inner) => builds(usage, inner) || includes(scan, usage, inner)),
    }));
  return [...scripts, ...needed].filter(
    ({ folder }) => !scripts.some((outer) => outer.coversInner && isBelow(folder, outer.folder)),
  );
}
