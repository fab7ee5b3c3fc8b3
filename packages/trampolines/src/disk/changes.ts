import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  cpSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readlinkSync,
  renameSync,
  rmdirSync,
  rmSync,
  type Stats,
  statSync,
  symlinkSync,
  unlinkSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { readIfPresent, writeAtomically } from '@hookline/config/internal';
import { errorCode } from '@hookline/git/internal';
import type { Diagnostic } from '@hookline/model';
import { InstallError } from '../error.ts';

/** One step on disk. Each is atomic, and they are ordered so that a kill between any two loses nothing. */
export type Change = (
  | { readonly action: 'write'; readonly data: string | Uint8Array; readonly mode: number }
  | { readonly action: 'copy' | 'move'; readonly from: string }
  | { readonly action: 'link'; readonly target: string }
  | { readonly action: 'mkdir' | 'rmdir' | 'remove' }
) & {
  readonly path: string;
  /** What it means to the user, where that is more than bookkeeping. */
  readonly note?: string | undefined;
  readonly warning?: Diagnostic | undefined;
};

/** Works out changes from what is on disk at its turn. */
export type Step = () => Change[];

/** What is at a path, without following a link there. */
export function lstatIfPresent(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (errorCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** A write, unless the file is already just that. */
export function ensureFile(path: string, data: string | Uint8Array, mode: number): Change[] {
  const stats = lstatIfPresent(path);
  const same =
    stats?.isFile() && (stats.mode & 0o100) === (mode & 0o100) && readIfPresent(path)?.equals(Buffer.from(data));
  return same ? [] : [{ action: 'write', path, data, mode }];
}

export const ensureFolder = (path: string): Change[] => (existsSync(path) ? [] : [{ action: 'mkdir', path }]);

export const ensureGone = (path: string): Change[] => (lstatIfPresent(path) ? [{ action: 'remove', path }] : []);

/** A new folder gets its parent's owner and mode, so that everyone who shares a repository can use it. */
function makeFolder(path: string): void {
  if (existsSync(path)) return;
  makeFolder(dirname(path));
  const { mode, uid, gid } = statSync(dirname(path));
  mkdirSync(path, { recursive: true });
  if (process.getuid?.() === 0) chownSync(path, uid, gid);
  // Do not copy the mode of a sticky folder such as /tmp, which anyone may write to.
  if (!(mode & 0o1000)) chmodSync(path, (mode & 0o2777) | 0o700);
}

/** The `rmSync` of some Node versions follows a symlink, and so leaves one that leads nowhere. */
function remove(path: string): void {
  if (lstatIfPresent(path)?.isSymbolicLink()) unlinkSync(path);
  else rmSync(path, { recursive: true, force: true });
}

function createAtomically(path: string, make: (temporary: string) => void): void {
  const temporary = `${path}.${process.pid}.hookline-tmp`;
  remove(temporary);
  make(temporary);
  renameSync(temporary, path);
}

/** A hard link keeps owner, mode and times. */
function duplicate(from: string, to: string): void {
  if (lstatSync(from).isSymbolicLink()) {
    symlinkSync(readlinkSync(from, 'buffer'), to);
    return;
  }
  try {
    linkSync(from, to);
  } catch {
    cpSync(from, to, { preserveTimestamps: true });
  }
}

function perform(change: Change): void {
  const { path } = change;
  if (change.action === 'write') writeAtomically(path, change.data, { mode: change.mode });
  else if (change.action === 'copy') createAtomically(path, (temporary) => duplicate(change.from, temporary));
  else if (change.action === 'move') renameSync(change.from, path);
  else if (change.action === 'link') createAtomically(path, (temporary) => symlinkSync(change.target, temporary));
  else if (change.action === 'mkdir') makeFolder(path);
  else if (change.action === 'rmdir') rmdirSync(path);
  else remove(path);
}

/** Turns a failed system call into an InstallError. Any other error is returned as it is. */
export function unwritable(path: string, error: unknown): unknown {
  const code = errorCode(error);
  if (!code?.startsWith('E')) return error;
  if (code === 'ENOTDIR') return new InstallError('unwritable', `${path} is not a folder`, 'move it out of the way');
  const hint =
    code === 'ENOSPC'
      ? 'free some space, and run the command again'
      : 'make it writable, or run the command as its owner';
  return new InstallError('unwritable', `cannot write to ${path} (${code})`, hint);
}

/** Throws, before anything is written, if a folder that the changes touch is not writable. */
export function requireWritable(changes: readonly Change[]): void {
  const touched = changes.flatMap((change) => (change.action === 'move' ? [change.path, change.from] : [change.path]));
  for (let folder of new Set(touched.map((path) => dirname(path)))) {
    while (!lstatIfPresent(folder)) folder = dirname(folder);
    try {
      accessSync(`${folder}/.`, constants.W_OK);
    } catch (error) {
      throw unwritable(folder, error);
    }
  }
}

export function applyChanges(changes: readonly Change[]): void {
  for (const change of changes) {
    try {
      perform(change);
    } catch (error) {
      throw unwritable(change.path, error);
    }
  }
}

/** A change in words, for a dry run. */
export function describeChange(change: Change): string {
  if (change.action === 'copy' || change.action === 'move') return `${change.action} ${change.from} to ${change.path}`;
  const verbs = { write: 'write', link: 'link', mkdir: 'create', rmdir: 'remove', remove: 'remove' };
  return `${verbs[change.action]} ${change.path}`;
}
