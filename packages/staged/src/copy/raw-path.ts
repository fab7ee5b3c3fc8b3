import { chmodSync, lstatSync, readdirSync, rmdirSync, type Stats, unlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { errorCode } from '@hookline/git/internal';
import { makeLink, readLink } from '../links.ts';

/** A path with one character for each byte, so that names that are not UTF-8 survive the trip from Git to the disk. */
export type RawPath = string;

const isAscii = (text: string): boolean => !/[\x80-\uffff]/.test(text);

/** The raw form of ordinary text. */
export const raw = (text: string): RawPath => (isAscii(text) ? text : Buffer.from(text).toString('latin1'));

/** A raw path as `node:fs` and Git take it. */
export const bytes = (path: RawPath): Buffer => Buffer.from(path, 'latin1');

/** A raw path as ordinary text. */
export const text = (path: RawPath): string => bytes(path).toString();

/** A raw path for `node:fs`, which is quicker with a string. */
export const fsPath = (path: RawPath): string | Buffer => (isAscii(path) ? path : bytes(path));

/** Splits the output of a `-z` command. */
export const rawRecords = (output: Buffer): RawPath[] => output.toString('latin1').split('\0').slice(0, -1);

/** The input of a `-z --stdin` command. */
export const rawInput = (lines: readonly RawPath[]): Buffer => bytes(lines.map((line) => `${line}\0`).join(''));

/** The folder of a top-relative path; empty at the top. */
export const parentOf = (path: RawPath): RawPath => path.slice(0, Math.max(path.lastIndexOf('/'), 0));

/** Whether `path` is `folder` or lies below it. */
export const isWithin = (path: RawPath, folder: RawPath): boolean => path === folder || path.startsWith(`${folder}/`);

/** The folders above an absolute path, nearest first. */
export const parentsOf = (path: string): string[] =>
  path === dirname(path) ? [] : [dirname(path), ...parentsOf(dirname(path))];

/** Every folder that leads to one of these top-relative paths. */
export function foldersOf(paths: Iterable<RawPath>): Set<RawPath> {
  const folders = new Set<RawPath>();
  for (const path of paths) {
    for (let folder = parentOf(path); folder && !folders.has(folder); folder = parentOf(folder)) folders.add(folder);
  }
  return folders;
}

/** What is at a path, without following a link there. */
export function lstat(path: RawPath): Stats | undefined {
  try {
    return lstatSync(fsPath(path), { throwIfNoEntry: false });
  } catch (error) {
    if (errorCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** {@link lstat} for paths from the top of a work tree. To Git, a file behind a link to a folder is deleted. */
export function lookerIn(top: RawPath): (path: RawPath) => Stats | undefined {
  const realFolders = new Map<RawPath, boolean>([['', true]]);
  const isRealFolder = (path: RawPath): boolean => {
    const isReal = realFolders.get(path) ?? !!lookAt(path)?.isDirectory();
    realFolders.set(path, isReal);
    return isReal;
  };
  const lookAt = (path: RawPath): Stats | undefined =>
    isRealFolder(parentOf(path)) ? lstat(`${top}/${path}`) : undefined;
  return lookAt;
}

/** Whether this is a folder that its owner can list, enter and change. */
export const isWritableFolder = (stats: Stats | undefined): boolean =>
  !!stats?.isDirectory() && (stats.mode & 0o700) === 0o700;

/** What a folder holds, with raw names. */
export function entriesOf(folder: RawPath): { name: RawPath; isDirectory(): boolean }[] {
  try {
    return readdirSync(bytes(folder), { withFileTypes: true, encoding: 'latin1' });
  } catch (error) {
    // Where the file system gives no types, Node looks them up itself, and fails to join a Buffer to a string.
    if (errorCode(error) !== 'ERR_INVALID_ARG_TYPE') throw error;
    const names = readdirSync(bytes(folder), 'latin1');
    return names.map((name) => ({ name, isDirectory: () => !!lstat(`${folder}/${name}`)?.isDirectory() }));
  }
}

/** Makes `path` a symlink to `target`. Returns whether it was anything else before. */
export function placeLink(path: RawPath, target: RawPath): boolean {
  const stats = lstat(path);
  if (stats?.isSymbolicLink() && readLink(bytes(path)).toString('latin1') === target) return false;
  if (stats) remove(path);
  makeLink(bytes(target), bytes(path));
  return true;
}

/** Removes whatever is at a path, read-only folders included. A link is removed, and never followed. */
export function remove(path: RawPath): void {
  const stats = lstat(path);
  if (!stats) return;
  if (!stats.isDirectory()) {
    unlinkSync(bytes(path));
    return;
  }
  if (!isWritableFolder(stats)) chmodSync(bytes(path), 0o700);
  for (const name of readdirSync(bytes(path), 'latin1')) remove(`${path}/${name}`);
  rmdirSync(bytes(path));
}
