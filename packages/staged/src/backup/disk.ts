import {
  chmodSync,
  closeSync,
  fsyncSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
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
    rmSync(draft, { force: true });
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
