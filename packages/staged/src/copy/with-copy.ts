import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { git, type Repository } from '@hookline/git';
import { contextForFolder } from '@hookline/git/internal';
import { cacheFolder } from '../cache-folder.ts';
import { reasonOf, StagedError } from '../error.ts';
import { records } from '../names.ts';
import { environmentIn } from './environment.ts';
import { fill, listIgnored } from './fill.ts';
import { fromDisk } from './from-disk.ts';
import { fromTree } from './from-tree.ts';
import { alternates, excludeText, readCheckoutFiles, readRefs, shareIndex, writeGitFolder } from './git-folder.ts';
import { openLocation } from './location.ts';
import { lstat, raw, remove } from './raw-path.ts';
import { configText, isSparse, readSettings } from './settings.ts';
import { acquire, discard, isHeld, release, type Slot } from './slots.ts';
import { type CopyContext, NO_FETCH } from './source.ts';

/** What a copy holds: a tree or commit, or the work tree as it is on disk, untracked files included. */
export type CopySource = { tree: string } | 'disk';

/** What to make a copy of. */
export interface CopyOptions {
  source: CopySource;
  /** The id of the commit that HEAD shows in the copy; undefined for an unborn branch. */
  head: string | undefined;
  /** The files that hooks will be given. The copy has them even if they are ignored or outside a sparse checkout. */
  files?: readonly string[];
  /** Use the temporary folder if the cache folder cannot be written, as in a CI container without a home. */
  mayBeTemporary?: boolean;
  /** Called once if making the copy takes long. */
  onSlow?: () => void;
  signal?: AbortSignal;
}

/** A private checkout, outside the work tree, in which hooks run. */
export interface Copy {
  /** The top of the copy. */
  folder: string;
  /** The copy as a repository. Hooks are started with its `env`. What Git stores there is gone after the run. */
  repository: Repository;
  /** The source's files that hooks have changed. Also unstages them, so that `git diff` shows them. */
  changes(): Promise<string[]>;
}

const SLOW_MS = 1000;
const CONVERSION_KEYS = /^(filter\.|core\.(autocrlf|eol|symlinks|filemode|attributesfile|sparsecheckout))/;
/** The values of `git -c` are already written into the copy's config. */
const COMMAND_LINE_CONFIG = { GIT_CONFIG_PARAMETERS: undefined, GIT_CONFIG_COUNT: undefined };

function copyError({ env }: Repository, error: unknown): StagedError {
  const reason = reasonOf(error);
  const hint = /unable to read|could not fetch|not a tree object|bad object/.test(reason)
    ? 'making a copy fetches nothing: in a partial clone, check that commit out once'
    : /filter/.test(reason)
      ? 'mend that filter; a checkout of these files fails in the same way'
      : `make room in '${cacheFolder(env)}', or set XDG_CACHE_HOME to a folder that you can write to`;
  const shown = reason.split('\n').slice(0, 3).join('\n');
  return new StagedError('copy-failed', `cannot make the copy in which the hook runs: ${shown}`, hint);
}

// Not `/<name>`: a project may be called `git` or `index`.
const topIn = (slot: Slot, { workTree }: Repository): string =>
  join(slot.folder, 'top', basename(workTree ?? '') || 'project');

/** A hook may have put a link in the place of one of our folders, and nothing must be written or removed through it. */
function removeStrayLinks(slot: Slot, top: string): void {
  for (const folder of [join(slot.folder, 'git'), dirname(top), top, join(top, '.git')].map(raw)) {
    if (!lstat(folder)?.isDirectory()) remove(folder);
  }
}

async function makeCopy(user: Repository, slot: Slot, { source, head, files, signal }: CopyOptions): Promise<Copy> {
  const folder = topIn(slot, user);
  const [ownGitDir, gitDir] = [join(slot.folder, 'git'), join(folder, '.git')];
  const settings = await readSettings(user);
  const roots = { user: raw(user.workTree ?? user.gitDir), copy: raw(folder) };
  const ownEnv = { ...NO_FETCH, ...COMMAND_LINE_CONFIG, GIT_DIR: ownGitDir, GIT_WORK_TREE: folder };
  const context: CopyContext = {
    user,
    own: { cwd: folder, env: { ...contextForFolder(user, folder).env, ...ownEnv } },
    roots,
    keptIndex: join(slot.folder, 'index'),
    index: join(ownGitDir, 'index'),
    isSparse: isSparse(settings),
  };
  const checkoutFiles = readCheckoutFiles(user);
  const shared = { ...checkoutFiles, config: configText(settings, user) };
  const conversion = JSON.stringify([
    settings.filter(({ key }) => CONVERSION_KEYS.test(key)),
    checkoutFiles['info/attributes'],
  ]);

  const needed = new Set(files?.map(raw));
  removeStrayLinks(slot, folder);
  const [contents, ignored, refs] = await Promise.all([
    source === 'disk' ? fromDisk(context, needed) : fromTree(context, source.tree, needed),
    listIgnored(context),
    readRefs(user, head),
  ]);
  writeGitFolder(ownGitDir, { ...shared, ...refs, 'objects/info/alternates': alternates(user) });
  const excluded = await fill(context, slot.folder, { contents, ignored, conversion }, signal);
  writeGitFolder(gitDir, {
    ...shared,
    ...refs,
    'objects/info/alternates': alternates(user, join(ownGitDir, 'objects')),
    'info/exclude': `${checkoutFiles['info/exclude'] ?? ''}\n${excludeText(excluded)}`,
  });
  shareIndex(context.index, join(gitDir, 'index'));
  const env = environmentIn(user, roots, excluded);
  return {
    folder,
    repository: { cwd: folder, env, gitDir, commonDir: gitDir, workTree: folder },
    async changes() {
      removeStrayLinks(slot, folder);
      const changed = await git(context.own, ['diff', '--name-only', '--no-renames', '--ignore-submodules', '-z']);
      if (existsSync(gitDir)) shareIndex(context.index, join(gitDir, 'index'));
      return records(changed.bytes);
    },
  };
}

/** If a kept copy cannot be updated, discards it and makes a new one. */
async function prepare(repository: Repository, options: CopyOptions, mayBeWarm: boolean): Promise<[Slot, Copy]> {
  let slot: Slot | undefined;
  try {
    options.signal?.throwIfAborted();
    const copies = openLocation(repository, options.mayBeTemporary ?? false);
    slot = acquire(repository, copies, options.source === 'disk' ? 'disk' : 'tree', mayBeWarm);
    return [slot, await makeCopy(repository, slot, options)];
  } catch (error) {
    if (slot) discard(slot.folder);
    options.signal?.throwIfAborted();
    if (slot?.isWarm) return prepare(repository, options, false);
    throw copyError(repository, error);
  }
}

function closeCopy(slot: Slot, { repository }: Copy): void {
  try {
    removeStrayLinks(slot, repository.cwd);
    // The config may hold credentials, and the objects unstaged work.
    for (const folder of [repository.gitDir, join(slot.folder, 'git')]) remove(raw(folder));
    release(slot);
  } catch {
    discard(slot.folder);
  }
}

/**
 * Calls `action` with a copy of the source that nobody else uses meanwhile. Writes nothing to the repository. Throws a
 * {@link StagedError} if the copy cannot be made, and the signal's reason if that fires first.
 */
export async function withCopy<T>(
  repository: Repository,
  options: CopyOptions,
  action: (copy: Copy) => Promise<T>,
): Promise<T> {
  const timer = options.onSlow && setTimeout(options.onSlow, SLOW_MS);
  const [slot, copy] = await prepare(repository, options, true).finally(() => clearTimeout(timer));
  try {
    const result = await action(copy);
    if (isHeld(slot)) return result;
    throw new StagedError('copy-failed', `the copy in '${copy.folder}' was removed while the hook ran`, 'try again');
  } finally {
    closeCopy(slot, copy);
  }
}
