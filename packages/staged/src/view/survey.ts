import { join } from 'node:path';
import { type IndexEntry, readEntries, readUnstaged, readUntracked, temporaryIndexes } from '../index-file.ts';
import type { Hiding } from './hide.ts';
import { stampOf } from './stamp.ts';
import { hasChanged, type StandIns } from './stand-ins.ts';

/** How a hook's files stand in the index and the work tree. */
export interface Survey extends Hiding {
  readonly entries: readonly IndexEntry[];
}

/** Finds out what has yet to be put aside before a hook gets these files. */
export async function survey(
  { repository, byPath }: StandIns,
  files: readonly string[],
  fixes: boolean,
): Promise<Survey> {
  const [listed, unstaged] = await Promise.all([readEntries(repository, files), readUnstaged(repository, files)]);
  const entries = listed.filter(({ path }) => unstaged.get(path) !== 'A');
  const shown = entries.filter(({ path }) => !byPath.has(path));
  const inIndex = new Set(listed.map(({ path }) => path));
  const deleted = files.filter((path) => !inIndex.has(path) && !byPath.has(path));
  const left = deleted.filter((path) => stampOf(join(repository.cwd, path)).text !== 'absent');
  return {
    entries,
    suspects: shown.filter(({ path, marks }) => unstaged.has(path) || marks.length > 0),
    removed: await readUntracked(repository, left),
    exposed: fixes && temporaryIndexes(repository).length > 0 ? shown : [],
  };
}

/** Returns a function that tells which entries' files may have been changed since this call. */
export function watch(standIns: StandIns, entries: readonly IndexEntry[]): () => IndexEntry[] {
  const top = standIns.repository.cwd;
  const stamps = entries.map(({ path }) => stampOf(join(top, path)));
  return () =>
    entries.filter(({ path }, at) =>
      standIns.byPath.has(path)
        ? hasChanged(standIns, path)
        : stamps[at]?.fresh || stamps[at]?.text !== stampOf(join(top, path)).text,
    );
}
