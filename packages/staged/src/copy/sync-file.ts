// Brings one file or symlink of the copy in step with the user's. Nothing here writes into an existing file: it may be
// a hard link, and so the user's own.
import {
  constants,
  copyFileSync,
  linkSync,
  lstatSync,
  readFileSync,
  realpathSync,
  type Stats,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { posix } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { readLink } from '../links.ts';
import { PACKAGE_MAP, relocateMap } from './plug-and-play.ts';
import { bytes, fsPath, isWithin, lstat, parentOf, placeLink, type RawPath, remove } from './raw-path.ts';
import { isDistinctive, type Roots, relocate } from './relocate.ts';
import { type CopyState, matches, readState, settledSignatureOf, signatureOf } from './state.ts';

/** One pass over a folder of the copy. Paths are relative to `roots`. */
export interface Sync {
  readonly roots: Roots;
  /** Links and text that point into this folder are redirected. For a submodule it is the superproject. */
  readonly project: Roots;
  readonly before: CopyState;
  readonly after: CopyState;
  readonly startedAt: number;
  /** Lets timers and signals in, and throws if the run was stopped. */
  readonly pause: () => Promise<void>;
  /** False once the file system has refused a clone. */
  canClone: boolean;
  /** The copy keeps a cache that may go by file times. */
  hasTaggedCache: boolean;
  /** An ignored file that the user has changed was given the present time, for that cache's sake. */
  hasNewInput: boolean;
}

const PAUSE_EVERY_MS = 100;
const LARGEST_READ = 32 * 1024 * 1024;
const LARGEST_RELOCATED = 4 * 1024 * 1024;
const YEAR_MS = 365 * 24 * 60 * 60 * 1000;

/** Starts a pass from the state in `stateFile`. */
export function startSync(roots: Roots, project: Roots, stateFile: string, signal: AbortSignal | undefined): Sync {
  const startedAt = Date.now();
  let pausedAt = startedAt;
  async function pause(): Promise<void> {
    if (Date.now() - pausedAt < PAUSE_EVERY_MS) return;
    await setImmediate();
    signal?.throwIfAborted();
    pausedAt = Date.now();
  }
  const states = { before: readState(stateFile), after: { records: new Map() } };
  return { roots, project, ...states, startedAt, pause, canClone: true, hasTaggedCache: false, hasNewInput: false };
}

/** Whether the copy's file is as an earlier run left it. If so, its record is carried over. */
export function isCopyIntact({ roots, before, after }: Sync, path: RawPath): boolean {
  const record = before.records.get(path);
  const stats = lstat(`${roots.copy}/${path}`);
  if (!record || !stats || !matches(record.copy, stats)) return false;
  after.records.set(path, record);
  return true;
}

function isCurrent(sync: Sync, path: RawPath, how: string, original: Stats): boolean {
  const record = sync.before.records.get(path);
  return record?.how === how && matches(record.original, original) && isCopyIntact(sync, path);
}

function remember({ roots, after, startedAt }: Sync, path: RawPath, how: string, original: Stats): void {
  const stats = lstat(`${roots.copy}/${path}`);
  if (stats)
    after.records.set(path, { how, original: settledSignatureOf(original, startedAt), copy: signatureOf(stats) });
}

function copyFile(from: RawPath, to: RawPath, timeMs: number, clone: number = constants.COPYFILE_FICLONE): void {
  copyFileSync(fsPath(from), fsPath(to), constants.COPYFILE_EXCL | clone);
  utimesSync(fsPath(to), timeMs / 1000, timeMs / 1000);
}

function hasSameContent({ roots, before }: Sync, path: RawPath, original: Stats): boolean {
  const record = before.records.get(path);
  const stats = record?.how === 'source' ? lstat(`${roots.copy}/${path}`) : undefined;
  if (!record || !stats || !matches(record.copy, stats)) return false;
  if (stats.mode !== original.mode || stats.size !== original.size || stats.size > LARGEST_READ) return false;
  return readFileSync(fsPath(`${roots.user}/${path}`)).equals(readFileSync(fsPath(`${roots.copy}/${path}`)));
}

/** Copies a source file or symlink. A file that is written gets the present time, so that builds notice it. */
export function syncSource(sync: Sync, path: RawPath): void {
  const from = `${sync.roots.user}/${path}`;
  const to = `${sync.roots.copy}/${path}`;
  const original = lstatSync(fsPath(from));
  if (original.isSymbolicLink()) {
    if (placeLink(to, readLink(bytes(from)).toString('latin1'))) sync.after.copiedAt = Date.now();
    return;
  }
  if (!hasSameContent(sync, path, original)) {
    remove(to);
    sync.after.copiedAt = Date.now();
    copyFile(from, to, sync.after.copiedAt);
  }
  remember(sync, path, 'source', original);
}

/** The text of an ignored file for the copy, if it has to differ: CMake's `build`, say, would compile the user's sources. */
function relocatedText({ roots, project }: Sync, path: RawPath, { size }: Stats): RawPath | undefined {
  const read = (): RawPath => readFileSync(fsPath(`${roots.user}/${path}`), 'latin1');
  if (PACKAGE_MAP.test(path)) return relocateMap(read(), parentOf(path), roots);
  const isInstalled = /(^|\/)(\.?bin|site-packages)\//.test(path);
  if (size > LARGEST_RELOCATED || !(isInstalled || isDistinctive(project))) return undefined;
  const text = read();
  return text.includes(project.user) && !text.includes('\0') ? relocate(text, project) : undefined;
}

/**
 * Gives the copy its own duplicate of an ignored file. That may be output, built from unstaged edits, so it is dated
 * before every source. It may also be a generated source, so a change to it is not backdated where a kept cache could miss it.
 */
export function syncOwnFile(sync: Sync, path: RawPath, original: Stats): void {
  if (isCurrent(sync, path, 'own', original)) return;
  const to = `${sync.roots.copy}/${path}`;
  const record = sync.before.records.get(path);
  const isNewInput = sync.hasTaggedCache && record !== undefined && !matches(record.original, original);
  sync.hasNewInput ||= isNewInput;
  const timeMs = isNewInput ? sync.startedAt - 50 : Math.max(original.mtimeMs - 20 * YEAR_MS, 20 * YEAR_MS);
  const text = relocatedText(sync, path, original);
  remove(to);
  if (text === undefined) copyFile(`${sync.roots.user}/${path}`, to, timeMs);
  else {
    writeFileSync(fsPath(to), bytes(text), { flag: 'wx', mode: original.mode });
    utimesSync(fsPath(to), timeMs / 1000, timeMs / 1000);
  }
  remember(sync, path, 'own', original);
}

/** Makes the copy's file a hard link to the user's. False if the file system refuses. */
function hardLink({ roots }: Sync, path: RawPath, original: Stats): boolean {
  const to = `${roots.copy}/${path}`;
  const stats = lstat(to);
  if (stats?.ino === original.ino && stats.dev === original.dev) return true;
  if (stats) remove(to);
  try {
    linkSync(fsPath(`${roots.user}/${path}`), fsPath(to));
    return true;
  } catch {
    return false;
  }
}

/** Clones a file with its time. False if the file system refuses. */
function clone(sync: Sync, path: RawPath, original: Stats): boolean {
  if (!sync.canClone) return false;
  const to = `${sync.roots.copy}/${path}`;
  remove(to);
  try {
    copyFile(`${sync.roots.user}/${path}`, to, original.mtimeMs, constants.COPYFILE_FICLONE_FORCE);
  } catch {
    sync.canClone = false;
  }
  return sync.canClone;
}

/** Clones or hard-links a file. Failing both, a `package` is copied and a `large` file symlinked. Returns whether it is a link. */
export function syncSharedFile(sync: Sync, path: RawPath, original: Stats, how: 'package' | 'large'): boolean {
  if (isCurrent(sync, path, how, original)) return false;
  const from = `${sync.roots.user}/${path}`;
  const to = `${sync.roots.copy}/${path}`;
  if (!clone(sync, path, original)) {
    if (hardLink(sync, path, original)) return true;
    if (how === 'large') {
      placeLink(to, from);
      return true;
    }
    copyFile(from, to, original.mtimeMs);
  }
  remember(sync, path, how, original);
  return false;
}

/** Fills a package's file that is a hard link to a source, as pnpm makes for `file:`, from the copy's version of that source. */
export function syncInjectedFile(sync: Sync, path: RawPath, source: RawPath): void {
  const from = `${sync.roots.copy}/${source}`;
  const to = `${sync.roots.copy}/${path}`;
  const original = lstat(from);
  if (original && isCurrent(sync, path, 'injected', original)) return;
  remove(to);
  if (!original?.isFile()) return;
  copyFile(from, to, original.mtimeMs);
  remember(sync, path, 'injected', original);
}

/** Where the user's symlink leads, as an absolute path. */
function targetOf(link: RawPath, project: Roots): RawPath {
  const target = posix.resolve(parentOf(link), readLink(bytes(link)).toString('latin1'));
  if (isWithin(target, project.user)) return target;
  // It may come back through another link, as after `npm link`, or where the work tree has two paths.
  try {
    const real = realpathSync.native(bytes(target), 'latin1');
    return isWithin(real, project.user) ? real : target;
  } catch {
    return target;
  }
}

/** Copies an ignored symlink. One that leads into the project, as to a workspace package, leads into the copy. */
export function syncSymlink({ roots, project }: Sync, path: RawPath): void {
  const link = `${roots.user}/${path}`;
  const target = targetOf(link, project);
  const isInside = isWithin(target, project.user);
  placeLink(`${roots.copy}/${path}`, isInside ? posix.relative(parentOf(link), target) || '.' : target);
}
