import { join } from 'node:path';
import type { Repository } from '@hookline/git';
import { list, WORK_TREE_DIFF } from '../listing.ts';
import { isPresent } from './stamp.ts';

/**
 * Whether `files` on disk equal `commit`, or the index. Without `files`, all must, and none may be untracked.
 * An assume-unchanged or skip-worktree file counts as different, unless it is outside a sparse checkout.
 */
export async function workTreeMatches(
  repository: Repository,
  commit: string | undefined,
  files: readonly string[] | undefined,
): Promise<boolean> {
  const wanted = files && new Set(files);
  const counts = (path: string): boolean => wanted?.has(path) ?? true;
  const diff = [...WORK_TREE_DIFF, '--ignore-submodules', ...(commit ? [commit] : [])];
  if ((await list(repository, diff, [])).some(counts)) return false;
  const exists = (path: string): boolean => isPresent(join(repository.cwd, path));
  const others = wanted ? [] : ['--others', '--exclude-standard', '--directory', '--no-empty-directory'];
  const unseen = new Set(files);
  for (const line of await list(repository, ['ls-files', '--cached', '-v', '-z', ...others], [])) {
    const path = line.slice(2);
    unseen.delete(path);
    if (line[0] !== 'H' && counts(path) && (wanted || line[0] !== 'S' || exists(path))) return false;
  }
  // The files that the index lacks are deleted, so the disk must lack them too.
  return ![...unseen].some(exists);
}
