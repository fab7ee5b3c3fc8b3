import { join } from 'node:path';
import type { Repository } from '@hookline/git';
import { askOnce } from '../answers.ts';
import { listIndex } from '../index-file.ts';
import { list, UNTRACKED, WORK_TREE_DIFF } from '../listing.ts';
import { inGitOrder } from '../names.ts';
import { readStatus } from '../status.ts';
import { isPresent } from './stamp.ts';

/** Which untracked files count as differences: all, none, or those that match these pathspecs. */
export type UntrackedFiles = 'all' | 'none' | readonly string[];

function differencesFromCommit(repository: Repository, commit: string): Promise<string[]> {
  const diff = [...WORK_TREE_DIFF, '--ignore-submodules=untracked', commit];
  return askOnce(repository, 'work-tree', `diff ${commit}`, () => list(repository, diff, []));
}

async function untrackedDifferences(repository: Repository, which: UntrackedFiles): Promise<readonly string[]> {
  const { untracked, submodulesWithUntracked } = await readStatus(repository);
  if (which === 'all') return [...untracked, ...submodulesWithUntracked];
  if (which === 'none' || which.length === 0 || untracked.length === 0) return [];
  const question = ['untracked', ...which].join('\0');
  return askOnce(repository, 'work-tree', question, () => list(repository, UNTRACKED, which));
}

/**
 * The paths at which the work tree differs from `commit`, or else from the index. An assume-unchanged or skip-worktree
 * file counts, since Git does not look at it, unless it is simply outside a sparse checkout.
 */
export async function listDifferences(
  repository: Repository,
  commit: string | undefined,
  untracked: UntrackedFiles,
): Promise<string[]> {
  const [status, entries] = await Promise.all([readStatus(repository), listIndex(repository, [])]);
  const isIndex = commit === undefined || (commit === status.head && !status.hasStaged);
  const [tracked, others] = await Promise.all([
    isIndex ? status.unstaged.keys() : differencesFromCommit(repository, commit),
    untrackedDifferences(repository, untracked),
  ]);
  const flagged = entries.filter(({ path, flags }) =>
    flags.includes('skip-worktree') ? isPresent(join(repository.cwd, path)) : flags.length > 0,
  );
  return inGitOrder([...tracked, ...others, ...flagged.map(({ path }) => path)]);
}

/** Whether `files` on disk equal `commit`, or the index. Without `files`, all must, and none may be untracked. */
export async function workTreeMatches(
  repository: Repository,
  commit: string | undefined,
  files: readonly string[] | undefined,
): Promise<boolean> {
  if (!files) return (await listDifferences(repository, commit, 'all')).length === 0;
  const diff = [...WORK_TREE_DIFF, '--ignore-submodules', ...(commit ? [commit] : [])];
  const [differing, entries] = await Promise.all([
    askOnce(repository, 'work-tree', diff.join(' '), () => list(repository, diff, [])),
    listIndex(repository, []),
  ]);
  const isDifferent = new Set(differing);
  const entryOf = new Map(entries.map((entry) => [entry.path, entry]));
  return files.every((path) => {
    const entry = entryOf.get(path);
    if (isDifferent.has(path)) return false;
    // A file that the index lacks is deleted, so the disk must lack it too.
    return entry ? entry.flags.length === 0 && !entry.isUnmerged : !isPresent(join(repository.cwd, path));
  });
}
