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

const TIMEOUT_MS = 3000;

/** The expected and the new content of a file. `path` is not a link. */
export interface Replacement {
  readonly path: string;
  readonly from: Buffer | undefined;
  readonly to: Buffer;
}

function copyPermissions(fd: number, path: string): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return;
  accessSync(path, constants.W_OK);
  try {
    fchownSync(fd, process.getuid?.() === 0 ? stats.uid : -1, stats.gid);
  } catch {
    // We are not in that group. The file gets our group, as when Git writes it.
  }
  fchmodSync(fd, stats.mode & 0o7777);
}

function writeLockFile({ path, from, to }: Replacement, held: Set<string>): void {
  mkdirSync(dirname(path), { recursive: true });
  const fd = openSync(`${path}.lock`, 'wx');
  held.add(path);
  try {
    const now = readIfPresent(path);
    if (now && from ? !now.equals(from) : now !== from) {
      throw new ConfigError('changed', `${path} was changed by another program meanwhile`, 'run the command again');
    }
    copyPermissions(fd, path);
    writeFileSync(fd, to);
    fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}

function toConfigError(path: string, error: unknown): ConfigError {
  if (error instanceof ConfigError) return error;
  if (errorCode(error) === 'EEXIST' && statSync(dirname(path)).isDirectory()) {
    const hint = 'try again; if no Git command is running, remove that file';
    return new ConfigError('locked', `cannot change ${path}, because ${path}.lock exists`, hint);
  }
  const hint = 'check the permissions of the file and its folder and the free space, or choose another scope';
  return new ConfigError('unwritable', `cannot write ${path} (${errorCode(error)})`, hint);
}

/** Synchronous, to hold the locks briefly: a killed process leaves them behind. */
function tryReplace(replacements: readonly Replacement[]): ConfigError | undefined {
  const held = new Set<string>();
  let current = '';
  try {
    for (const replacement of replacements) {
      current = replacement.path;
      writeLockFile(replacement, held);
    }
    for (current of held) {
      renameSync(`${current}.lock`, current);
      held.delete(current);
    }
    return undefined;
  } catch (error) {
    return toConfigError(current, error);
  } finally {
    for (const path of held) rmSync(`${path}.lock`, { force: true });
  }
}

/** Replaces files as Git does, through `<file>.lock`. None is replaced unless all are locked and still as they were. */
export async function replaceFiles(replacements: readonly Replacement[]): Promise<void> {
  const deadline = Date.now() + TIMEOUT_MS;
  for (let failure = tryReplace(replacements); failure; failure = tryReplace(replacements)) {
    if (failure.code !== 'locked' || Date.now() > deadline) throw failure;
    await sleep(10 + Math.random() * 30);
  }
}
