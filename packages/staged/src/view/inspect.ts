import { join } from 'node:path';
import { type IndexEntry, readEntries, readUnstaged, readUntracked, temporaryIndexes } from '../index-file.ts';
import { isPresent, stampOf } from './stamp.ts';
import { hasChanged, type StandIns } from './stand-ins.ts';

/** A hook's index entries, and what must be hidden from it. */
export interface FileInspection {
  readonly entries: readonly IndexEntry[];
  /** The entries that may differ from the work tree. */
  readonly maybeEdited: readonly IndexEntry[];
  /** Files that the commit deletes and the work tree still has. */
  readonly removed: readonly string[];
  /** A fixer's entries in a temporary index. If the commit fails, they are unstaged work again. */
  readonly transient: readonly IndexEntry[];
}

/** Finds out what has yet to be put aside before a hook gets these files. */
export async function inspectFiles(
  { repository, byPath }: StandIns,
  files: readonly string[],
  fixes: boolean,
): Promise<FileInspection> {
  const [listed, unstaged] = await Promise.all([readEntries(repository, files), readUnstaged(repository, files)]);
  const entries = listed.filter(({ path }) => unstaged.get(path) !== 'A');
  const shown = entries.filter(({ path }) => !byPath.has(path));
  const inIndex = new Set(listed.map(({ path }) => path));
  const deleted = files.filter((path) => !inIndex.has(path) && !byPath.has(path));
  const left = deleted.filter((path) => isPresent(join(repository.cwd, path)));
  return {
    entries,
    maybeEdited: shown.filter(({ path, flags }) => unstaged.has(path) || flags.length > 0),
    removed: await readUntracked(repository, left),
    transient: fixes && temporaryIndexes(repository).length > 0 ? shown : [],
  };
}

/** Returns a function that tells which entries' files may have been changed since this call. */
export function watchEntries(standIns: StandIns, entries: readonly IndexEntry[]): () => IndexEntry[] {
  const top = standIns.repository.cwd;
  const stamps = entries.map(({ path }) => stampOf(join(top, path)));
  return () =>
    entries.filter(({ path }, at) =>
      standIns.byPath.has(path)
        ? hasChanged(standIns, path)
        : stamps[at]?.fresh || stamps[at]?.text !== stampOf(join(top, path)).text,
    );
}
