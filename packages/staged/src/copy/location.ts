import { accessSync, chmodSync, constants, lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import type { GitContext, Repository } from '@hookline/git';
import { cacheFolder, makePrivateFolder } from '../cache-folder.ts';
import { isWithin } from './raw-path.ts';

/** The 1 is the version of the format. */
const NAME = 'copies-1';

/** The folders that may hold copies, the preferred one first. */
export function copyLocations(env: GitContext['env']): string[] {
  const { TMPDIR = '' } = env;
  const temporary = join(isAbsolute(TMPDIR) ? TMPDIR : '/tmp', `hookline-${NAME}-${process.geteuid?.()}`);
  return [join(cacheFolder(env), NAME), temporary];
}

/** The path with no link in it, also if its last parts do not exist yet. */
function physical(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path === dirname(path) ? path : join(physical(dirname(path)), basename(path));
  }
}

/** Whether a folder is this user's own, and no link that another user could have put there. */
export function isOwnFolder(folder: string): boolean {
  try {
    const stats = lstatSync(folder);
    return stats.isDirectory() && stats.uid === process.geteuid?.();
  } catch {
    return false;
  }
}

function openPrivate(folder: string): string {
  makePrivateFolder(folder);
  if (!isOwnFolder(folder)) throw new Error(`'${folder}' is not your own folder`);
  if (lstatSync(folder).mode & 0o077) chmodSync(folder, 0o700);
  accessSync(folder, constants.W_OK);
  return realpathSync(folder);
}

/**
 * Makes the private folder for a repository's copies. Falls back to the temporary folder if the cache folder lies in the
 * repository or in `node_modules` or, with `mayBeTemporary`, cannot be written.
 */
export function openLocation({ env, workTree, commonDir }: Repository, mayBeTemporary: boolean): string {
  const isApart = (path: string): boolean =>
    !/\/(\.git|node_modules)\//.test(path) && ![workTree, commonDir].some((top) => top && isWithin(path, top));
  const [folder, spare] = copyLocations(env).filter((path) => isApart(physical(path)));
  if (folder === undefined) throw new Error('the cache folder and the temporary folder both lie in the repository');
  try {
    return openPrivate(folder);
  } catch (error) {
    if (!mayBeTemporary || spare === undefined) throw error;
    return openPrivate(spare);
  }
}
