import { join } from 'node:path';
import { quoteForShell } from '@hookline/core';
import { hasFile } from '../../setups/project.ts';
import { callsOf, dependenciesOf, isOlder, launcherOf, manifestOf, packageFolders } from '../node-package.ts';
import { documentIn, filesNamed, isBelow, outermost, type ProjectScan, tableAt } from '../scan.ts';
import { narrowedToScripts } from '../script-targets.ts';
import type { Skipped, ToolDir, ToolSpec, Usage } from '../tool.ts';

/** How to detect a tool from npm. */
interface NpmTool {
  readonly program: string;
  /** Its package, where that has another name. */
  readonly name?: string;
  /** The names of its config files. */
  readonly config: RegExp;
  /** The key of `package.json` that can hold its config. */
  readonly key?: string;
  /** The flags that name its config or its ignore file. The hook takes them over from the package's scripts. */
  readonly flags?: readonly string[];
  /** It works without config, so a dev dependency alone shows that it is used. */
  readonly hasDefaults?: true;
}

const CONFIG_FLAGS = ['-c', '--config', '--ignore-path'];

// biome-ignore format: a table reads best with one row a line
const NPM = {
  prettier: { program: 'prettier', config: /^(\.prettierrc(\.\w+)?|prettier\.config\.\w+|\.prettierignore)$/, key: 'prettier', flags: ['--config', '--ignore-path'], hasDefaults: true },
  eslint: { program: 'eslint', config: /^(eslint\.config\.\w+|\.eslintrc(\.\w+)?)$/, key: 'eslintConfig', flags: CONFIG_FLAGS },
  biome: { program: 'biome', name: '@biomejs/biome', config: /^\.?biome\.jsonc?$/, flags: ['--config-path'], hasDefaults: true },
  oxlint: { program: 'oxlint', config: /^(\.oxlintrc\.jsonc?|oxlint\.config\.\w+)$/, flags: CONFIG_FLAGS, hasDefaults: true },
  oxfmt: { program: 'oxfmt', config: /^(\.oxfmtrc\.jsonc?|oxfmt\.config\.\w+)$/, flags: CONFIG_FLAGS, hasDefaults: true },
  stylelint: { program: 'stylelint', config: /^(\.stylelintrc(\.\w+)?|stylelint\.config\.\w+)$/, key: 'stylelint', flags: CONFIG_FLAGS },
  xo: { program: 'xo', config: /^(xo\.config\.\w+|\.xo-config(\.\w+)?)$/, key: 'xo', hasDefaults: true },
  standard: { program: 'standard', config: /^$/, key: 'standard', hasDefaults: true },
  commitlint: { program: 'commitlint', name: '@commitlint/cli', config: /^(\.commitlintrc(\.\w+)?|commitlint\.config\.\w+)$/, key: 'commitlint' },
} satisfies Record<string, NpmTool>;

/** Kinds of file that a linter can read only with the help of a package. */
type Extensions = readonly (readonly [dependency: RegExp, extensions: string])[];

const ESLINT_PLUGINS: Extensions = [
  [/^@eslint\/json$|^eslint-plugin-jsonc$/, 'json,jsonc'],
  [/^@eslint\/markdown$|^eslint-plugin-markdown$/, 'md'],
  [/^@eslint\/css$/, 'css'],
  [/^eslint-plugin-yml$/, 'yml,yaml'],
];
/** With an `.eslintrc`, ESLint parses whatever it is given, and fails if it cannot. */
const ESLINTRC_PARSERS: Extensions = [
  [
    /typescript-eslint|eslint-config-(.*typescript|next|react-app|expo)|^react-scripts$|\/eslint-config/,
    'ts,tsx,mts,cts',
  ],
  [/^eslint-plugin-vue$/, 'vue'],
  [/^eslint-plugin-svelte3?$/, 'svelte'],
];
const STYLELINT_SYNTAXES: Extensions = [
  [/^(postcss|stylelint)-.*(scss|sass-guidelines)/, 'scss'],
  [/^(postcss|stylelint)-(.*-)?less$/, 'less'],
  [/^stylelint-config-.*vue$/, 'vue'],
];
const BIOME_FORMATS = '!*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,json,jsonc,css}';

function globOf(scan: ProjectScan, folder: string, always: string, more: Extensions): string {
  const dependencies = Object.keys(dependenciesOf(scan, folder));
  const added = more.filter(([pattern]) => dependencies.some((name) => pattern.test(name)));
  const list = [always, ...added.map(([, extensions]) => extensions)].join(',');
  return list.includes(',') ? `*.{${list}}` : `*.${list}`;
}

/** The config flags, with their files, from the first package script that has any. */
function flagsIn(scan: ProjectScan, folder: string, { program, flags = [] }: NpmTool): string[] {
  const pairsIn = (words: readonly string[]): string[] =>
    words.flatMap((flag, at) => {
      const value = words[at + 1] ?? '';
      return flags.includes(flag) && hasFile(scan, join(folder, value)) ? [flag, quoteForShell(value)] : [];
    });
  return (
    callsOf(scan, folder, program)
      .map(pairsIn)
      .find((pairs) => pairs.length > 0) ?? []
  );
}

/** The folders that configure a tool, or that depend on one that needs no config. */
function toolDirs(scan: ProjectScan, tool: NpmTool): ToolDir[] {
  const { program, name = program, key, hasDefaults } = tool;
  // Of two config files in a folder the alphabetically last wins: ESLint's flat config.
  const withFile = filesNamed(scan, tool.config).map(({ folder, marker }) => ({ folder, marker }));
  const packages = packageFolders(scan)
    .filter((folder) => !withFile.some((dir) => dir.folder === folder))
    .map((folder) => ({ folder, marker: 'package.json' }));
  const namesConfig = (folder: string): boolean =>
    (key !== undefined && key in manifestOf(scan, folder)) ||
    flagsIn(scan, folder, tool).some((flag) => /^(-c|--config.*)$/.test(flag));
  const configured = [...withFile, ...packages.filter(({ folder }) => namesConfig(folder))];
  // As a plain dependency it may be a library of the product.
  const isUsedIn = (folder: string): boolean =>
    name in tableAt(manifestOf(scan, folder), 'devDependencies') ||
    (name in dependenciesOf(scan, folder) && callsOf(scan, folder, program).length > 0);
  const depending = packages.filter(({ folder }) => hasDefaults && isUsedIn(folder));
  return [...new Set([...outermost([...configured, ...depending]), ...configured])];
}

/** Adds the launcher, and the flags and paths from the package's scripts. */
function withLauncher(scan: ProjectScan, tool: NpmTool, use: Usage & { command: string }): Usage | Skipped {
  const { program, name = program } = tool;
  const launcher = launcherOf(scan, use.folder, program, name);
  if (!launcher)
    return { folder: use.folder, why: `it is configured, but ${name} is neither a dependency nor installed` };
  const command = [launcher.prefix + use.command, ...flagsIn(scan, use.folder, tool)].join(' ');
  const files = use.files && { files: narrowedToScripts(scan, use.folder, program, use.files) };
  return { ...use, ...files, command, missing: launcher.missing };
}

/** `lint` or `format` if the package's scripts use Biome for that alone. */
function biomeVerb(scan: ProjectScan, folder: string): string {
  const verbs = new Set(callsOf(scan, folder, 'biome').map(([verb]) => verb));
  const [only] = ['lint', 'format'].filter((verb) => verbs.has(verb));
  return only && !['check', 'ci', only === 'lint' ? 'format' : 'lint'].some((verb) => verbs.has(verb)) ? only : 'check';
}

/** Biome 2 finds each file's config by itself. Biome 1 goes by the folder that it runs in. */
export function findBiome(scan: ProjectScan, { command }: ToolSpec): (Usage | Skipped)[] {
  const dirs = toolDirs(scan, NPM.biome);
  const isBefore = ({ folder }: ToolDir, major: number, minor?: number): boolean =>
    isOlder(scan, folder, NPM.biome.name, major, minor);
  return dirs
    .filter((dir) => isBefore(dir, 2) || outermost(dirs).includes(dir))
    .map((dir) => {
      const verb = biomeVerb(scan, dir.folder);
      const write = verb !== 'format' && isBefore(dir, 1, 8) ? '--apply' : '--write';
      return withLauncher(scan, NPM.biome, { ...dir, command: command.replace('check --write', `${verb} ${write}`) });
    });
}

/** Prettier finds each file's config by itself, but reads only the ignore file of the folder that it runs in. */
export function findPrettier(scan: ProjectScan, { command, files }: ToolSpec): (Usage | Skipped)[] {
  const dirs = toolDirs(scan, NPM.prettier);
  const formattedByBiome = toolDirs(scan, NPM.biome).filter(
    ({ folder, marker }) =>
      biomeVerb(scan, folder) !== 'lint' &&
      tableAt(documentIn(scan, join(folder, marker)), 'formatter').enabled !== false,
  );
  return dirs.flatMap((dir) => {
    const { folder } = dir;
    const ignores = hasFile(scan, join(folder, '.prettierignore'));
    if (!ignores && !outermost(dirs).includes(dir)) return [];
    // Two formatters would undo each other's work.
    const covers = (other: ToolDir): boolean => other.folder === folder || isBelow(folder, other.folder);
    if (toolDirs(scan, NPM.oxfmt).some(covers)) return { folder, why: 'oxfmt formats the same files' };
    const hasBiome = formattedByBiome.some(covers);
    return withLauncher(scan, NPM.prettier, {
      folder,
      marker: ignores ? '.prettierignore' : dir.marker,
      command: isOlder(scan, folder, 'prettier', 3) ? command.replace('--log-level', '--loglevel') : command,
      files: hasBiome ? [...files, BIOME_FORMATS] : files,
    });
  });
}

function eslintUsage(scan: ProjectScan, dir: ToolDir, { command, files }: ToolSpec): Usage | Skipped {
  const { folder } = dir;
  const isBefore = (major: number, minor?: number): boolean => isOlder(scan, folder, 'eslint', major, minor);
  const named = flagsIn(scan, folder, NPM.eslint).join(' ');
  const isEslintrc =
    dir.marker === 'package.json'
      ? 'eslintConfig' in manifestOf(scan, folder) || /eslintrc/.test(named) || isBefore(9)
      : dir.marker.startsWith('.eslintrc');
  const plain = command.replace(' --no-warn-ignored', '');
  if (!isEslintrc) {
    const glob = globOf(scan, folder, files.join().replace(/^\*\.\{|\}$/g, ''), ESLINT_PLUGINS);
    return withLauncher(scan, NPM.eslint, { ...dir, command: isBefore(8, 51) ? plain : command, files: [glob] });
  }
  if (!isOlder(scan, folder, 'eslint', 10) && isOlder(scan, folder, 'eslint', Infinity)) {
    return { folder, why: 'ESLint 10 and later reads no .eslintrc' };
  }
  return withLauncher(scan, NPM.eslint, {
    ...dir,
    command: plain,
    files: [globOf(scan, folder, 'js,jsx,mjs,cjs', ESLINTRC_PARSERS)],
    env: isBefore(10) && !isBefore(9) ? ['ESLINT_USE_FLAT_CONFIG=false'] : undefined,
  });
}

/** ESLint finds each file's `.eslintrc` by itself, but up to version 9 only the flat config of the folder that it runs in. */
export function findEslint(scan: ProjectScan, tool: ToolSpec): (Usage | Skipped)[] {
  const dirs = toolDirs(scan, NPM.eslint);
  const needsOwnHook = ({ folder, marker }: ToolDir): boolean =>
    marker.startsWith('eslint.config') || packageFolders(scan).includes(folder);
  return dirs
    .filter((dir) => needsOwnHook(dir) || outermost(dirs).includes(dir))
    .map((dir) => eslintUsage(scan, dir, tool));
}

/** Before version 1.60, oxlint passes when it ignores all its files, and has no flag for that. */
export const findOxlint = (scan: ProjectScan, { command, files }: ToolSpec): (Usage | Skipped)[] =>
  outermost(toolDirs(scan, NPM.oxlint)).map((dir) =>
    withLauncher(scan, NPM.oxlint, {
      ...dir,
      files,
      command: isOlder(scan, dir.folder, 'oxlint', 1, 60) ? command.replace(/ --no-error\S+/, '') : command,
    }),
  );

/** Finds a tool that reads the config of its working directory, and whose command needs no adapting. */
export const findNpmTool =
  (name: keyof typeof NPM) =>
  (scan: ProjectScan, { command, files }: ToolSpec): (Usage | Skipped)[] =>
    toolDirs(scan, NPM[name]).map((dir) => withLauncher(scan, NPM[name], { ...dir, command, files }));

/** Stylelint parses as CSS whatever it has no syntax for. */
export const findStylelint = (scan: ProjectScan, { command }: ToolSpec): (Usage | Skipped)[] =>
  toolDirs(scan, NPM.stylelint).map((dir) =>
    withLauncher(scan, NPM.stylelint, {
      ...dir,
      command,
      files: [globOf(scan, dir.folder, 'css', STYLELINT_SYNTAXES)],
    }),
  );

/** A commit message belongs to no folder, so only the first config is used. */
export const findCommitlint = (scan: ProjectScan, { command }: ToolSpec): (Usage | Skipped)[] =>
  toolDirs(scan, NPM.commitlint)
    .slice(0, 1)
    .map((dir) => withLauncher(scan, NPM.commitlint, { ...dir, command }));
