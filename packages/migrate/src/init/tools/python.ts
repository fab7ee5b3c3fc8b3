import { basename, join, relative } from 'node:path';
import { quoteForShell } from '@hookline/core';
import { isTable, type Table } from '../../setups/documents.ts';
import { withoutVerboseBlanks } from '../../setups/globs/regex.ts';
import { hasFile, hasProgram } from '../../setups/project.ts';
import {
  ancestors,
  documentIn,
  filesNamed,
  folderOf,
  nearestWith,
  outermost,
  type ProjectScan,
  tableAt,
  textIn,
} from '../scan.ts';
import { narrowedTo } from '../script-targets.ts';
import { pathsOf, taskCalls } from '../tasks.ts';
import type { ToolDir, ToolSpec, Usage } from '../tool.ts';

const ENVIRONMENTS = ['.venv', 'venv', 'env', '.env'];
/** These keep a project's environment outside the project. */
const RUNNERS = [
  ['poetry.lock', 'poetry'],
  ['Pipfile', 'pipenv'],
] as const;
/** The folders in Black's default `exclude` that projects may commit. */
const BLACK_EXCLUDES = '!**/{build,_build,buck-out,dist,venv,.venv}/**';
export const REQUIREMENTS = /(^|\/)([^/]*requirements[^/]*|requirements\/[^/]*)\.(txt|in)$|(^|\/)(Pipfile|setup\.cfg)$/;

/** Whatever a `pyproject.toml` lists as a dependency, in the form of any of the build tools. */
export function requirementsIn(value: unknown, isListed = false): string[] {
  if (Array.isArray(value)) return isListed ? value.filter((item) => typeof item === 'string') : [];
  return Object.entries(tableAt(value)).flatMap(([key, inner]) => [
    ...(isListed ? [key] : []),
    ...requirementsIn(inner, isListed || key.includes('dependenc')),
  ]);
}

/** The folders that configure a tool or require it. */
export function toolDirs(scan: ProjectScan, program: string): ToolDir[] {
  const requirement = new RegExp(`^\\s*${program}\\s*([\\[=<>~!;#@]|$)|^\\[(tool:)?${program}\\]`, 'im');
  const configures = (file: string): boolean => {
    const document = documentIn(scan, file);
    return program in tableAt(document, 'tool') || requirement.test(requirementsIn(document).join('\n'));
  };
  const requiring = scan.ownFiles
    .filter((file) => REQUIREMENTS.test(file) || basename(file) === 'tox.ini')
    .filter((file) => requirement.test(textIn(scan, file)))
    .map((file) => ({
      folder: folderOf(file.replace(/requirements\/[^/]*$/, 'requirements')),
      marker: basename(file),
    }));
  const dirs = [
    ...requiring,
    ...filesNamed(scan, new RegExp(`^\\.?${program}(\\.toml|\\.ini|config\\.json)$`)),
    ...filesNamed(scan, /^pyproject\.toml$/).filter(({ file }) => configures(file)),
  ];
  return [...new Map(dirs.map(({ folder, marker }) => [folder, { folder, marker }])).values()];
}

/** The requirement that pins a program to one version. */
function pinOf(scan: ProjectScan, program: string): string | undefined {
  const requirements = scan.ownFiles.filter((file) => REQUIREMENTS.test(file)).map((file) => textIn(scan, file));
  const pin = new RegExp(`(?<![\\w.-])${program} *== *[\\w.]+`);
  return pin.exec([...requirements, scan.tasks].join('\n'))?.[0].replaceAll(' ', '');
}

/** Editors commit without an activated environment, so the hook puts the project's on PATH. */
export function withLauncher(scan: ProjectScan, dir: ToolDir, command: string): Usage {
  const { folder } = dir;
  const [program = ''] = command.replace('python3 -m ', '').split(' ');
  const candidates = ancestors(folder).flatMap((above) => ENVIRONMENTS.map((name) => join(above, name)));
  const found = candidates.find((path) => hasFile(scan, join(path, 'bin', program)));
  const [, runner] = RUNNERS.find(([file]) => nearestWith(scan, folder, file) !== undefined) ?? [];
  const install = (name: string): string | undefined => (hasProgram(scan, name) ? undefined : `install ${name}`);
  if (found === undefined && runner) return { ...dir, command: `${runner} run ${command}`, missing: install(runner) };
  const locked = nearestWith(scan, folder, 'uv.lock') ?? nearestWith(scan, folder, 'pdm.lock');
  const present = found ?? candidates.find((path) => hasFile(scan, join(path, 'pyvenv.cfg')));
  const isFromPath = found === undefined && hasProgram(scan, program);
  const pinned = isFromPath ? pinOf(scan, program) : undefined;
  if (isFromPath && present === undefined && locked === undefined) return { ...dir, command, pinned };
  const environment = present ?? join(locked ?? folder, '.venv');
  return {
    ...dir,
    command: `PATH=${relative(folder, environment)}/bin:$PATH ${command}`,
    pinned,
    missing: found === undefined && install(program) ? `install ${program}, in ${environment} or on PATH` : undefined,
  };
}

const ruffConfig = (scan: ProjectScan, folder: string): Table => ({
  ...tableAt(documentIn(scan, join(folder, 'pyproject.toml')), 'tool', 'ruff'),
  ...documentIn(scan, join(folder, 'ruff.toml')),
  ...documentIn(scan, join(folder, '.ruff.toml')),
});

/** Whether the project explicitly formats with Ruff. */
const namesRuffFormat = (scan: ProjectScan, folder: string): boolean =>
  isTable(ruffConfig(scan, folder).format) || /\bruff["', ]+format\b/.test(scan.tasks);

/** Narrows `files` to the paths that the project's tasks give a command, if every call names some. */
function narrowedToTasks(
  scan: ProjectScan,
  folder: string,
  command: string,
  files: readonly string[],
): readonly string[] {
  // A line with only the name of a program is a requirement.
  const calls = taskCalls(scan, command).filter((call) => call.length > 0 || command.includes(' '));
  const paths = calls.map((call) => (call.some((word) => /[$*{]/.test(word)) ? [] : pathsOf(scan, folder, call)));
  return paths.some((some) => some.length === 0) ? files : narrowedTo(scan, folder, paths.flat(), files);
}

/** Ruff takes any file that it is passed, whatever its `include` says. */
function ruffFiles(scan: ProjectScan, folder: string, { command, files }: ToolSpec): readonly string[] {
  const { include, 'extend-include': more = [] } = ruffConfig(scan, folder);
  if (!Array.isArray(include)) return narrowedToTasks(scan, folder, command.split(' ').slice(0, 2).join(' '), files);
  return [include, more].flat().flatMap((value) => {
    const glob = String(value).replace(/^\.\//, '');
    if (glob.endsWith('*')) return glob.replace(/\*+$/, files.join());
    return /\.(py[iw]?|\{.*\bpy\b.*\})$/.test(glob) ? glob : [];
  });
}

/** Ruff finds each file's config by itself. */
export const findRuff = (scan: ProjectScan, tool: ToolSpec): Usage[] =>
  outermost(toolDirs(scan, 'ruff'))
    .map((dir) => ({ ...withLauncher(scan, dir, tool.command), files: ruffFiles(scan, dir.folder, tool) }))
    .filter(({ files }) => files.length > 0);

/** Ruff formats, unless the project has another formatter or its tasks use Ruff only to lint. */
export function findRuffFormat(scan: ProjectScan, tool: ToolSpec): Usage[] {
  const hasOther = ['black', 'yapf', 'autopep8'].some((program) => toolDirs(scan, program).length > 0);
  const onlyLints = hasOther || /\bruff (check\b|\.)/.test(scan.tasks);
  return findRuff(scan, tool).filter(({ folder }) => !onlyLints || namesRuffFormat(scan, folder));
}

/** Black reads a pattern that has several lines in verbose mode, in which blanks and comments do not count. */
function onOneLine(pattern: string): string {
  if (!/\n|^\(\?x\)/.test(pattern)) return pattern;
  return withoutVerboseBlanks(pattern.replace('(?x)', ''));
}

/** Black ignores `include`, `exclude` and `extend-exclude` for named files, so they become `--force-exclude`. */
export function findBlack(scan: ProjectScan, { command, files }: ToolSpec): Usage[] {
  return toolDirs(scan, 'black')
    .filter(({ folder }) => !namesRuffFormat(scan, folder))
    .map((dir) => {
      const config = tableAt(documentIn(scan, join(dir.folder, 'pyproject.toml')), 'tool', 'black');
      const patterns = Object.entries(config).flatMap(([key, value]) =>
        /^((extend|force)[-_])?exclude$/.test(key) && typeof value === 'string' ? onOneLine(value) || [] : [],
      );
      if (typeof config.include === 'string' && config.include)
        patterns.push(`^(?!.*(?:${onOneLine(config.include)})).`);
      const flag = patterns.length > 0 ? ` --force-exclude=${quoteForShell(patterns.join('|'))}` : '';
      return {
        ...withLauncher(scan, dir, command + flag),
        files: narrowedToTasks(scan, dir.folder, 'black', 'exclude' in config ? files : [...files, BLACK_EXCLUDES]),
      };
    });
}
