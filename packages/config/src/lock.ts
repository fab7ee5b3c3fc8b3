import { lstatSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '@hookline/git/internal';
import { ConfigError } from './error.ts';

const PATIENCE_MS = 20_000;
/** No holder needs this long, so an older lock belongs to a process whose id has been given to another. */
const STALE_MS = 120_000;
let taken = 0;

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

function attempt(action: () => void, ...harmless: string[]): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (harmless.includes(errorCode(error) ?? '')) return false;
    throw error;
  }
}

/** Removes the dead holder by its name, so that a live one who has just taken over is never removed. */
function evictDead(lock: string): void {
  for (const holder of readdirSync(lock)) {
    const age = Date.now() - lstatSync(join(lock, holder)).mtimeMs;
    if (age > STALE_MS || !isAlive(Number.parseInt(holder, 10))) rmSync(join(lock, holder), { force: true });
  }
}

function tryToTake(lock: string, holder: string): boolean {
  const draft = `${lock}.${holder}.hookline-tmp`;
  mkdirSync(draft, { recursive: true });
  writeFileSync(join(draft, holder), '');
  // A folder can be renamed onto an empty one, but not onto one with a holder in it.
  if (attempt(() => renameSync(draft, lock), 'ENOTEMPTY', 'EEXIST')) return true;
  rmSync(draft, { recursive: true });
  attempt(() => evictDead(lock), 'ENOENT');
  return false;
}

/** Runs an action while no other process holds the lock at this path. The lock of a killed process is taken over. */
export async function withLock<T>(lock: string, action: () => T | Promise<T>): Promise<T> {
  const holder = `${process.pid}-${taken++}`;
  const deadline = Date.now() + PATIENCE_MS;
  while (!tryToTake(lock, holder)) {
    if (Date.now() > deadline) {
      throw new ConfigError(
        'locked',
        `another hookline holds ${lock}`,
        'try again; if none is running, remove that folder',
      );
    }
    await sleep(5 + Math.random() * 20);
  }
  try {
    return await action();
  } finally {
    rmSync(join(lock, holder), { force: true });
    attempt(() => rmdirSync(lock), 'ENOTEMPTY', 'EEXIST', 'ENOENT');
  }
}
