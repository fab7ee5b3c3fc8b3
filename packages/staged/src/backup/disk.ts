import {
  chmodSync,
  closeSync,
  fsyncSync,
  linkSync,
  lstatSync,
  lutimesSync,
  mkdirSync,
  openSync,
  renameSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode } from '@hookline/git/internal';
import { type Content, readContent } from '../content.ts';
import { makeLink } from '../links.ts';

/** Waits until a file or folder is on the disk. A symlink gets there with its folder. */
export function flush(path: string): void {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats || stats.isSymbolicLink()) return;
  const descriptor = openSync(path, 'r');
  try {
    fsyncSync(descriptor);
  } catch (error) {
    // Some file systems cannot flush a folder.
    if (!stats.isDirectory()) throw error;
  } finally {
    closeSync(descriptor);
  }
}

/** Removes a file or symlink, if there is one. The `rmSync` of some Node versions follows a symlink. */
export function unlink(path: string): void {
  try {
    unlinkSync(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
  }
}

/** Sets a file's times, unless it belongs to another user. */
export function setTime(path: string, milliseconds: number): void {
  try {
    lutimesSync(path, new Date(milliseconds), new Date(milliseconds));
  } catch {
    // The file is gone, or only its owner may set its times.
  }
}

/** A file's modification time; 0 if it is missing. */
export const timeOf = (path: string): number => lstatSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/**
 * A time for a file's new content. It is later than anything built so far, for tools such as make. It is also in
 * another second than the times of the file's earlier contents, since Python's bytecode cache compares whole seconds.
 */
export function timeAfter(...earlier: readonly number[]): number {
  const taken = earlier.map((time) => Math.floor(time / 1000));
  const now = Date.now() + 1;
  let second = Math.floor(now / 1000);
  while (taken.includes(second)) second++;
  // One millisecond into the second, so that no rounding leads back out of it.
  return Math.max(now, second * 1000 + 1);
}

/** Makes a file or symlink at a path that is free. */
export function create(path: string, { kind, bytes, mode }: Content): void {
  mkdirSync(dirname(path), { recursive: true });
  if (kind === 'link') {
    makeLink(bytes, path);
    return;
  }
  writeFileSync(path, bytes, { flag: 'wx', mode });
  if ((lstatSync(path).mode & 0o7777) !== mode) chmodSync(path, mode);
}

/**
 * Hard-links a file, so that it can return with its owner and attributes, or copies it where that fails.
 * The file at `from` must then be replaced, not written to.
 */
export function preserve(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  try {
    if (lstatSync(from).isFile()) {
      linkSync(from, to);
      return;
    }
  } catch {
    // The copy below either works or reports the real problem.
  }
  const content = readContent(from);
  if (!content) throw new Error(`'${from}' is missing`);
  create(to, content);
  flush(to);
}

/** Where {@link replace} prepares a file when the Git directory is on another file system. */
export function draftBeside(target: string): string {
  return join(dirname(target), '.hookline-draft');
}

/** Replaces `target` atomically with the draft that `make` creates, in the folder `scratch` if possible. */
export function replace(target: string, scratch: string, make: (draft: string) => void): void {
  const through = (draft: string): void => {
    unlink(draft);
    make(draft);
    renameSync(draft, target);
  };
  mkdirSync(dirname(target), { recursive: true });
  try {
    through(join(scratch, 'draft'));
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
    through(draftBeside(target));
  }
}
