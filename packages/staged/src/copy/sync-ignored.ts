// Mirrors the user's ignored files and folders in the copy.
import { accessSync, constants, mkdirSync, type Stats, utimesSync } from 'node:fs';
import { errorCode } from '@hookline/git/internal';
import { type DataBudget, newDataBudget, type Treatment, treatmentOf } from './ignored.ts';
import { entriesOf, fsPath, isWritableFolder, lstat, placeLink, type RawPath, remove } from './raw-path.ts';
import { matches, settledSignatureOf, signatureOf } from './state.ts';
import { removeExceptCaches } from './sweep.ts';
import { type Sync, syncInjectedFile, syncOwnFile, syncSharedFile, syncSymlink } from './sync-file.ts';

/** A folder that exists on both sides, and whose entries are still to be compared. */
interface PendingFolder {
  readonly path: RawPath;
  readonly treatment: Treatment;
  readonly original: Stats;
  readonly copy: Stats | undefined;
}

interface Walk {
  readonly sync: Sync;
  readonly pending: PendingFolder[];
  readonly budget: DataBudget;
  /** The source file with which an ignored file shares its inode. */
  readonly sourceOf: (stats: Stats) => RawPath | undefined;
}

/** Python validates these by its sources' times, which packages keep. So what it compiles in the copy can stay. */
const COMPILED_PYTHON = /\/__pycache__(\/|$)/;

function canRead(path: RawPath): boolean {
  try {
    accessSync(fsPath(path), lstat(path)?.isDirectory() ? constants.R_OK | constants.X_OK : constants.R_OK);
    return true;
  } catch {
    return false;
  }
}

/**
 * Leaves out an entry that a watcher has just removed, and links one that belongs to another user, as a database's folder
 * does. Any other error is the copy's own, and a link would let hooks write to the user's files.
 */
function recover({ roots }: Sync, path: RawPath, error: unknown): void {
  const [from, to] = [`${roots.user}/${path}`, `${roots.copy}/${path}`];
  const code = errorCode(error);
  if (code === 'ENOENT') remove(to);
  else if ((code === 'EACCES' || code === 'EPERM') && !canRead(from)) placeLink(to, from);
  else throw error;
}

/** Returns whether the entry has to be looked at in every run. Links need not: replacing one changes its folder's times. */
function syncEntry(walk: Walk, path: RawPath, parent: Treatment | undefined): boolean {
  const { sync } = walk;
  const from = `${sync.roots.user}/${path}`;
  const to = `${sync.roots.copy}/${path}`;
  try {
    const original = lstat(from);
    const treatment = original ? treatmentOf(from, original, parent, walk.budget) : 'omit';
    if (!original || treatment === 'omit') return removeExceptCaches(sync, path).length > 0 || original !== undefined;
    if (original.isDirectory()) {
      let copy = lstat(to);
      if (!isWritableFolder(copy)) {
        if (copy) remove(to);
        mkdirSync(fsPath(to), { recursive: true });
        copy = undefined;
      }
      walk.pending.push({ path, treatment, original, copy });
      return true;
    }
    if (original.isFile() && treatment === 'own') {
      syncOwnFile(sync, path, original);
      return true;
    }
    const source = original.isFile() && original.nlink > 1 ? walk.sourceOf(original) : undefined;
    if (source !== undefined) {
      syncInjectedFile(sync, path, source);
      return true;
    }
    if (original.isSymbolicLink()) syncSymlink(sync, path);
    else if (!original.isFile()) placeLink(to, from);
    else return !syncSharedFile(sync, path, original, treatment === 'package' ? 'package' : 'large');
    return false;
  } catch (error) {
    recover(sync, path, error);
    return true;
  }
}

function syncFolder(walk: Walk, { path, treatment, original, copy }: PendingFolder): void {
  const { roots, before, after, startedAt } = walk.sync;
  const record = before.records.get(path);
  if (
    record?.how === treatment &&
    record.watched &&
    copy &&
    matches(record.original, original) &&
    matches(record.copy, copy)
  ) {
    const stillWatched = record.watched.filter((name) => syncEntry(walk, `${path}/${name}`, treatment));
    after.records.set(
      path,
      stillWatched.length === record.watched.length ? record : { ...record, watched: stillWatched },
    );
    return;
  }

  const to = `${roots.copy}/${path}`;
  const isKept = (name: RawPath): boolean => treatment === 'package' && COMPILED_PYTHON.test(`${path}/${name}`);
  const inCopy = copy ? entriesOf(to).filter(({ name }) => !isKept(name)) : [];
  const names = new Set([...entriesOf(`${roots.user}/${path}`), ...inCopy].map(({ name }) => name));
  const watched = [...names].filter((name) => syncEntry(walk, `${path}/${name}`, treatment));
  // With an older time on the folder, a hook's change to it shows even on a coarse clock.
  const time = Math.min(original.mtimeMs, startedAt - 2000) / 1000;
  utimesSync(fsPath(to), time, time);
  const stats = lstat(to);
  const signatures = { original: settledSignatureOf(original, startedAt), copy: stats ? signatureOf(stats) : [] };
  after.records.set(path, { how: treatment, ...signatures, watched });
}

function sourcesByInode({ roots }: Sync, sources: Iterable<RawPath>): Map<string, RawPath> {
  const found = new Map<string, RawPath>();
  for (const path of sources) {
    const stats = lstat(`${roots.user}/${path}`);
    if (stats?.isFile() && stats.nlink > 1) found.set(`${stats.dev} ${stats.ino}`, path);
  }
  return found;
}

/** Brings these ignored paths in step with the user's. The `sources` must already be in the copy. */
export async function syncIgnored(sync: Sync, paths: Iterable<RawPath>, sources: Iterable<RawPath>): Promise<void> {
  let byInode: Map<string, RawPath> | undefined;
  const sourceOf = ({ dev, ino }: Stats): RawPath | undefined => {
    byInode ??= sourcesByInode(sync, sources);
    return byInode.size > 0 ? byInode.get(`${dev} ${ino}`) : undefined;
  };
  const walk: Walk = { sync, pending: [], budget: newDataBudget(), sourceOf };
  // Git lists the packages one by one if a file among them is tracked.
  for (const path of paths) syncEntry(walk, path, /(^|\/)node_modules\//.test(path) ? 'package' : undefined);
  for (let folder = walk.pending.pop(); folder; folder = walk.pending.pop()) {
    try {
      syncFolder(walk, folder);
    } catch (error) {
      recover(sync, folder.path, error);
    }
    await sync.pause();
  }
}
