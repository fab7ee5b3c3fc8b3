import { existsSync } from 'node:fs';
import type { Repository } from '@hookline/git';
import { reasonOf, StagedError } from '../error.ts';
import { INDEX_FLAGS, type IndexEntry, indexFile, readEntries, temporaryIndexes, updateIndex } from '../index-file.ts';
import { isEmptyCommit, stagedFiles } from '../select/staged.ts';

const pathsOf = (entries: readonly IndexEntry[]): string[] => entries.map(({ path }) => path);

async function byPath(repository: Repository, entries: readonly IndexEntry[]): Promise<Map<string, IndexEntry>> {
  return new Map((await readEntries(repository, pathsOf(entries))).map((entry) => [entry.path, entry]));
}

// With `--add`, a temporary index that Git has just deleted would be recreated as a stale lock.
const FROM_DISK = ['--remove', '--stdin'];

async function updateEntries(repository: Repository, entries: readonly IndexEntry[]): Promise<void> {
  for (const flag of INDEX_FLAGS) {
    const flagged = entries.filter(({ flags }) => flags.includes(flag));
    await updateIndex(repository, [`--no-${flag}`, '--stdin'], pathsOf(flagged));
  }
  await updateIndex(repository, FROM_DISK, pathsOf(entries));
}

/** Stages these files as they are in the work tree. `indexChanged` says that the entries may be out of date. */
export async function stage(
  repository: Repository,
  entries: readonly IndexEntry[],
  indexChanged: boolean,
): Promise<void> {
  if (entries.length === 0) return;
  try {
    if (!existsSync(indexFile(repository))) throw new Error('the commit has ended');
    await updateEntries(repository, entries).catch(async (error) => {
      // Git refuses a file that the hook has taken out of the index.
      const left = indexChanged ? await readEntries(repository, pathsOf(entries)) : entries;
      if (left.length === entries.length) throw error;
      await updateEntries(repository, left);
    });
    const [, next] = temporaryIndexes(repository);
    if (next) await updateIndex(repository, FROM_DISK, pathsOf(entries), next);
  } catch (error) {
    const message = `cannot stage the fixes: ${reasonOf(error)}`;
    throw new StagedError('stage-failed', message, 'remove the cause and commit again');
  }
}

/** The entries whose content or mode in the index is no longer the same. */
async function changedInIndex(repository: Repository, entries: readonly IndexEntry[]): Promise<IndexEntry[]> {
  const now = await byPath(repository, entries);
  return entries.filter(({ path, id, mode }) => now.get(path)?.id !== id || now.get(path)?.mode !== mode);
}

/** What staging has changed. */
export interface StagedFixes {
  /** The files whose staged content has changed. */
  readonly fixed: string[];
  /** The fixes have undone all that was staged. */
  readonly leavesNothing: boolean;
}

/** Compares the entries from before a fix with the index after it. */
export async function describeFixes(repository: Repository, entries: readonly IndexEntry[]): Promise<StagedFixes> {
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

/** Resets the entries that a failed hook has staged itself. */
export async function unstage(repository: Repository, entries: readonly IndexEntry[]): Promise<void> {
  const changed = await changedInIndex(repository, entries);
  const lines = changed.map(({ mode, id, path }) => `${mode} ${id}\t${path}`);
  await updateIndex(repository, ['--index-info'], lines);
}

/** Sets the entries' flags again. Staging clears them, as does a stand-in outside a sparse checkout. */
export async function restoreFlags(repository: Repository, entries: readonly IndexEntry[]): Promise<void> {
  const flagged = entries.filter(({ flags }) => flags.length > 0);
  const now = await byPath(repository, flagged);
  for (const flag of INDEX_FLAGS) {
    const lost = flagged.filter(
      ({ path, flags }) => flags.includes(flag) && now.get(path)?.flags.includes(flag) === false,
    );
    await updateIndex(repository, [`--${flag}`, '--stdin'], pathsOf(lost));
  }
}
