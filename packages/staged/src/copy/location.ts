// Which folder holds the copies. Tools treat paths below a dot folder as hidden, so the default is not `~/.cache`.
import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  lstatSync,
  readdirSync,
  realpathSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import type { GitContext, Repository } from '@hookline/git';
import { enclosingWorkTree } from '@hookline/git/internal';
import { cacheFolder, homeFolder, makePrivateFolder } from '../cache-folder.ts';
import { CACHE_TAG } from './ignored.ts';
import { isWithin, parentsOf, placeLink, raw } from './raw-path.ts';

/** The number is the version of the format. */
const NAME = 'copies-2';
const OLD_NAME = 'copies-1';
/** Starts the name of a link, in the cache folder, to a location on another file system. */
const LINK_PREFIX = `${NAME}-on-`;

const inSharedFolder = (folder: string, name = NAME): string => join(folder, `hookline-${name}-${process.geteuid?.()}`);
const tempFolder = ({ TMPDIR = '' }: GitContext['env']): string => (isAbsolute(TMPDIR) ? TMPDIR : '/tmp');
const inCacheFolder = (env: GitContext['env']): string => join(cacheFolder(env), NAME);
const inHome = (env: GitContext['env']): string =>
  join(homeFolder(env), process.platform === 'darwin' ? `Library/Caches/hookline/${NAME}` : `hookline-${NAME}`);

/** Whether a folder is this user's own, and no link that another user could have put there. */
function isOwnFolder(folder: string): boolean {
  try {
    const stats = lstatSync(folder);
    return stats.isDirectory() && stats.uid === process.geteuid?.();
  } catch {
    return false;
  }
}

/** The real path, also if its last parts do not exist yet. */
function physical(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path === dirname(path) ? path : join(physical(dirname(path)), basename(path));
  }
}

/** The file system on which a path is or would be. */
function deviceOf(path: string): number | undefined {
  try {
    return statSync(path).dev;
  } catch {
    return path === dirname(path) ? undefined : deviceOf(dirname(path));
  }
}

/** The folders that hold this user's copies. */
export function copyLocations(env: GitContext['env']): string[] {
  const cache = cacheFolder(env);
  const links = isOwnFolder(cache) ? readdirSync(cache).filter((name) => name.startsWith(LINK_PREFIX)) : [];
  const linked = links.map((name) => physical(join(cache, name))).filter((path) => basename(path).includes(NAME));
  return [...new Set([inCacheFolder(env), inHome(env), inSharedFolder(tempFolder(env)), ...linked])].filter(
    isOwnFolder,
  );
}

/** The folders that hold copies in the previous format. */
export const oldCopyLocations = (env: GitContext['env']): string[] =>
  [join(cacheFolder(env), OLD_NAME), inSharedFolder(tempFolder(env), OLD_NAME)].filter(isOwnFolder);

function openPrivate(folder: string): string {
  makePrivateFolder(folder);
  if (!isOwnFolder(folder)) throw new Error(`'${folder}' is not your own folder`);
  if (lstatSync(folder).mode & 0o077) chmodSync(folder, 0o700);
  // The tag keeps backup tools out. It is executable so that we can detect a `noexec` mount.
  const tag = join(folder, CACHE_TAG);
  const text = 'Signature: 8a477f597d28d172789f06886806bc55\n# Made by hookline. Safe to delete.\n';
  if (existsSync(tag)) accessSync(folder, constants.W_OK);
  else writeFileSync(tag, text, { mode: 0o700 });
  return realpathSync(folder);
}

/** The folders to try if the user has chosen none, best first: hard links need the project's file system. */
function defaultLocations({ env, workTree, gitDir }: Repository): string[] {
  const project = workTree ?? gitDir;
  const addsNoDot = (path: string): boolean =>
    isWithin(project, path.replace(/(.*\/\.[^/]*).*/, '$1')) || !/\/\./.test(path);
  const usual = [inHome(env), inSharedFolder('/var/tmp'), inSharedFolder(tempFolder(env))];
  const outsideRepositories = parentsOf(project).filter(
    (folder) => !enclosingWorkTree({ workTree: join(folder, NAME) }),
  );
  const onVolume = outsideRepositories.reverse().map((folder) => inSharedFolder(folder));
  const near = [...usual, ...onVolume].filter((path) => deviceOf(path) === deviceOf(project));
  return [...near, ...usual].filter(addsNoDot);
}

/**
 * Makes the private folder for a repository's copies. A folder that XDG_CACHE_HOME names has to work, unless it lies in
 * the repository or in `node_modules`, or `mayBeTemporary` is set: then the temporary folder takes its place.
 */
export function openLocation(repository: Repository, mayBeTemporary: boolean): string {
  const { env, workTree, commonDir } = repository;
  const isChosen = isAbsolute(env.XDG_CACHE_HOME ?? '');
  const isApart = (path: string): boolean =>
    !/\/(\.git|node_modules)\//.test(path) && ![workTree, commonDir].some((top) => top && isWithin(path, top));
  const candidates = isChosen ? [inCacheFolder(env), inSharedFolder(tempFolder(env))] : defaultLocations(repository);
  let firstError: unknown;
  for (const candidate of candidates.filter((path) => isApart(physical(path)))) {
    try {
      const folder = openPrivate(candidate);
      if (!isChosen) accessSync(join(folder, CACHE_TAG), constants.X_OK);
      if (!copyLocations(env).includes(candidate)) {
        makePrivateFolder(cacheFolder(env));
        placeLink(raw(join(cacheFolder(env), `${LINK_PREFIX}${deviceOf(folder)}`)), raw(folder));
      }
      return folder;
    } catch (error) {
      firstError ??= error;
      if (isChosen && !mayBeTemporary) break;
    }
  }
  throw firstError ?? new Error('the cache folder and the temporary folder both lie in the repository');
}
