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

/** What a trampoline has set aside, for a path that leads to it through links. */
function behind(link: string, local: boolean): Script[] {
  const trampoline = realpathSync(link);
  return scriptAt(join(asideFolder(dirname(trampoline)), basename(trampoline)), local);
}

function setAside(folder: string, event: string, local: boolean): Script[] {
  const path = join(asideFolder(realpathSync(folder)), event);
  if (!existsSync(path) || isNeighbourLink(path, folder)) return [];
  return isTrampoline(path) ? behind(path, local) : scriptAt(path, local);
}

function inFolder(folder: string, event: string, local: boolean): Script[] {
  const path = join(folder, event);
  if (!isTrampoline(path)) return scriptAt(path, local);
  return lstatSync(path).isSymbolicLink() ? behind(path, local) : setAside(folder, event, local);
}

/** A tool that installs itself again writes into our own directory a second script like the one that we chain to. */
function repeats(own: Script, chained: Script): boolean {
  const manager = managerOf(own.path);
  return (
    (manager === 'lefthook' || manager === 'pre-commit') && chained.executable && manager === managerOf(chained.path)
  );
}

/** An earlier copy of pre-commit or prek gives its turn to the script that it used to call. */
const pastEarlierCopy = (script: Script): Script[] =>
  managerOf(script.path) === 'pre-commit' ? scriptAt(`${script.path}.legacy`, script.local) : [script];

/**
 * The scripts that belong to an event, in run order. There are two only if another program has written into
 * hookline's own directory. `trampoline` is the one that is running, if any: another tool may have moved it.
 */
export function findScripts(directories: HooksDirectories, event: string, trampoline?: string): Script[] {
  const { active, original } = directories;
  const folder = trampoline === undefined ? active.path : dirname(trampoline);
  const look = trampoline === undefined ? inFolder : setAside;
  // That tool has installed itself again, around the trampoline, and is the one that calls it.
  const isWrapped = trampoline !== undefined && managerOf(join(folder, event)) === 'pre-commit';
  const due = (scripts: Script[]): Script[] => (isWrapped ? scripts.flatMap(pastEarlierCopy) : scripts);
  if (!isOwnHooksPath(folder)) return due(look(folder, event, trampoline !== undefined || belongsToRepository(active)));
  const chained = due(inFolder(original.path, event, belongsToRepository(original)));
  const own = due(look(folder, event, belongsToRepository(active)));
  return [...own.filter((script) => !chained.some((other) => repeats(script, other))), ...chained];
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
 * The command that stands in when none of `scripts` is there to call Git LFS, which cannot write its hook where a
 * trampoline is. An idle pre-push script counts as none: a push that uploads nothing loses data, and does so in silence.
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
