import { closeSync, existsSync, lstatSync, openSync, readlinkSync, readSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { git, type Repository } from '@hookline/git';
import type { ConfigEntry } from '@hookline/model';

/** The first two lines of every trampoline, of every release. */
const TRAMPOLINE_HEAD = '#!/bin/sh\n# hookline\n';

/** The start of a file as text; empty for what is missing or no file. */
export function readHead(path: string, length: number): string {
  let fd: number | undefined;
  try {
    if (!statSync(path).isFile()) return '';
    fd = openSync(path, 'r');
    const buffer = Buffer.allocUnsafe(length);
    return buffer.toString('utf8', 0, readSync(fd, buffer));
  } catch {
    return '';
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** Whether a path leads to one of hookline's trampolines. */
export const isTrampoline = (path: string): boolean => readHead(path, TRAMPOLINE_HEAD.length) === TRAMPOLINE_HEAD;

/** Where the scripts of a folder with trampolines are set aside: a sibling, so that `../..` still means the same. */
export const asideFolder = (hooksFolder: string): string => `${hooksFolder}.hookline`;

/**
 * Whether hookline set this `core.hooksPath`. The name decides only for a relative or missing path: a submodule may be
 * called hookline, and our state folder may link to another name.
 */
export function isOwnHooksPath(path: string): boolean {
  if (basename(path) !== 'hooks') return false;
  const home = dirname(path);
  const isNamedSo = basename(home) === 'hookline';
  if (!isAbsolute(path) || !existsSync(path)) return isNamedSo;
  if (isNamedSo && existsSync(join(home, 'install.ini'))) return true;
  return readHead(join(home, 'runtime.sh'), 64).startsWith('# hookline runtime');
}

/** A folder that Git looks in for hooks, or would without hookline. */
export interface HooksDirectory {
  /** Absolute. */
  readonly path: string;
  /** The `core.hooksPath` that names it; undefined for the default. */
  readonly entry: ConfigEntry | undefined;
}

/** The hooks directories of a repository. */
export interface HooksDirectories {
  /** The one that Git uses now. */
  readonly active: HooksDirectory;
  /** The one that Git would use if hookline had not pointed it elsewhere. */
  readonly original: HooksDirectory;
}

/** Expands `~` and `%(prefix)` in a config value as Git does. */
async function expandPath(repository: Repository, value: string): Promise<string> {
  if (value.startsWith('~/') && repository.env.HOME) return join(repository.env.HOME, value.slice(2));
  if (!/^(~|%\(|:\()/.test(value)) return value;
  const args = ['-c', `hookline.path=${value}`, 'config', '--type=path', '--get', 'hookline.path'];
  return (await git(repository, args, { accept: [1] })).stdout.slice(0, -1) || '/dev/null';
}

/** Resolves `core.hooksPath`. A relative one counts from where hooks start, as in Git. */
export async function findHooksDirectories(
  repository: Repository,
  entries: readonly ConfigEntry[],
): Promise<HooksDirectories> {
  const locate = async (entry: ConfigEntry | undefined): Promise<HooksDirectory> => {
    if (!entry) return { path: join(repository.commonDir, 'hooks'), entry };
    // Git appends `/<event>` to an empty value, and so finds nothing.
    const path = entry.value ? await expandPath(repository, entry.value) : '/dev/null';
    return { path: resolve(repository.cwd, path), entry };
  };
  const paths = entries.filter(({ key }) => key === 'core.hookspath');
  const isOwn = ({ value }: ConfigEntry): boolean => !!value && isOwnHooksPath(resolve(repository.cwd, value));
  return { active: await locate(paths.at(-1)), original: await locate(paths.findLast((entry) => !isOwn(entry))) };
}

/** Whether the repository, and not the user's own config, decides what is in a folder. */
export function belongsToRepository({ entry }: HooksDirectory): boolean {
  if (!entry || entry.scope === 'local' || entry.scope === 'worktree') return true;
  return !isAbsolute(entry.value ?? '') && !/^[~%]/.test(entry.value ?? '');
}

/** Whether a path in an aside folder is just our link to the file of that name in the hooks folder. */
export function isNeighbourLink(path: string, hooksFolder: string): boolean {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return false;
  return readlinkSync(path) === neighbourLinkTarget(hooksFolder, basename(path));
}

/** The target of the link that `isNeighbourLink` recognises. */
export const neighbourLinkTarget = (hooksFolder: string, name: string): string => `../${basename(hooksFolder)}/${name}`;
