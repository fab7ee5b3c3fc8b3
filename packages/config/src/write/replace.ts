import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '@hookline/git/internal';
import { ConfigError } from '../error.ts';
import { readIfPresent } from '../store.ts';

const PATIENCE_MS = 3000;

/** New content for a file that is no link, and the content that it was worked out from. */
export interface Replacement {
  readonly path: string;
  readonly from: Buffer | undefined;
  readonly to: Buffer;
}

function keepAccess(fd: number, path: string): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return;
  accessSync(path, constants.W_OK);
  try {
    fchownSync(fd, process.getuid?.() === 0 ? stats.uid : -1, stats.gid);
  } catch {
    // Not our group to give: the file becomes ours, as it does when Git writes it.
  }
  fchmodSync(fd, stats.mode & 0o7777);
}

function fillLock({ path, from, to }: Replacement, held: Set<string>): void {
  mkdirSync(dirname(path), { recursive: true });
  const fd = openSync(`${path}.lock`, 'wx');
  held.add(path);
  try {
    const now = readIfPresent(path);
    if (now && from ? !now.equals(from) : now !== from) {
      throw new ConfigError('changed', `${path} was changed by another program meanwhile`, 'run the command again');
    }
    keepAccess(fd, path);
    writeFileSync(fd, to);
    fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}

function wordFailure(path: string, error: unknown): ConfigError {
  if (error instanceof ConfigError) return error;
  if (errorCode(error) === 'EEXIST' && statSync(dirname(path)).isDirectory()) {
    const hint = 'try again; if no Git command is running, remove that file';
    return new ConfigError('locked', `cannot change ${path}, because ${path}.lock exists`, hint);
  }
  const hint = 'check the permissions of the file and its folder and the free space, or choose another scope';
  return new ConfigError('unwritable', `cannot write ${path} (${errorCode(error)})`, hint);
}

/** Never waits while it holds a lock: nothing removes the lock of a process that was killed. */
function replaceNow(replacements: readonly Replacement[]): ConfigError | undefined {
  const held = new Set<string>();
  let current = '';
  try {
    for (const replacement of replacements) {
      current = replacement.path;
      fillLock(replacement, held);
    }
    for (current of held) {
      renameSync(`${current}.lock`, current);
      held.delete(current);
    }
    return undefined;
  } catch (error) {
    return wordFailure(current, error);
  } finally {
    for (const path of held) rmSync(`${path}.lock`, { force: true });
  }
}

/** Replaces files as Git does, through `<file>.lock`. None is replaced unless all are locked and still as they were. */
export async function replaceFiles(replacements: readonly Replacement[]): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  for (let failure = replaceNow(replacements); failure; failure = replaceNow(replacements)) {
    if (failure.code !== 'locked' || Date.now() > deadline) throw failure;
    await sleep(10 + Math.random() * 30);
  }
}
