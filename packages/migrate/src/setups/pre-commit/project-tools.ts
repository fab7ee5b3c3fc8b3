import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { dependenciesOf, launcherOf } from '../../init/node-package.ts';
import { documentIn, filesNamed, type ProjectScan, tableAt, textIn } from '../../init/scan.ts';
import { REQUIREMENTS, requirementsIn, withLauncher } from '../../init/tools/python.ts';
import { hasFile, hasProgram } from '../project.ts';
import type { KnownTool } from './known-hooks.ts';

/** A tool as the project has it for itself. */
export interface ProjectTool {
  /** Shell text to put before its command. */
  readonly prefix: string;
  /** An exact version, a range, or empty if the project names none. */
  readonly version: string;
  /** What to do if it is not installed in this clone. */
  readonly missing: string | undefined;
}

const TOOLCHAIN_FILES = { go: /^go\.(mod|work)$/, rust: /^Cargo\.toml$/ };
const MISE_FILES = ['mise.toml', '.mise.toml', '.config/mise.toml', '.config/mise/config.toml', '.mise/config.toml'];

const normalized = (name: string): string => name.toLowerCase().replace(/[-_.]+/g, '-');

/** The package that a requirement such as `ruff>=0.4` or `@scope/plugin@1.0.0` names. */
export const packageOf = (requirement: string): string => /^\s*(@?[\w./-]*)/.exec(requirement)?.[1] ?? '';

/** The folder whose environment has a Python package, and the range that the project asks for. */
function findRequirement(scan: ProjectScan, name: string): { folder: string; range: string } | undefined {
  const folderOf = (file: string): string => file.replace(/\/?(requirements\/)?[^/]*$/, '');
  // What tox requires is in environments of its own.
  const files = scan.ownFiles.filter(
    (file) => (REQUIREMENTS.test(file) && basename(file) !== 'tox.ini') || basename(file) === 'pyproject.toml',
  );
  // Among several packages, the tools of one are not the project's, unless they share uv's environment at the top.
  const isShared = hasFile(scan, 'uv.lock');
  const isAlone = new Set(files.map(folderOf)).size === 1;
  for (const file of files.filter((one) => isShared || isAlone || folderOf(one) === '')) {
    const lines = file.endsWith('.toml') ? requirementsIn(documentIn(scan, file)) : textIn(scan, file).split('\n');
    // In setup.cfg, `name = …` is a setting or an entry point.
    const isSetting = (one: string): boolean => file.endsWith('.cfg') && /^\s*[\w.-]+ *=(?!=)/.test(one);
    const line = lines.find((one) => normalized(packageOf(one)) === normalized(name) && !isSetting(one));
    if (line === undefined) continue;
    const range = /[=<>~!]=? *\d[^;#"\\]*/.exec(line)?.[0].trim() ?? '';
    return { folder: isShared ? '' : folderOf(file), range: range.replace(/^== */, '') };
  }
  return undefined;
}

/** The version of a Python package in a folder's environment, or else in its lock file. */
function pythonVersion(scan: ProjectScan, folder: string, name: string): string | undefined {
  const list = (path: string): string[] => {
    try {
      return readdirSync(path).map((entry) => join(path, entry));
    } catch {
      return [];
    }
  };
  const installed = ['.venv', 'venv']
    .flatMap((environment) => list(join(scan.top, folder, environment, 'lib')))
    .flatMap((python) => list(join(python, 'site-packages')))
    .map((path) => /^(.+)-([^-]+)\.dist-info$/.exec(basename(path)) ?? [])
    .find(([, other = '']) => normalized(other) === name)?.[2];
  const locks = ['uv.lock', 'poetry.lock', 'pdm.lock'].map((lock) => textIn(scan, join(folder, lock))).join('\n');
  return installed ?? new RegExp(`^name = "${name}"\\r?\\nversion = "(.+)"`, 'm').exec(locks)?.[1];
}

function pythonTool(scan: ProjectScan, name: string, program: string): ProjectTool | undefined {
  const { folder, range } = findRequirement(scan, name) ?? {};
  if (folder === undefined) return undefined;
  const { command = program, missing } = withLauncher(scan, { folder, marker: '' }, program);
  // The hook starts at the top, and not in the folder that the launcher was written for.
  const prefix = command.slice(0, -program.length).replace(/(?<=^PATH=)[^:]+/, (path) => join(folder, path));
  if (folder !== '' && (prefix.endsWith(' run ') || !/^[\w./-]+$/.test(folder))) return undefined;
  return { prefix, missing, version: pythonVersion(scan, folder, name) ?? range ?? '' };
}

function nodeTool(scan: ProjectScan, name: string): ProjectTool | undefined {
  const range = dependenciesOf(scan, '')[name];
  const launcher = range === undefined ? undefined : launcherOf(scan, '', name);
  const { version = range } = documentIn(scan, join('node_modules', name, 'package.json'));
  return launcher && { ...launcher, version: String(version) };
}

/** The version at which mise or asdf pins a program, which mise may spell as `pipx:black` or `aqua:owner/name`. */
function pinnedVersion(scan: ProjectScan, program: string): string | undefined {
  const pins = [
    ...MISE_FILES.flatMap((file) => Object.entries(tableAt(documentIn(scan, file), 'tools'))),
    ...textIn(scan, '.tool-versions')
      .split('\n')
      .map((line) => line.trim().split(/\s+/)),
  ];
  const pin = pins.find(([name]) => name?.split(/[:/]/).at(-1) === program);
  return pin && String(tableAt(pin[1]).version ?? pin[1] ?? '');
}

/** How the project starts a tool that it has as a dependency or toolchain; undefined if it has not. */
export function findProjectTool(
  scan: ProjectScan,
  { name, ecosystem }: KnownTool,
  program: string,
): ProjectTool | undefined {
  const onPath = (version: string): ProjectTool => ({
    prefix: '',
    version,
    missing: hasProgram(scan, program) ? undefined : `install ${program}`,
  });
  if (ecosystem === 'go' || ecosystem === 'rust') {
    return filesNamed(scan, TOOLCHAIN_FILES[ecosystem]).length > 0 ? onPath('') : undefined;
  }
  const dependency = ecosystem === 'python' ? pythonTool(scan, name, program) : nodeTool(scan, name);
  const pinned = pinnedVersion(scan, program);
  if (dependency || pinned === undefined) return dependency;
  // Editors commit without mise's shell hook, and would find another version or none.
  const usesMise = MISE_FILES.some((file) => hasFile(scan, file)) && hasProgram(scan, 'mise');
  return usesMise ? { prefix: 'mise exec -- ', version: pinned, missing: undefined } : onPath(pinned);
}

/** Whether the project depends on a package that a hook lists in `additional_dependencies`. */
export function hasDependency(scan: ProjectScan, { ecosystem }: KnownTool, name: string): boolean {
  if (ecosystem === 'node') return name in dependenciesOf(scan, '');
  // A TOML parser is part of Python since 3.11.
  return /^(toml|tomli)$/.test(name) || findRequirement(scan, name) !== undefined;
}
