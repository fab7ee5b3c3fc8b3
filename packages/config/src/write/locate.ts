import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type GitContext, type GitResult, git, type Repository } from '@hookline/git';
import { ConfigError } from '../error.ts';
import { CHECKOUT_HINT, findSparseTeamFile } from '../sparse-team-file.ts';
import { teamFilePath } from '../team-file.ts';

/** The scopes that have a file of their own, in the order in which they count. */
export const WRITABLE_SCOPES = ['system', 'global', 'team', 'local', 'worktree'] as const;

/** A scope that can be changed. */
export type WritableScope = (typeof WRITABLE_SCOPES)[number];

/** The files of a scope in the order in which Git reads them. New entries go into the last, which may not exist. */
interface ScopeFiles {
  readonly scope: WritableScope;
  readonly paths: readonly string[];
}

const noSuchScope = (problem: string, hint: string): ConfigError => new ConfigError('no-such-scope', problem, hint);

function pathFromEnv({ cwd, env }: GitContext, variable: string): string | undefined {
  const path = env[variable];
  if (path === '')
    throw noSuchScope(`${variable} is empty, so that config has no file`, 'unset it, or set it to a file');
  return path === undefined ? undefined : resolve(cwd, path);
}

function globalPaths(context: GitContext): string[] {
  const named = pathFromEnv(context, 'GIT_CONFIG_GLOBAL');
  if (named) return [named];
  const { HOME, XDG_CONFIG_HOME } = context.env;
  if (!HOME) throw noSuchScope('HOME is not set, so there is no global config', 'set HOME or GIT_CONFIG_GLOBAL');
  const home = resolve(context.cwd, HOME, '.gitconfig');
  const xdg = resolve(context.cwd, XDG_CONFIG_HOME || join(HOME, '.config'), 'git/config');
  const present = [xdg, home].filter((path) => existsSync(path));
  return present.length > 0 ? present : [home];
}

/** The path is compiled into Git. Before 2.42 it shows only in an error message or as the editor's argument. */
async function systemPath(context: GitContext): Promise<string> {
  const env = { GIT_CONFIG_NOSYSTEM: undefined, GIT_EDITOR: "printf '%s\\n'" };
  const ask = (...args: string[]): Promise<GitResult> => git(context, args, { env, accept: [1, 128, 129] });
  const variable = await ask('var', 'GIT_CONFIG_SYSTEM');
  if (variable.status === 0) return variable.stdout.slice(0, -1);
  const absent = /unable to read config file '(.*)'/s.exec((await ask('config', '--system', '--list')).stderr)?.[1];
  return absent ?? (await git(context, ['config', '--system', '--edit'], { env })).stdout.slice(0, -1);
}

/** As in Git, `--worktree` means `--local` in a repository with one worktree and no `extensions.worktreeConfig`. */
async function locateWorktree(repository: Repository): Promise<ScopeFiles> {
  const args = ['config', '--local', '--type=bool', '--get', 'extensions.worktreeConfig'];
  if ((await git(repository, args, { accept: [1] })).stdout === 'true\n') {
    return { scope: 'worktree', paths: [join(repository.gitDir, 'config.worktree')] };
  }
  const others = join(repository.commonDir, 'worktrees');
  if (!existsSync(others) || readdirSync(others).length === 0) return locateScope(repository, 'local');
  throw noSuchScope(
    'the worktrees of this repository have no config of their own, because extensions.worktreeConfig is off',
    'run `git config extensions.worktreeConfig true` first, or pass --local to change all worktrees',
  );
}

async function locateTeam(repository: Repository): Promise<ScopeFiles> {
  if (repository.workTree === undefined) {
    throw noSuchScope('a bare repository has no team file', 'pass --local, or change to a clone');
  }
  const path = teamFilePath(repository.workTree);
  // A new file in its place would hide the hooks that the team has.
  if (await findSparseTeamFile(repository)) {
    throw new ConfigError(
      'unwritable',
      `cannot change ${path}, because the sparse checkout leaves it out`,
      CHECKOUT_HINT,
    );
  }
  return { scope: 'team', paths: [path] };
}

/** Finds the files that Git, or hookline for the team, reads for a scope. */
export async function locateScope(context: GitContext | Repository, scope: WritableScope): Promise<ScopeFiles> {
  if (scope === 'global') return { scope, paths: globalPaths(context) };
  if (scope === 'system')
    return { scope, paths: [pathFromEnv(context, 'GIT_CONFIG_SYSTEM') ?? (await systemPath(context))] };
  if (!('gitDir' in context)) {
    throw noSuchScope(
      `not in a Git repository: ${context.cwd}`,
      'change to one, or pass --global for all repositories',
    );
  }
  if (scope === 'local') return { scope, paths: [join(context.commonDir, 'config')] };
  if (scope === 'worktree') return locateWorktree(context);
  return locateTeam(context);
}
