import { existsSync, lstatSync } from 'node:fs';
import { join } from 'node:path';
import { GitError, type GitResult, git, type Repository } from '@hookline/git';
import { ConfigError } from './error.ts';
import { refuseLarge, refuseLink, TEAM_FILE, teamFilePath } from './team-file.ts';

/** A team file that is in the index and not on disk, because a sparse checkout leaves it out. */
export interface SparseTeamFile {
  readonly path: string;
  readonly mode: string;
  readonly id: string;
  /** Its line in `git ls-files -t --stage`, which the runtime's `hl_sparse_team_file_is` compares. */
  readonly listing: string;
}

/** Asks the real index from the top of the work tree, wherever the hook started and whatever Git is committing. */
async function queryIndex({ env, gitDir, workTree = '' }: Repository, ...args: string[]): Promise<GitResult> {
  // A partial clone fetches the file when it is first read, and that fetch must not start a trampoline.
  const quiet = ['-c', 'core.fsmonitor=', '-c', 'core.hooksPath=/dev/null'];
  const options = { env: { GIT_DIR: gitDir, GIT_WORK_TREE: '.', GIT_INDEX_FILE: undefined }, accept: [1], brief: true };
  try {
    return await git({ cwd: workTree, env }, [...quiet, ...args], options);
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    const message = `${teamFilePath(workTree)} cannot be read from the index (${error.message.split('\n')[0]})`;
    throw new ConfigError('unreadable', message, CHECKOUT_HINT);
  }
}

/** How to get the team file on disk. */
export const CHECKOUT_HINT: string = `run \`git sparse-checkout add /${TEAM_FILE}\``;

/** Undefined if the team file is on disk, is not tracked, or was deleted by the user. */
export async function findSparseTeamFile(repository: Repository): Promise<SparseTeamFile | undefined> {
  if (repository.workTree === undefined || !existsSync(join(repository.gitDir, 'info/sparse-checkout')))
    return undefined;
  const path = teamFilePath(repository.workTree);
  if (lstatSync(path, { throwIfNoEntry: false })) return undefined;
  // `ls-files` would expand a sparse index, so `rev-parse` first says whether there is anything to list.
  if ((await queryIndex(repository, 'rev-parse', '-q', '--verify', `:${TEAM_FILE}`)).status !== 0) return undefined;
  const listing = (await queryIndex(repository, 'ls-files', '-t', '--stage', '--', TEAM_FILE)).stdout.trimEnd();
  const [tag, mode = '', id = ''] = listing.split(' ');
  return tag === 'S' ? { path, mode, id, listing } : undefined;
}

/** The bytes of a sparse team file. Throws for what would be refused on disk. */
export async function readSparseTeamFile(repository: Repository, { path, mode, id }: SparseTeamFile): Promise<Buffer> {
  refuseLink(path, mode.startsWith('100'));
  refuseLarge(path, Number((await queryIndex(repository, 'cat-file', '-s', id)).stdout));
  return (await queryIndex(repository, 'cat-file', 'blob', id)).bytes;
}
