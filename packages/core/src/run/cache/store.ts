// The store of passes: a private folder with a small file for each key. Nothing here throws: a damaged store is empty.
import { lstatSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { GitContext } from '@hookline/git';
import { cacheFolder, makePrivateFolder } from '@hookline/staged/internal';

const FORMAT = 1;
const LIFETIME_MS = 24 * 60 * 60 * 1000;
const MOST_PASSES = 1000;
/** A file's time comes from a coarser clock than ours, or from a server's. */
const CLOCK_SLACK_MS = 2000;

const textOf = (file: string): string => `hookline pass ${FORMAT}\n${basename(file)}\n`;

function isFresh(time: number): boolean {
  const age = Date.now() - time;
  return age > -CLOCK_SLACK_MS && age < LIFETIME_MS;
}

function isPrivate(folder: string): boolean {
  const stats = lstatSync(folder);
  return stats.isDirectory() && stats.uid === process.geteuid?.() && (stats.mode & 0o077) === 0;
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const erase = (path: string): void => rmSync(path, { recursive: true, force: true });

function prune(folder: string): void {
  const timeOf = (name: string): number => lstatSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const newestFirst = readdirSync(folder)
    .map((name) => ({ name, time: timeOf(name) }))
    .sort((one, other) => other.time - one.time);
  for (const [at, { name, time }] of newestFirst.entries()) {
    if (at >= MOST_PASSES || !isFresh(time)) erase(join(folder, name));
  }
}

/** The path of the file for a key. */
export const passFile = (env: GitContext['env'], key: string): string => join(cacheFolder(env), 'passes', key);

/** Whether the file holds a pass that is still valid. */
export const hasPass = (file: string): boolean =>
  attempt(() => {
    const stats = lstatSync(file);
    const isValid = isPrivate(dirname(file)) && stats.isFile() && isFresh(stats.mtimeMs);
    return isValid && readFileSync(file, 'latin1') === textOf(file);
  }) === true;

/** Records a pass, and removes old ones. */
export const addPass = (file: string): void =>
  attempt(() => {
    const folder = dirname(file);
    // Someone else may have written to a folder that is not private.
    if (attempt(() => isPrivate(folder)) === false) erase(folder);
    makePrivateFolder(folder);
    erase(file);
    writeFileSync(file, textOf(file), { mode: 0o600, flag: 'wx' });
    prune(folder);
  });

/** Forgets a pass. */
export const removePass = (file: string): unknown => attempt(() => isPrivate(dirname(file)) && erase(file));
