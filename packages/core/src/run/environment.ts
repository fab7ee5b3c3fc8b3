import { realpathSync } from 'node:fs';
import { delimiter, join, relative } from 'node:path';
import type { GitContext, Repository } from '@hookline/git';
import { query } from '@hookline/git/internal';
import type { Setup } from '../setup/setup.ts';

/** Git sets `GIT_DIR` for a hook unless it is the plain `.git` in the hook's folder. */
function gitDirOf({ cwd, gitDir }: Repository): string | undefined {
  const folder = realpathSync(cwd);
  if (gitDir === folder) return '.';
  return gitDir === join(folder, '.git') ? undefined : gitDir;
}

/** What Git adds to the environment of a hook. A trampoline has it already. */
export async function gitHookEnv(
  { context, repository }: Pick<Setup, 'context' | 'repository'>,
  startedIn: string,
): Promise<GitContext['env']> {
  const { env } = context;
  const execPath = (await query(context, ['--exec-path'])).stdout.slice(0, -1);
  const prefix = repository ? `${relative(realpathSync(repository.cwd), realpathSync(startedIn))}/` : '/';
  return {
    ...env,
    GIT_DIR: env.GIT_DIR ?? (repository && gitDirOf(repository)),
    GIT_PREFIX: prefix === '/' || prefix.startsWith('../') ? (env.GIT_PREFIX ?? '') : prefix,
    GIT_EXEC_PATH: execPath,
    PATH: [execPath, env.PATH].join(delimiter),
  };
}
