import { join } from 'node:path';
import type { Repository } from '@hookline/git';
import { list, WORK_TREE_DIFF } from '../listing.ts';
import { stampOf } from './stamp.ts';

/**
 * Whether the work tree shows a commit, or else the index: in these files, or in all, with none that is untracked.
 * A file that Git is told not to look at counts as different, unless it is simply outside a sparse checkout.
 */
export async function workTreeMatches(
  repository: Repository,
  commit: string | undefined,
  files: readonly string[] | undefined,
): Promise<boolean> {
  const wanted = files && new Set(files);
  const counts = (path: string): boolean => wanted?.has(path) ?? true;
  if (
    (await list(repository, [...WORK_TREE_DIFF, '--ignore-submodules', ...(commit ? [commit] : [])], [])).some(counts)
  )
    return false;
  const exists = (path: string): boolean => stampOf(join(repository.cwd, path)).text !== 'absent';
  const others = wanted ? [] : ['--others', '--exclude-standard', '--directory', '--no-empty-directory'];
  const unseen = new Set(files);
  for (const line of await list(repository, ['ls-files', '--cached', '-v', '-z', ...others], [])) {
    const path = line.slice(2);
    unseen.delete(path);
    if (line[0] !== 'H' && counts(path) && (wanted || line[0] !== 'S' || exists(path))) return false;
  }
  // The commit deletes what is left.
  return ![...unseen].some(exists);
}
