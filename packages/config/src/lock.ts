import { lstatSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '@hookline/git/internal';
import { ConfigError } from './error.ts';

const TIMEOUT_MS = 20_000;
/** An older lock is stale even if its process id is alive, because ids are reused. */
const STALE_MS = 120_000;
let sequence = 0;

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

function ignoring(action: () => void, ...codes: string[]): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (codes.includes(errorCode(error) ?? '')) return false;
    throw error;
  }
}

/** Removes holders by name, so a process that has just taken the lock keeps it. */
function evictDead(lock: string): void {
  for (const holder of readdirSync(lock)) {
    const age = Date.now() - lstatSync(join(lock, holder)).mtimeMs;
    if (age > STALE_MS || !isAlive(Number.parseInt(holder, 10))) rmSync(join(lock, holder), { force: true });
  }
}

function tryLock(lock: string, holder: string): boolean {
  const temporary = `${lock}.${holder}.hookline-tmp`;
  mkdirSync(temporary, { recursive: true });
  writeFileSync(join(temporary, holder), '');
  // A folder can be renamed onto an empty one, but not onto one with a holder in it.
  if (ignoring(() => renameSync(temporary, lock), 'ENOTEMPTY', 'EEXIST')) return true;
  rmSync(temporary, { recursive: true });
  ignoring(() => evictDead(lock), 'ENOENT');
  return false;
}

/** Runs an action while no other process holds the lock at this path. The lock of a killed process is taken over. */
export async function withLock<T>(lock: string, action: () => T | Promise<T>): Promise<T> {
  const holder = `${process.pid}-${sequence++}`;
  const deadline = Date.now() + TIMEOUT_MS;
  while (!tryLock(lock, holder)) {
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
    ignoring(() => rmdirSync(lock), 'ENOTEMPTY', 'EEXIST', 'ENOENT');
  }
}
