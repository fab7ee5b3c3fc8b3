// Everything in a copy that Git does not check out is put there, and taken away, by this file.

import { constants, copyFileSync, mkdirSync, readFileSync, type Stats, utimesSync, writeFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { errorCode } from '@hookline/git/internal';
import { makeLink, readLink } from '../links.ts';
import { PACKAGE_MAP, relocateMap } from './plug-and-play.ts';
import { bytes, entriesOf, foldersOf, lstat, parentOf, type RawPath, remove } from './raw-path.ts';

/**
 * What to put at a path. `file` is the user's file of that path. `backdated` is too, but older than every source, so
 * that no build tool takes it for up to date. `relocated` is that file with the copy's path for the work tree's.
 */
export type Item =
  | { readonly kind: 'folder' }
  | { readonly kind: 'link'; readonly target: RawPath }
  | { readonly kind: 'file' | 'backdated' | 'relocated'; readonly stats: Stats };

/** The items of a copy, by their top-relative path. */
export type Items = Map<RawPath, Item>;

/** The absolute paths of the user's work tree and of the copy. */
export interface Roots {
  readonly user: RawPath;
  readonly copy: RawPath;
}

/** For each file that was copied, how it and its original looked at that time. */
export type Stamps = ReadonlyMap<RawPath, string>;

const LONG_AGO = new Date('2000-01-01T00:00:00Z');
/** A file this young can change again without a change of its times, on a file system with a coarse clock. */
const UNSETTLED_MS = 2000;
const ITEMS_BETWEEN_PAUSES = 500;

const stampOf = (stats: Stats | undefined): string =>
  stats ? `${stats.ino} ${stats.mode} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';

/** Text with the copy's path wherever it names the work tree or something in it. */
export function relocate(text: RawPath, { user, copy }: Roots): RawPath {
  const top = user.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return text.replace(new RegExp(`(?<![\\w.-])${top}(?=[/:;"'\\r\\n]|$)`, 'g'), () => copy);
}

function sweep(top: RawPath, folder: RawPath, folders: Set<RawPath>, keeps: (path: RawPath) => boolean): void {
  for (const entry of entriesOf(`${top}/${folder}`)) {
    const path = folder + entry.name;
    if (entry.isDirectory() && folders.delete(path)) sweep(top, `${path}/`, folders, keeps);
    else if (entry.isDirectory() || !keeps(path)) remove(`${top}/${path}`);
  }
}

function placeLink(path: RawPath, target: RawPath): void {
  const stats = lstat(path);
  if (stats?.isSymbolicLink() && readLink(bytes(path)).toString('latin1') === target) return;
  if (stats) remove(path);
  makeLink(bytes(target), bytes(path));
}

function placeFile(path: RawPath, { kind, stats }: Extract<Item, { stats: Stats }>, roots: Roots): void {
  const [from, to] = [bytes(`${roots.user}/${path}`), bytes(`${roots.copy}/${path}`)];
  remove(`${roots.copy}/${path}`);
  try {
    if (kind === 'relocated') {
      const text = readFileSync(from, 'latin1');
      const moved = PACKAGE_MAP.test(path) ? relocateMap(text, parentOf(path), roots) : relocate(text, roots);
      writeFileSync(to, bytes(text.includes('\0') ? text : moved), { flag: 'wx', mode: stats.mode });
    } else copyFileSync(from, to, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
    if (kind === 'backdated') utimesSync(to, LONG_AGO, LONG_AGO);
  } catch (error) {
    // An ignored file may belong to another user, or to a watcher that has just removed it.
    if (kind === 'file' || (errorCode(error) !== 'EACCES' && errorCode(error) !== 'ENOENT')) throw error;
    placeLink(`${roots.copy}/${path}`, `${roots.user}/${path}`);
  }
}

/**
 * Leaves nothing in the copy but the `tracked` files, as they are, and the items. Every folder on the way to either is
 * then a real one, so nothing is written through a link. Returns the stamps for the next call.
 */
export async function place(
  roots: Roots,
  tracked: ReadonlySet<RawPath>,
  items: Items,
  before: Stamps,
  signal: AbortSignal | undefined,
): Promise<Stamps> {
  const itemFolders = foldersOf([...items].map(([path, { kind }]) => (kind === 'folder' ? `${path}/` : path)));
  const missing = new Set([...foldersOf(tracked), ...itemFolders]);
  mkdirSync(bytes(roots.copy), { recursive: true });
  sweep(roots.copy, '', missing, (path) => tracked.has(path) || (items.has(path) && !itemFolders.has(path)));
  for (const folder of itemFolders) {
    if (missing.has(folder)) mkdirSync(bytes(`${roots.copy}/${folder}`), { recursive: true });
  }

  const stamps = new Map<RawPath, string>();
  const settledBefore = Date.now() - UNSETTLED_MS;
  let count = 0;
  for (const [path, item] of items) {
    if (++count % ITEMS_BETWEEN_PAUSES === 0) await setImmediate().then(() => signal?.throwIfAborted());
    if (item.kind === 'link') placeLink(`${roots.copy}/${path}`, item.target);
    if (item.kind === 'link' || item.kind === 'folder') continue;
    const stampNow = (): string => `${item.kind} ${stampOf(item.stats)} ${stampOf(lstat(`${roots.copy}/${path}`))}`;
    let stamp = before.get(path);
    if (stamp === undefined || stamp !== stampNow()) {
      placeFile(path, item, roots);
      stamp = stampNow();
    }
    if (item.stats.ctimeMs < settledBefore) stamps.set(path, stamp);
  }
  return stamps;
}
