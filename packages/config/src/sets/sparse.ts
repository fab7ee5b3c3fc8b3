import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { git, type Repository } from '@hookline/git';
import { isLitter, notARegularFile, type SetFile } from './files.ts';
import { readBlobs } from './objects.ts';

/** A set that is in the index and not on disk, because a sparse checkout leaves it out. */
export interface SparseSet {
  readonly files: readonly SetFile[];
  /** Its lines in `git ls-files -t --stage`, which the runtime's `hl_sparse_set_is` compares. */
  readonly listing: string;
}

/** Reads the set in a folder, given from the top of the work tree. Undefined unless a sparse checkout leaves it out. */
export async function readSparseSet(repository: Repository, folder: string): Promise<SparseSet | undefined> {
  const { gitDir, workTree } = repository;
  if (workTree === undefined || !existsSync(join(gitDir, 'info/sparse-checkout'))) return undefined;
  const env = { ...repository.env, GIT_DIR: gitDir, GIT_WORK_TREE: '.', GIT_INDEX_FILE: undefined };
  const context = { cwd: workTree, env };
  const list = async (...flags: string[]): Promise<string> =>
    (await git(context, ['-c', 'core.fsmonitor=', 'ls-files', '-t', '--stage', ...flags, '--', `${folder}/`])).stdout;
  // Listed first, so that a change in between makes the plan stale, and not wrong.
  const listing = (await list()).trimEnd();
  const blobs = (await list('-z')).split('\0').flatMap((line) => {
    const [, mode = '', id = '', path] = /^S (\d+) (\w+) 0\t(.*)$/s.exec(line) ?? [];
    if (path === undefined || isLitter(path)) return [];
    if (!mode.startsWith('100')) throw notARegularFile(join(workTree, path));
    return { mode, id, path: path.slice(folder.length + 1) };
  });
  return blobs.length > 0 ? { files: await readBlobs(context, blobs), listing } : undefined;
}
