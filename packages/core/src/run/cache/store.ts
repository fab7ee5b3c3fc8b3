import { lstatSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { GitContext } from '@hookline/git';
import { cacheFolder, makePrivateFolder } from '@hookline/staged/internal';

/** The keys of the inputs on which hooks have passed. It never throws: a damaged store is an empty one. */
export interface PassStore {
  has(key: string): boolean;
  add(key: string): void;
  remove(key: string): void;
}

const FORMAT = 1;
const LIFETIME_MS = 24 * 60 * 60 * 1000;
const MOST_PASSES = 1000;
/** A file's time comes from a coarser clock than ours, or from a server's. */
const CLOCK_SLACK_MS = 2000;

const textOf = (key: string): string => `hookline pass ${FORMAT}\n${key}\n`;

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

/** The user's store: a folder that nobody else may enter, with a small file for each pass. */
export function passStore(env: GitContext['env']): PassStore {
  const folder = join(cacheFolder(env), 'passes');
  return {
    has: (key) =>
      attempt(() => {
        const stats = lstatSync(join(folder, key));
        const counts = isPrivate(folder) && stats.isFile() && isFresh(stats.mtimeMs);
        return counts && readFileSync(join(folder, key), 'latin1') === textOf(key);
      }) === true,
    add: (key) =>
      attempt(() => {
        // Someone else may have written to it.
        if (attempt(() => isPrivate(folder)) === false) erase(folder);
        makePrivateFolder(folder);
        erase(join(folder, key));
        writeFileSync(join(folder, key), textOf(key), { mode: 0o600, flag: 'wx' });
        prune(folder);
      }),
    remove: (key) => attempt(() => isPrivate(folder) && erase(join(folder, key))),
  };
}
