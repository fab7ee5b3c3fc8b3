import { existsSync } from 'node:fs';
import type { Repository } from '@hookline/git';
import { reasonOf, StagedError } from '../error.ts';
import { type IndexEntry, indexFile, MARKS, readEntries, temporaryIndexes, updateIndex } from '../index-file.ts';
import { isEmptyCommit, stagedFiles } from '../select/staged.ts';

const pathsOf = (entries: readonly IndexEntry[]): string[] => entries.map(({ path }) => path);

async function byPath(repository: Repository, entries: readonly IndexEntry[]): Promise<Map<string, IndexEntry>> {
  return new Map((await readEntries(repository, pathsOf(entries))).map((entry) => [entry.path, entry]));
}

/** Stages these files as they are in the work tree. `indexChanged` says that the hook wrote to the index itself. */
export async function stage(
  repository: Repository,
  entries: readonly IndexEntry[],
  indexChanged: boolean,
): Promise<void> {
  if (entries.length === 0) return;
  try {
    if (!existsSync(indexFile(repository))) throw new Error('the commit has ended');
    const own = indexChanged ? [...(await byPath(repository, entries)).values()] : entries;
    for (const mark of MARKS) {
      await updateIndex(
        repository,
        [`--no-${mark}`, '--stdin'],
        pathsOf(own.filter(({ marks }) => marks.includes(mark))),
      );
    }
    // Without `--add`, an index that Git has just deleted is not made anew, to stay behind as a stale lock.
    const options = ['--remove', '--stdin'];
    const [, next] = temporaryIndexes(repository);
    // Both have to end before the files change under them.
    const updates = await Promise.allSettled([
      updateIndex(repository, options, pathsOf(own)),
      next && updateIndex(repository, options, pathsOf(entries), next),
    ]);
    for (const update of updates) if (update.status === 'rejected') throw update.reason;
  } catch (error) {
    throw new StagedError(
      'stage-failed',
      `cannot stage the fixes: ${reasonOf(error)}`,
      'remove the cause and commit again',
    );
  }
}

/** The entries whose content or mode in the index is no longer the same. */
async function changedInIndex(repository: Repository, entries: readonly IndexEntry[]): Promise<IndexEntry[]> {
  if (entries.length === 0) return [];
  const now = await byPath(repository, entries);
  return entries.filter(({ path, id, mode }) => now.get(path)?.id !== id || now.get(path)?.mode !== mode);
}

/** What staging has changed. */
export interface StagedFixes {
  /** The files whose staged content is another now. */
  readonly fixed: string[];
  /** The fixes have undone all that was staged. */
  readonly leavesNothing: boolean;
}

/** Compares entries with the index, after they were staged anew. Mostly one diff against `HEAD` tells all. */
export async function fixesTo(repository: Repository, entries: readonly IndexEntry[]): Promise<StagedFixes> {
  if (entries.length === 0) return { fixed: [], leavesNothing: false };
  const staged = new Map((await stagedFiles(repository, [])).map((file) => [file.path, file]));
  const asInHead = entries.filter(({ path }) => !staged.has(path));
  const undone = new Set(await changedInIndex(repository, asInHead));
  const fixed = entries.filter((entry) => {
    const now = staged.get(entry.path);
    return now ? now.isDeleted || now.id !== entry.id || now.mode !== entry.mode : undone.has(entry);
  });
  const leavesNothing = fixed.length > 0 && staged.size === 0 && (await isEmptyCommit(repository));
  return { fixed: pathsOf(fixed), leavesNothing };
}

/** Gives entries the content that they had, where the hook staged something else before it failed. */
export async function unstage(repository: Repository, entries: readonly IndexEntry[]): Promise<void> {
  const changed = await changedInIndex(repository, entries);
  const lines = changed.map(({ mode, id, path }) => `${mode} ${id}\t${path}`);
  await updateIndex(repository, ['--index-info'], lines);
}

/** Gives entries the marks that they had. Staging clears them, and so does a file that appears in a sparse checkout. */
export async function markAgain(repository: Repository, entries: readonly IndexEntry[]): Promise<void> {
  const marked = entries.filter(({ marks }) => marks.length > 0);
  if (marked.length === 0) return;
  const now = await byPath(repository, marked);
  for (const mark of MARKS) {
    const lost = marked.filter(
      ({ path, marks }) => marks.includes(mark) && now.get(path)?.marks.includes(mark) === false,
    );
    await updateIndex(repository, [`--${mark}`, '--stdin'], pathsOf(lost));
  }
}
