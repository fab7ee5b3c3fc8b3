import { accessSync, constants, existsSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Repository } from '@hookline/git';
import { type ConfigEntry, EVENTS } from '@hookline/model';
import {
  asideFolder,
  belongsToRepository,
  type HooksDirectories,
  isNeighbourLink,
  isOwnHooksPath,
  isTrampoline,
} from './hooks-directory.ts';
import { managerOf } from './managers.ts';

/** A hooks-directory script. Never a trampoline. */
export interface Script {
  readonly path: string;
  readonly executable: boolean;
  /** It came with the repository, so `hook.localHooks` applies. */
  readonly local: boolean;
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function scriptAt(path: string, local: boolean): Script[] {
  return existsSync(path) && !isTrampoline(path) ? [{ path, executable: isExecutable(path), local }] : [];
}

function setAside(folder: string, event: string, local: boolean): Script[] {
  const path = join(asideFolder(realpathSync(folder)), event);
  // pre-commit or prek has installed itself again, around the trampoline, so its earlier copy would run twice.
  const superseded = managerOf(path) === 'pre-commit' && managerOf(join(folder, event)) === 'pre-commit';
  return !existsSync(path) || isNeighbourLink(path, folder) || superseded ? [] : scriptAt(path, local);
}

function inFolder(folder: string, event: string, local: boolean): Script[] {
  const path = join(folder, event);
  return isTrampoline(path) ? setAside(folder, event, local) : scriptAt(path, local);
}

/**
 * The scripts that belong to an event, in run order. There are two only if another program has written into
 * hookline's own directory. `trampoline` is the one that is running, if any: another tool may have moved it.
 */
export function findScripts(directories: HooksDirectories, event: string, trampoline?: string): Script[] {
  const { active, original } = directories;
  const folder = trampoline === undefined ? active.path : dirname(trampoline);
  const look = trampoline === undefined ? inFolder : setAside;
  if (!isOwnHooksPath(folder)) return look(folder, event, trampoline !== undefined || belongsToRepository(active));
  return [
    ...look(folder, event, belongsToRepository(active)),
    ...inFolder(original.path, event, belongsToRepository(original)),
  ];
}

/** The folder whose presence shows that a repository uses Git LFS; undefined where LFS is not set up at all. */
export function lfsObjectsFolder(repository: Repository, entries: readonly ConfigEntry[]): string | undefined {
  if (!entries.some(({ key, value }) => key.startsWith('filter.lfs.') && value)) return undefined;
  const storage = entries.findLast(({ key }) => key === 'lfs.storage')?.value || 'lfs';
  return resolve(repository.commonDir, storage, 'objects');
}

/** The command that stands in for a missing script: LFS cannot write its hook where a trampoline is. */
export function lfsStandIn(repository: Repository, entries: readonly ConfigEntry[], event: string): string | undefined {
  const folder = EVENTS.get(event)?.lfs && lfsObjectsFolder(repository, entries);
  // Where LFS is not installed, `git lfs` would run a repository's alias of that name.
  return folder && existsSync(folder) ? `git-lfs ${event}` : undefined;
}
