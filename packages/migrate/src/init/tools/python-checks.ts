// The Python tools that check a whole project. Each gets the paths and flags that the project's own tasks give it.
import { join } from 'node:path';
import { documentIn, filesNamed, isBelow, outermost, type ProjectScan, tableAt, textIn } from '../scan.ts';
import { flagsOf, pathsOf, taskCalls } from '../tasks.ts';
import type { ToolSpec, Usage } from '../tool.ts';
import { toolDirs, withLauncher } from './python.ts';

const MYPY_FLAGS =
  /--(strict|ignore-missing-imports|explicit-package-bases)|(-[pm]|--(package|config-file|exclude))[= ][\w./-]+/;
const PYTEST_FLAGS = /-m ("not [\w ]+"|'not [\w ]+')|--(ignore|deselect)[= ][\w./:-]+/;
const TEST_FILE = /(^|\/)(test_[^/]*|[^/]*_test|tests)\.py$/;

/** The flags and paths of the first call of a program that has any. */
function ownArguments(scan: ProjectScan, folder: string, program: string, flags: RegExp): string[] {
  const calls = taskCalls(scan, program).map((call) => [...flagsOf(call, flags), ...pathsOf(scan, folder, call)]);
  return calls.find((args) => args.length > 0) ?? [];
}

/** What mypy should check if neither a task nor its config says: `src`, the project's package, or everything. */
function mypyTarget(scan: ProjectScan, folder: string): string[] {
  const pyproject = documentIn(scan, join(folder, 'pyproject.toml'));
  const ini = ['mypy.ini', '.mypy.ini', 'setup.cfg'].map((name) => textIn(scan, join(folder, name))).join('\n');
  const keys = ['files', 'packages', 'modules'];
  const isConfigured = keys.some(
    (key) => key in tableAt(pyproject, 'tool', 'mypy') || new RegExp(`^\\[mypy\\][^[]*^${key} *=`, 'm').test(ini),
  );
  if (isConfigured) return [];
  const name = tableAt(pyproject, 'project').name ?? tableAt(pyproject, 'tool', 'poetry').name;
  const hasSources = (path: string): boolean =>
    scan.files.some((file) => file.endsWith('.py') && isBelow(file, join(folder, path)));
  return [['src', String(name).toLowerCase().replace(/\W/g, '_')].find(hasSources) ?? '.'];
}

/** mypy checks nothing unless it is told what. */
export const findMypy = (scan: ProjectScan, { command }: ToolSpec): Usage[] =>
  toolDirs(scan, 'mypy').map((dir) => {
    const args = ownArguments(scan, dir.folder, 'mypy', MYPY_FLAGS);
    const hasTarget = args.some((arg) => /^([^-]|-[pm]|--package)/.test(arg));
    return withLauncher(scan, dir, [command, ...args, ...(hasTarget ? [] : mypyTarget(scan, dir.folder))].join(' '));
  });

/** pyright reads its paths from its config, unless it is passed some. */
export const findPyright = (scan: ProjectScan, { command }: ToolSpec): Usage[] =>
  toolDirs(scan, 'pyright').map((dir) =>
    withLauncher(
      scan,
      dir,
      [command, ...ownArguments(scan, dir.folder, 'pyright', /(-p|--project) [\w./-]+/)].join(' '),
    ),
  );

/** pytest fails where it finds no test. As `python -m pytest`, it can also import from the current folder. */
export function findPytest(scan: ProjectScan, { command }: ToolSpec): Usage[] {
  const configured = toolDirs(scan, 'pytest');
  const isCalled = taskCalls(scan, 'pytest').length > 0 || scan.files.some((file) => /(^|\/)conftest\.py$/.test(file));
  const dirs = configured.length === 0 && isCalled ? filesNamed(scan, /^(pyproject\.toml|setup\.py)$/) : configured;
  const start = /-m["', ]+pytest\b/.test(scan.tasks) ? `python3 -m ${command}` : command;
  return outermost(dirs)
    .filter(({ folder }) => scan.files.some((file) => TEST_FILE.test(file) && isBelow(file, folder)))
    .map(({ folder, marker }) => {
      const args = ownArguments(scan, folder, 'pytest', PYTEST_FLAGS);
      return withLauncher(scan, { folder, marker }, [start, ...args].join(' '));
    });
}
