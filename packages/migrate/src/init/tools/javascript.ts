import { join } from 'node:path';
import { hasFile } from '../../setups/project.ts';
import { callsOf, dependenciesOf, isOlder, launcherOf, manifestOf, packageFolders } from '../node-package.ts';
import { narrowedToScripts } from '../script-targets.ts';
import { documentIn, filesNamed, isBelow, outermost, type Survey, tableAt } from '../survey.ts';
import type { Obstacle, Tool, Use } from '../tool.ts';

type Home = Pick<Use, 'folder' | 'marker'>;

/** The signs of a tool from npm. */
interface Signs {
  readonly program: string;
  /** Its package, where that has another name. */
  readonly name?: string;
  /** The names of its config files. */
  readonly config: RegExp;
  /** The key of `package.json` that can hold its config. */
  readonly key?: string;
  /** The flags that name its config or its ignore file. The hook takes them over from the package's scripts. */
  readonly flags?: readonly string[];
  /** It works without config, so that a dev dependency is sign enough. */
  readonly hasDefaults?: true;
}

const CONFIG_FLAGS = ['-c', '--config', '--ignore-path'];

// biome-ignore format: a table reads best with one row a line
const SIGNS = {
  prettier: { program: 'prettier', config: /^(\.prettierrc(\.\w+)?|prettier\.config\.\w+|\.prettierignore)$/, key: 'prettier', flags: ['--config', '--ignore-path'], hasDefaults: true },
  eslint: { program: 'eslint', config: /^(eslint\.config\.\w+|\.eslintrc(\.\w+)?)$/, key: 'eslintConfig', flags: CONFIG_FLAGS },
  biome: { program: 'biome', name: '@biomejs/biome', config: /^\.?biome\.jsonc?$/, flags: ['--config-path'], hasDefaults: true },
  oxlint: { program: 'oxlint', config: /^(\.oxlintrc\.jsonc?|oxlint\.config\.\w+)$/, flags: CONFIG_FLAGS, hasDefaults: true },
  oxfmt: { program: 'oxfmt', config: /^(\.oxfmtrc\.jsonc?|oxfmt\.config\.\w+)$/, flags: CONFIG_FLAGS, hasDefaults: true },
  stylelint: { program: 'stylelint', config: /^(\.stylelintrc(\.\w+)?|stylelint\.config\.\w+)$/, key: 'stylelint', flags: CONFIG_FLAGS },
  commitlint: { program: 'commitlint', name: '@commitlint/cli', config: /^(\.commitlintrc(\.\w+)?|commitlint\.config\.\w+)$/, key: 'commitlint' },
} satisfies Record<string, Signs>;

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

function globOf(survey: Survey, folder: string, always: string, more: Extensions): string {
  const dependencies = Object.keys(dependenciesOf(survey, folder));
  const added = more.filter(([pattern]) => dependencies.some((name) => pattern.test(name)));
  const list = [always, ...added.map(([, extensions]) => extensions)].join(',');
  return list.includes(',') ? `*.{${list}}` : `*.${list}`;
}

/** Those of the flags that the first script with any of them gives the program, each with a file that exists. */
function flagsIn(survey: Survey, folder: string, { program, flags = [] }: Signs): string[] {
  const pairsIn = (words: readonly string[]): string[] =>
    words.flatMap((flag, at) => {
      const value = words[at + 1] ?? '';
      return flags.includes(flag) && hasFile(survey, join(folder, value)) ? [flag, survey.quote(value)] : [];
    });
  return (
    callsOf(survey, folder, program)
      .map(pairsIn)
      .find((pairs) => pairs.length > 0) ?? []
  );
}

/** The folders that configure a tool, and the outermost that only depend on one that needs no config. */
function homesOf(survey: Survey, signs: Signs): Home[] {
  const { program, name = program, key, hasDefaults } = signs;
  // Of two config files in a folder the later name counts, which is ESLint's flat config.
  const withFile = filesNamed(survey, signs.config).map(({ folder, marker }) => ({ folder, marker }));
  const packages = packageFolders(survey)
    .filter((folder) => !withFile.some((home) => home.folder === folder))
    .map((folder) => ({ folder, marker: 'package.json' }));
  const namesConfig = (folder: string): boolean =>
    (key !== undefined && key in manifestOf(survey, folder)) ||
    flagsIn(survey, folder, signs).some((flag) => /^(-c|--config.*)$/.test(flag));
  const configured = [...withFile, ...packages.filter(({ folder }) => namesConfig(folder))];
  // As a plain dependency it may be a library of the product.
  const isUsedIn = (folder: string): boolean =>
    name in tableAt(manifestOf(survey, folder), 'devDependencies') ||
    (name in dependenciesOf(survey, folder) && callsOf(survey, folder, program).length > 0);
  const depending = packages.filter(({ folder }) => hasDefaults && isUsedIn(folder));
  return [...new Set([...outermost([...configured, ...depending]), ...configured])];
}

/** Completes a use with the way to start its program, and with the flags and the files of the package's own scripts. */
function started(survey: Survey, signs: Signs, use: Use & { command: string }): Use | Obstacle {
  const { program, name = program } = signs;
  const launcher = launcherOf(survey, use.folder, program, name);
  if (!launcher)
    return { folder: use.folder, why: `it is configured, but ${name} is neither a dependency nor installed` };
  const command = [launcher.prefix + use.command, ...flagsIn(survey, use.folder, signs)].join(' ');
  const files = use.files && { files: narrowedToScripts(survey, use.folder, program, use.files) };
  return { ...use, ...files, command, missing: launcher.missing };
}

/** `lint` or `format` if the package's scripts use Biome for that alone. */
function biomeVerb(survey: Survey, folder: string): string {
  const verbs = new Set(callsOf(survey, folder, 'biome').map(([verb]) => verb));
  const [only] = ['lint', 'format'].filter((verb) => verbs.has(verb));
  return only && !['check', 'ci', only === 'lint' ? 'format' : 'lint'].some((verb) => verbs.has(verb)) ? only : 'check';
}

/** Biome 2 finds each file's config by itself. Biome 1 goes by the folder that it runs in. */
export function findBiome(survey: Survey, { command }: Tool): (Use | Obstacle)[] {
  const homes = homesOf(survey, SIGNS.biome);
  const isBefore = ({ folder }: Home, major: number, minor?: number): boolean =>
    isOlder(survey, folder, SIGNS.biome.name, major, minor);
  return homes
    .filter((home) => isBefore(home, 2) || outermost(homes).includes(home))
    .map((home) => {
      const verb = biomeVerb(survey, home.folder);
      const write = verb !== 'format' && isBefore(home, 1, 8) ? '--apply' : '--write';
      return started(survey, SIGNS.biome, { ...home, command: command.replace('check --write', `${verb} ${write}`) });
    });
}

/** Prettier finds each file's config by itself, but reads only the ignore file of the folder that it runs in. */
export function findPrettier(survey: Survey, { command, files }: Tool): (Use | Obstacle)[] {
  const homes = homesOf(survey, SIGNS.prettier);
  const formattedByBiome = homesOf(survey, SIGNS.biome).filter(
    ({ folder, marker }) =>
      biomeVerb(survey, folder) !== 'lint' &&
      tableAt(documentIn(survey, join(folder, marker)), 'formatter').enabled !== false,
  );
  return homes.flatMap((home) => {
    const { folder } = home;
    const ignores = hasFile(survey, join(folder, '.prettierignore'));
    if (!ignores && !outermost(homes).includes(home)) return [];
    // Two formatters would undo each other's work.
    const covers = (other: Home): boolean => other.folder === folder || isBelow(folder, other.folder);
    if (homesOf(survey, SIGNS.oxfmt).some(covers)) return { folder, why: 'oxfmt formats the same files' };
    const yields = formattedByBiome.some(covers);
    return started(survey, SIGNS.prettier, {
      folder,
      marker: ignores ? '.prettierignore' : home.marker,
      command: isOlder(survey, folder, 'prettier', 3) ? command.replace('--log-level', '--loglevel') : command,
      files: yields ? [...files, BIOME_FORMATS] : files,
    });
  });
}

function eslintUse(survey: Survey, home: Home, { command, files }: Tool): Use | Obstacle {
  const { folder } = home;
  const isBefore = (major: number, minor?: number): boolean => isOlder(survey, folder, 'eslint', major, minor);
  const named = flagsIn(survey, folder, SIGNS.eslint).join(' ');
  const isEslintrc =
    home.marker === 'package.json'
      ? 'eslintConfig' in manifestOf(survey, folder) || /eslintrc/.test(named) || isBefore(9)
      : home.marker.startsWith('.eslintrc');
  const plain = command.replace(' --no-warn-ignored', '');
  if (!isEslintrc) {
    const glob = globOf(survey, folder, files.join().replace(/^\*\.\{|\}$/g, ''), ESLINT_PLUGINS);
    return started(survey, SIGNS.eslint, { ...home, command: isBefore(8, 51) ? plain : command, files: [glob] });
  }
  if (!isOlder(survey, folder, 'eslint', 10) && isOlder(survey, folder, 'eslint', Infinity)) {
    return { folder, why: 'ESLint 10 and later reads no .eslintrc' };
  }
  return started(survey, SIGNS.eslint, {
    ...home,
    command: plain,
    files: [globOf(survey, folder, 'js,jsx,mjs,cjs', ESLINTRC_PARSERS)],
    env: isBefore(10) && !isBefore(9) ? ['ESLINT_USE_FLAT_CONFIG=false'] : undefined,
  });
}

/** ESLint finds each file's `.eslintrc` by itself, but up to version 9 only the flat config of the folder that it runs in. */
export function findEslint(survey: Survey, tool: Tool): (Use | Obstacle)[] {
  const homes = homesOf(survey, SIGNS.eslint);
  const hasOwnWay = ({ folder, marker }: Home): boolean =>
    marker.startsWith('eslint.config') || packageFolders(survey).includes(folder);
  return homes
    .filter((home) => hasOwnWay(home) || outermost(homes).includes(home))
    .map((home) => eslintUse(survey, home, tool));
}

/** Before version 1.60, oxlint passes when it ignores all its files, and has no flag for that. */
export const findOxlint = (survey: Survey, { command, files }: Tool): (Use | Obstacle)[] =>
  outermost(homesOf(survey, SIGNS.oxlint)).map((home) =>
    started(survey, SIGNS.oxlint, {
      ...home,
      files,
      command: isOlder(survey, home.folder, 'oxlint', 1, 60) ? command.replace(/ --no-error\S+/, '') : command,
    }),
  );

/** oxfmt goes by the config of the folder that it runs in. */
export const findOxfmt = (survey: Survey, { command, files }: Tool): (Use | Obstacle)[] =>
  homesOf(survey, SIGNS.oxfmt).map((home) => started(survey, SIGNS.oxfmt, { ...home, command, files }));

/** Stylelint parses as CSS whatever it has no syntax for. */
export const findStylelint = (survey: Survey, { command }: Tool): (Use | Obstacle)[] =>
  homesOf(survey, SIGNS.stylelint).map((home) =>
    started(survey, SIGNS.stylelint, {
      ...home,
      command,
      files: [globOf(survey, home.folder, 'css', STYLELINT_SYNTAXES)],
    }),
  );

/** A message belongs to no folder, so the first config counts. */
export const findCommitlint = (survey: Survey, { command }: Tool): (Use | Obstacle)[] =>
  homesOf(survey, SIGNS.commitlint)
    .slice(0, 1)
    .map((home) => started(survey, SIGNS.commitlint, { ...home, command }));
