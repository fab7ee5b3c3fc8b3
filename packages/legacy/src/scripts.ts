import { existsSync, lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Repository } from '@hookline/git';
import { type ConfigEntry, EVENTS } from '@hookline/model';
import { isExecutable } from './executable.ts';
import {
  asideFolder,
  belongsToRepository,
  type HooksDirectories,
  isNeighbourLink,
  isOwnHooksPath,
  isTrampoline,
  readHead,
} from './hooks-directory.ts';
import { managerOf } from './managers.ts';

/** A hooks-directory script. Never a trampoline. */
export interface Script {
  readonly path: string;
  readonly executable: boolean;
  /** It came with the repository, so `hook.localHooks` applies. */
  readonly local: boolean;
}

function scriptAt(path: string, local: boolean): Script[] {
  return existsSync(path) && !isTrampoline(path) ? [{ path, executable: isExecutable(path), local }] : [];
}

/** The set-aside script of the trampoline that a link leads to. */
function scriptBehindLink(link: string, local: boolean): Script[] {
  const trampoline = realpathSync(link);
  return scriptAt(join(asideFolder(dirname(trampoline)), basename(trampoline)), local);
}

function scriptSetAside(folder: string, event: string, local: boolean): Script[] {
  const path = join(asideFolder(realpathSync(folder)), event);
  if (!existsSync(path) || isNeighbourLink(path, folder)) return [];
  return isTrampoline(path) ? scriptBehindLink(path, local) : scriptAt(path, local);
}

function scriptInFolder(folder: string, event: string, local: boolean): Script[] {
  const path = join(folder, event);
  if (!isTrampoline(path)) return scriptAt(path, local);
  return lstatSync(path).isSymbolicLink() ? scriptBehindLink(path, local) : scriptSetAside(folder, event, local);
}

/** A reinstalled manager writes a duplicate of the chained script into hookline's own directory. */
function isDuplicate(own: Script, chained: Script): boolean {
  const manager = managerOf(own.path);
  return (
    (manager === 'lefthook' || manager === 'pre-commit') && chained.executable && manager === managerOf(chained.path)
  );
}

/** Replaces a script of pre-commit or prek with the `.legacy` script that it called. */
export const skipPreCommitScript = (script: Script): Script[] =>
  managerOf(script.path) === 'pre-commit' ? scriptAt(`${script.path}.legacy`, script.local) : [script];

/**
 * The scripts that belong to an event, in run order. There are two only if another program has written into
 * hookline's own directory. `trampoline` is the one that is running, if any: another tool may have moved it.
 */
export function findScripts(directories: HooksDirectories, event: string, trampoline?: string): Script[] {
  const { active, original } = directories;
  const folder = trampoline === undefined ? active.path : dirname(trampoline);
  const find = trampoline === undefined ? scriptInFolder : scriptSetAside;
  // pre-commit or prek was installed again: it moved the trampoline, and now calls it.
  const isWrapped = trampoline !== undefined && managerOf(join(folder, event)) === 'pre-commit';
  const unwrap = (scripts: Script[]): Script[] => (isWrapped ? scripts.flatMap(skipPreCommitScript) : scripts);
  if (!isOwnHooksPath(folder))
    return unwrap(find(folder, event, trampoline !== undefined || belongsToRepository(active)));
  const chained = unwrap(scriptInFolder(original.path, event, belongsToRepository(original)));
  const own = unwrap(find(folder, event, belongsToRepository(active)));
  return [...own.filter((script) => !chained.some((other) => isDuplicate(script, other))), ...chained];
}

/** The folder whose presence shows that a repository uses Git LFS; undefined where LFS is not set up at all. */
export function lfsObjectsFolder(repository: Repository, entries: readonly ConfigEntry[]): string | undefined {
  if (!entries.some(({ key, value }) => key.startsWith('filter.lfs.') && value)) return undefined;
  const storage = entries.findLast(({ key }) => key === 'lfs.storage')?.value || 'lfs';
  return resolve(repository.commonDir, storage, 'objects');
}

/** Whether a script does nothing: it is not executable, or it is husky's stub for a file that is not there. */
function isIdle({ path, executable }: Script): boolean {
  if (!executable) return true;
  const isStub = /^.*\n\. ".*\/h"(\n|$)/.test(readHead(path, 200)) && existsSync(join(path, '../h'));
  return isStub && !existsSync(join(path, '../..', basename(path)));
}

/**
 * The command that runs Git LFS when no script does: LFS cannot install its hook over a trampoline. A pre-push script
 * that does nothing counts as missing, because a push without the upload loses data.
 */
export function lfsStandIn(
  repository: Repository,
  entries: readonly ConfigEntry[],
  event: string,
  scripts: readonly Script[],
): string | undefined {
  const folder = EVENTS.get(event)?.lfs && lfsObjectsFolder(repository, entries);
  if (!folder || !existsSync(folder)) return undefined;
  // Where LFS is not installed, `git lfs` would run a repository's alias of that name.
  return scripts.every((script) => event === 'pre-push' && isIdle(script)) ? `git-lfs ${event}` : undefined;
}
