import { basename, join, relative } from 'node:path';
import { isTable } from '../../setups/documents.ts';
import { hasFile, hasProgram } from '../../setups/project.ts';
import {
  documentIn,
  filesNamed,
  folderOf,
  nearestWith,
  outermost,
  type Survey,
  tableAt,
  textIn,
  upFrom,
} from '../survey.ts';
import type { Tool, Use } from '../tool.ts';

type Home = Pick<Use, 'folder' | 'marker'>;

const ENVIRONMENTS = ['.venv', 'venv', 'env', '.env'];
/** These keep a project's environment outside the project. */
const RUNNERS = [
  ['poetry.lock', 'poetry'],
  ['Pipfile', 'pipenv'],
] as const;
/** The default of Black's `exclude`, as far as projects commit such folders. */
const BLACK_EXCLUDES = '!**/{build,_build,buck-out,dist,venv,.venv}/**';
const REQUIREMENTS = /(^|\/)([^/]*requirements[^/]*|requirements\/[^/]*)\.(txt|in)$|(^|\/)(Pipfile|setup\.cfg)$/;

/** Whatever a `pyproject.toml` lists as a dependency, in the form of any of the build tools. */
function requirementsIn(value: unknown, isListed = false): string[] {
  if (Array.isArray(value)) return isListed ? value.map(String) : [];
  return Object.entries(tableAt(value)).flatMap(([key, inner]) => [
    ...(isListed ? [key] : []),
    ...requirementsIn(inner, isListed || key.includes('dependenc')),
  ]);
}

/** The folders that configure a tool or require it. */
function homesOf(survey: Survey, program: string): Home[] {
  const requirement = new RegExp(`^\\s*${program}\\s*([\\[=<>~!;#@]|$)`, 'im');
  const configures = (file: string): boolean => {
    const document = documentIn(survey, file);
    return program in tableAt(document, 'tool') || requirement.test(requirementsIn(document).join('\n'));
  };
  const requiring = survey.ownFiles
    .filter((file) => REQUIREMENTS.test(file) && requirement.test(textIn(survey, file)))
    .map((file) => ({
      folder: folderOf(file.replace(/requirements\/[^/]*$/, 'requirements')),
      marker: basename(file),
    }));
  const homes = [
    ...requiring,
    ...filesNamed(survey, new RegExp(`^\\.?${program}\\.toml$`)),
    ...filesNamed(survey, /^pyproject\.toml$/).filter(({ file }) => configures(file)),
  ];
  return [...new Map(homes.map(({ folder, marker }) => [folder, { folder, marker }])).values()];
}

/** A commit from an editor or a desktop client has no environment activated, so the hook looks into the project's. */
function started(survey: Survey, home: Home, command: string): Use {
  const { folder } = home;
  const [program = ''] = command.split(' ');
  const candidates = upFrom(folder).flatMap((above) => ENVIRONMENTS.map((name) => join(above, name)));
  const holder = candidates.find((path) => hasFile(survey, join(path, 'bin', program)));
  const [, runner] = RUNNERS.find(([file]) => nearestWith(survey, folder, file) !== undefined) ?? [];
  const install = (name: string): string | undefined => (hasProgram(survey, name) ? undefined : `install ${name}`);
  if (holder === undefined && runner) return { ...home, command: `${runner} run ${command}`, missing: install(runner) };
  const locked = nearestWith(survey, folder, 'uv.lock') ?? nearestWith(survey, folder, 'pdm.lock');
  const present = holder ?? candidates.find((path) => hasFile(survey, join(path, 'pyvenv.cfg')));
  if (present === undefined && locked === undefined && hasProgram(survey, program)) return { ...home, command };
  const environment = present ?? join(locked ?? folder, '.venv');
  return {
    ...home,
    command: `PATH=${relative(folder, environment)}/bin:$PATH ${command}`,
    missing: holder === undefined && install(program) ? `install ${program}, in ${environment} or on PATH` : undefined,
  };
}

/** Whether the project says in so many words that Ruff is its formatter. */
function namesRuffFormat(survey: Survey, folder: string): boolean {
  const pyproject = join(folder, 'pyproject.toml');
  const configs = [
    tableAt(documentIn(survey, pyproject), 'tool', 'ruff'),
    ...['ruff.toml', '.ruff.toml'].map((name) => documentIn(survey, join(folder, name))),
  ];
  return (
    configs.some(({ format }) => isTable(format)) || /\bruff format\b/.test(survey.tasks + textIn(survey, pyproject))
  );
}

/** Ruff finds each file's config by itself. */
export const findRuff = (survey: Survey, { command }: Tool): Use[] =>
  outermost(homesOf(survey, 'ruff')).map((home) => started(survey, home, command));

/** Ruff formats, unless the project has another formatter or its tasks use Ruff only to lint. */
export function findRuffFormat(survey: Survey, tool: Tool): Use[] {
  const hasOther = ['black', 'yapf', 'autopep8'].some((program) => homesOf(survey, program).length > 0);
  const onlyLints = hasOther || /\bruff (check\b|\.)/.test(survey.tasks);
  return findRuff(survey, tool).filter(({ folder }) => !onlyLints || namesRuffFormat(survey, folder));
}

/** Black reads a pattern that has several lines in verbose mode, in which blanks and comments do not count. */
function onOneLine(pattern: string): string {
  if (!/\n|^\(\?x\)/.test(pattern)) return pattern;
  return pattern.replace('(?x)', '').replace(/(\\.|\[(?:\\.|[^\]])*\])|#.*|\s+/g, '$1');
}

/** Black formats a file that it is given whatever `exclude` and `extend-exclude` say, so the hook forces those too. */
export function findBlack(survey: Survey, { command, files }: Tool): Use[] {
  return homesOf(survey, 'black')
    .filter(({ folder }) => !namesRuffFormat(survey, folder))
    .map((home) => {
      const config = tableAt(documentIn(survey, join(home.folder, 'pyproject.toml')), 'tool', 'black');
      const patterns = Object.entries(config).flatMap(([key, value]) =>
        /^((extend|force)[-_])?exclude$/.test(key) && typeof value === 'string' ? onOneLine(value) || [] : [],
      );
      const flag = patterns.length > 0 ? ` --force-exclude=${survey.quote(patterns.join('|'))}` : '';
      return {
        ...started(survey, home, command + flag),
        files: 'exclude' in config ? files : [...files, BLACK_EXCLUDES],
      };
    });
}
