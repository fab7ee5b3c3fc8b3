import { join } from 'node:path';
import { indexVersion } from '../answers.ts';
import { type IndexEntry, readEntries, readUnstaged, readUntracked, temporaryIndexes } from '../index-file.ts';
import { isPresent, watchFile } from './stamp.ts';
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
  /** The entries whose files may have changed since the inspection. */
  readonly changedEntries: () => IndexEntry[];
}

/** What Git said about one file. */
interface FileState {
  readonly entry: IndexEntry | undefined;
  /** Git's status letter, if the file may differ from its entry. */
  readonly unstaged: string | undefined;
  /** Whether the file was written since Git was asked. */
  readonly wasWritten: () => boolean;
}

/** Asks Git about the hooks' files, and again only about those that were written or once the index has changed. */
export interface Inspector {
  /** Has the next question to Git cover these files too. */
  expect(files: readonly string[]): void;
  /** Finds out what has yet to be put aside before a hook gets these files. */
  inspect(files: readonly string[], fixes: boolean): Promise<FileInspection>;
}

/** An inspector for the files of one run. */
export function createInspector(standIns: StandIns): Inspector {
  const { repository, byPath } = standIns;
  const states = new Map<string, FileState>();
  const expected = new Set<string>();
  let version = '';

  async function refresh(files: readonly string[]): Promise<void> {
    if (version !== indexVersion(repository)) states.clear();
    version = indexVersion(repository);
    const isKnown = (path: string): boolean =>
      byPath.has(path) ? states.has(path) : states.get(path)?.wasWritten() === false;
    const unknown = files.filter((path) => !isKnown(path));
    if (unknown.length === 0) return;
    const paths = [...new Set([...unknown, ...[...expected].filter((path) => !states.has(path))])];
    const watched = paths.map((path) => ({ path, wasWritten: watchFile(join(repository.cwd, path)) }));
    const [entries, unstaged] = await Promise.all([readEntries(repository, paths), readUnstaged(repository, paths)]);
    const entryOf = new Map(entries.map((entry) => [entry.path, entry]));
    for (const { path, wasWritten } of watched)
      states.set(path, { entry: entryOf.get(path), unstaged: unstaged.get(path), wasWritten });
  }

  return {
    expect(files) {
      for (const path of files) expected.add(path);
    },
    async inspect(files, fixes) {
      await refresh(files);
      for (const path of files) expected.delete(path);
      const known = files.flatMap((path) => states.get(path) ?? []);
      const tracked = known.flatMap(({ entry, ...state }) =>
        entry && state.unstaged !== 'A' ? { entry, ...state } : [],
      );
      const shown = tracked.filter(({ entry }) => !byPath.has(entry.path));
      const deleted = files.filter((path) => !states.get(path)?.entry && !byPath.has(path));
      const left = deleted.filter((path) => isPresent(join(repository.cwd, path)));
      const entriesOf = (some: typeof tracked): IndexEntry[] => some.map(({ entry }) => entry);
      const isChanged = ({ entry: { path }, wasWritten }: (typeof tracked)[number]): boolean =>
        byPath.has(path) ? hasChanged(standIns, path) : wasWritten();
      return {
        entries: entriesOf(tracked),
        maybeEdited: entriesOf(shown.filter(({ entry, unstaged }) => unstaged || entry.flags.length > 0)),
        removed: await readUntracked(repository, left),
        transient: fixes && temporaryIndexes(repository).length > 0 ? entriesOf(shown) : [],
        changedEntries: () => entriesOf(tracked.filter(isChanged)),
      };
    },
  };
}
