// Python environments outside the work tree are not copied. They have to be found from the copy, and to import it.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { delimiter, isAbsolute, posix } from 'node:path';
import type { GitContext } from '@hookline/git';
import { bytes, isWithin, lstat, parentOf, type RawPath, raw, text } from './raw-path.ts';
import type { Roots } from './relocate.ts';

/** The files by which Python finds a project that is installed as editable. */
export const EDITABLE_INSTALL: RegExp = /\.(pth|egg-link)$|(^|\/)_+editable[^/]*\.py$/;

/** These name an environment after the project's path. For the file that marks a project, the command that prints it. */
const MANAGERS = [
  { marker: /(^|\/)poetry\.lock$/, program: 'poetry', args: ['env', 'info', '--path'] },
  { marker: /(^|\/)Pipfile$/, program: 'pipenv', args: ['--venv'] },
];
const TIMEOUT_MS = 20_000;

function pathsIn(folder: RawPath, name: RegExp): RawPath[] {
  try {
    return readdirSync(bytes(folder), 'latin1').flatMap((one) => (name.test(one) ? [`${folder}/${one}`] : []));
  } catch {
    return [];
  }
}

/** A `.pth` file lists folders to import from. A finder of setuptools maps each package to its own folder. */
function importFolders(file: RawPath): RawPath[] {
  try {
    const content = readFileSync(bytes(file), 'latin1');
    if (!file.endsWith('.py')) return content.split(/\r?\n/);
    const mapping = /^MAPPING\b.*/m.exec(content)?.[0] ?? '';
    return [...mapping.matchAll(/: '(\/[^']*)'/g)].map(([, path = '']) => posix.dirname(path));
  } catch {
    return [];
  }
}

/** The active environment, and those whose programs are on PATH. The shims of pyenv stand for all its versions. */
function environmentsInReach({ VIRTUAL_ENV, CONDA_PREFIX, PATH = '' }: GitContext['env']): RawPath[] {
  const onPath = raw(PATH)
    .split(delimiter)
    .flatMap((bin) => (bin.endsWith('/shims') ? pathsIn(`${parentOf(bin)}/versions`, /./) : [parentOf(bin)]));
  return [...new Set([raw(VIRTUAL_ENV || CONDA_PREFIX || ''), ...onPath])].filter(isAbsolute);
}

/** Where an environment imports the project from the work tree, the same folder of the copy has to come first. */
function pythonPath(env: GitContext['env'], { user, copy }: Roots): GitContext['env'] {
  const folders = environmentsInReach(env)
    .filter((environment) => !isWithin(environment, copy))
    .flatMap((environment) => pathsIn(`${environment}/lib`, /^(python|pypy)/))
    .flatMap((version) => [`${version}/site-packages`, `${version}/dist-packages`])
    .flatMap((site) => pathsIn(site, EDITABLE_INSTALL))
    .flatMap(importFolders)
    .flatMap((folder) => (isWithin(folder, user) ? [text(copy + folder.slice(user.length))] : []));
  if (folders.length === 0) return {};
  return { PYTHONPATH: [env.PYTHONPATH, ...new Set(folders)].filter(Boolean).join(delimiter) };
}

/** The environment that Poetry or Pipenv keeps outside the work tree, if they manage exactly one project in it. */
function managedEnvironment({ user }: Roots, files: readonly RawPath[], env: GitContext['env']): string | undefined {
  const [project, ...others] = MANAGERS.flatMap((manager) =>
    files.filter((path) => manager.marker.test(path)).map((path) => ({ ...manager, top: `${user}/${parentOf(path)}` })),
  );
  if (!project || others.length > 0 || lstat(`${project.top}/.venv`)) return undefined;
  const options = { cwd: text(project.top), env, encoding: 'utf8', timeout: TIMEOUT_MS } as const;
  const folder = spawnSync(project.program, project.args, options).stdout?.trim().split('\n').at(-1) ?? '';
  return isAbsolute(folder) && lstat(raw(`${folder}/pyvenv.cfg`)) ? folder : undefined;
}

/** The variables that Python needs in the copy, on top of `env`. `userEnv` is the environment in the work tree. */
export function pythonVariables(
  roots: Roots,
  files: readonly RawPath[],
  env: GitContext['env'],
  userEnv: GitContext['env'],
): GitContext['env'] {
  const managed = env.VIRTUAL_ENV ? undefined : managedEnvironment(roots, files, userEnv);
  const activated = managed ? { VIRTUAL_ENV: managed } : {};
  return { ...activated, ...pythonPath({ ...env, ...activated }, roots) };
}
