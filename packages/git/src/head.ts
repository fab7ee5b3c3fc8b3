import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { query } from './query.ts';
import type { Repository } from './repository.ts';

/** The short name of the branch that is checked out; undefined on a detached HEAD. */
export async function currentBranch(repository: Repository): Promise<string | undefined> {
  const { stdout } = await query(repository, ['symbolic-ref', '-q', 'HEAD'], { accept: [1] });
  return stdout.trimEnd().replace(/^refs\/heads\//, '') || undefined;
}

/** The id of the commit that is checked out; undefined on an unborn branch. It starts Git only for a packed ref. */
export async function headCommit(repository: Repository): Promise<string | undefined> {
  try {
    const head = readFileSync(join(repository.gitDir, 'HEAD'), 'utf8').trim();
    const id = head.startsWith('ref: refs/heads/')
      ? readFileSync(join(repository.commonDir, head.slice(5)), 'utf8').trim()
      : head;
    if (/^[0-9a-f]{40,64}$/.test(id)) return id;
  } catch {
    // The branch has no file of its own.
  }
  const { stdout } = await query(repository, ['rev-parse', '-q', '--verify', 'HEAD'], { accept: [1] });
  return stdout.trim() || undefined;
}

/** Which of `merge`, `rebase`, `cherry-pick` and `revert` are under way in this worktree. */
export async function operationsInProgress(repository: Repository): Promise<string[]> {
  const has = (name: string): boolean => existsSync(join(repository.gitDir, name));
  const hasRef = async (name: string): Promise<boolean> =>
    has(name) ||
    (has('reftable') && (await query(repository, ['rev-parse', '-q', '--verify', name], { accept: [1] })).status === 0);
  const found = {
    merge: has('MERGE_HEAD'),
    // `git am` uses the same folder.
    rebase: has('rebase-merge') || (has('rebase-apply') && !has('rebase-apply/applying')),
    'cherry-pick': await hasRef('CHERRY_PICK_HEAD'),
    revert: await hasRef('REVERT_HEAD'),
  };
  // A clean revert leaves only its message, as does picking or merging a commit that reverts.
  if (!Object.values(found).includes(true) && has('MERGE_MSG'))
    found.revert = /^This reverts commit /m.test(readFileSync(join(repository.gitDir, 'MERGE_MSG'), 'latin1'));
  // An operation that meets no conflict may leave no file, but it names itself for the reflog.
  const action = repository.env.GIT_REFLOG_ACTION?.split(' ')[0];
  return Object.entries(found)
    .filter(([name, isFound]) => isFound || name === action)
    .map(([name]) => name);
}
