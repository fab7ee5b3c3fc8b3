// Where copies are kept: <location>/<worktree>/<kind>-<random>/, a slot.
// A slot has one marker file, `free` or `held-<host>-<pid>-<start>`. Renaming the marker is the lock.
import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import type { GitContext, Repository } from '@hookline/git';
import { isAlive, self } from '../backup/owner.ts';
import { sha256 } from '../hash.ts';
import { CACHE_TAG } from './ignored.ts';
import { copyLocations, oldCopyLocations } from './location.ts';
import { raw, remove } from './raw-path.ts';

/** The folder of one copy, locked by this process. */
export interface Slot {
  readonly folder: string;
  /** Whether an earlier run has left its copy here. */
  readonly isWarm: boolean;
}

const FREE = 'free';
/** A file that names the Git directory and the work tree from which a slot's copy is made. */
const ORIGIN = 'origin.json';
const DAY_MS = 24 * 60 * 60 * 1000;
const MONTH_MS = 30 * DAY_MS;

const digest = (text: string): string => sha256().update(text).digest('hex').slice(0, 12);
const worktreePrefix = ({ commonDir }: Pick<Repository, 'commonDir'>): string => `${digest(commonDir)}-`;
const ownMarker = (): string => `held-${digest(hostname())}-${self().pid}-${self().start}`;
const idleMs = (folder: string): number => Date.now() - lstatSync(folder).mtimeMs;

function namesIn(folder: string): string[] {
  try {
    return lstatSync(folder).isDirectory() ? readdirSync(folder).sort() : [];
  } catch {
    return [];
  }
}

const markerOf = (slot: string): string | undefined =>
  namesIn(slot).find((name) => name === FREE || name.startsWith('held-'));

function take(slot: string, marker: string): boolean {
  try {
    renameSync(join(slot, marker), join(slot, ownMarker()));
    return true;
  } catch {
    return false;
  }
}

function isAbandoned(slot: string, marker: string): boolean {
  const [, host, pid, start = ''] = marker.split('-');
  // Whether a process of another machine or container lives cannot be seen from here.
  return host === digest(hostname()) ? !isAlive({ pid: Number(pid), start }) : idleMs(slot) > DAY_MS;
}

/** Whether the worktree from which a slot's copy was made is gone. */
function isOrphan(slot: string): boolean {
  try {
    const paths: string[] = JSON.parse(readFileSync(join(slot, ORIGIN), 'utf8'));
    return !paths.every(existsSync);
  } catch {
    return false;
  }
}

/** Removes a slot that this process holds. The marker goes last, so that after a kill the next run finishes the job. */
export function discard(slot: string): void {
  try {
    for (const name of namesIn(slot)) if (!name.startsWith('held-')) remove(raw(join(slot, name)));
    remove(raw(slot));
  } catch {
    // What cannot be removed, such as the files of a container's root user, is never used again.
  }
}

/** Removes the slots that are orphans or have been free for this long, and those of killed runs, whose hooks may still write there. */
function prune(worktree: string, freeForMs: number): void {
  try {
    let mayRemove = idleMs(worktree) >= freeForMs;
    for (const slot of namesIn(worktree).map((name) => join(worktree, name))) {
      const marker = markerOf(slot);
      const hasNoOrigin = isOrphan(slot);
      mayRemove ||= hasNoOrigin;
      // A slot without a marker is being made or removed, or its run was killed just then.
      const isDue = marker?.startsWith('held-') ? isAbandoned(slot, marker) : hasNoOrigin || idleMs(slot) >= freeForMs;
      if (isDue && (marker === undefined || take(slot, marker))) discard(slot);
    }
    if (mayRemove) rmdirSync(worktree);
  } catch {
    // Another run is using or removing it.
  }
}

/** Takes a free slot of this worktree and kind in the folder `copies` if `mayBeWarm`, or else makes a new one. */
export function acquire(repository: Repository, copies: string, kind: string, mayBeWarm: boolean): Slot {
  removeUnusedCopies(repository.env);
  const worktree = join(copies, worktreePrefix(repository) + digest(repository.gitDir));
  for (const name of mayBeWarm ? namesIn(worktree) : []) {
    const folder = join(worktree, name);
    if (name.startsWith(`${kind}-`) && take(folder, FREE)) return { folder, isWarm: true };
  }
  mkdirSync(worktree, { recursive: true, mode: 0o700 });
  const folder = mkdtempSync(join(worktree, `${kind}-`));
  writeFileSync(join(folder, ownMarker()), '');
  writeFileSync(join(folder, ORIGIN), JSON.stringify([repository.gitDir, repository.workTree ?? repository.gitDir]));
  return { folder, isWarm: false };
}

/** Makes the folder in which a slot keeps the state of one of its checkouts. */
export function stateFolder(slot: Slot, checkout: string): string {
  const folder = join(slot.folder, `state-${digest(checkout)}`);
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** Whether nobody has taken the slot away, as clearing the cache folder does. */
export const isHeld = ({ folder }: Slot): boolean => existsSync(join(folder, ownMarker()));

/** Leaves a slot to the next run. */
export function release({ folder }: Slot): void {
  renameSync(join(folder, ownMarker()), join(folder, FREE));
}

function worktreesIn(location: string, prefix = ''): string[] {
  const names = namesIn(location).filter((name) => name !== CACHE_TAG && name.startsWith(prefix));
  return names.map((name) => join(location, name));
}

/** The folders that hold the copies of one repository's worktrees, or of every repository. */
export function findCopies(env: GitContext['env'], repository?: Pick<Repository, 'commonDir'>): string[] {
  const prefix = repository && worktreePrefix(repository);
  return [...copyLocations(env), ...oldCopyLocations(env)].flatMap((location) => worktreesIn(location, prefix));
}

function removeIfEmpty(location: string): void {
  try {
    if (worktreesIn(location).length > 0) return;
    remove(raw(join(location, CACHE_TAG)));
    rmdirSync(location);
  } catch {
    // Another run has just begun to use it.
  }
}

/** Removes the copies of one repository, or of every repository, except those in which a hook is running. */
export function removeCopies(env: GitContext['env'], repository?: Pick<Repository, 'commonDir'>): void {
  for (const worktree of findCopies(env, repository)) prune(worktree, Number.NEGATIVE_INFINITY);
  for (const location of [...copyLocations(env), ...oldCopyLocations(env)]) removeIfEmpty(location);
}

/** Removes the copies that no run has used for a month, those of killed runs, of deleted worktrees, and of the old format. */
export function removeUnusedCopies(env: GitContext['env']): void {
  for (const location of copyLocations(env)) {
    for (const worktree of worktreesIn(location)) prune(worktree, MONTH_MS);
  }
  for (const location of oldCopyLocations(env)) {
    for (const worktree of worktreesIn(location)) prune(worktree, Number.NEGATIVE_INFINITY);
    removeIfEmpty(location);
  }
}
