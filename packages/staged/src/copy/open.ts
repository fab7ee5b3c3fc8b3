import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Repository } from '@hookline/git';
import { reasonOf, StagedError } from '../error.ts';
import { type Checkout, checkOut } from './checkout.ts';
import { environmentIn, valueInCopy } from './environment.ts';
import { fromTree, listTree } from './from-tree.ts';
import { clearGitFolder, shareIndex } from './git-folder.ts';
import { type CopyChanges, findChanges, hookIndexOf } from './hook-changes.ts';
import { openLocation } from './location.ts';
import { raw } from './raw-path.ts';
import { acquire, discard, isHeld, release, type Slot } from './slots.ts';
import type { CopySource } from './source.ts';
import { makeParents } from './surroundings.ts';

export type { CopySource };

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
  readonly folder: string;
  /** The copy as a repository. Hooks are started with its `env`. What Git stores there is gone after the run. */
  readonly repository: Repository;
  readonly checkout: Checkout;
  /** What hooks have changed. Also unstages it, so each change is reported as `staged` once. */
  changes(): Promise<CopyChanges>;
  /** Brings the source's files and the index to another tree. Ignored files stay as the hooks have left them. */
  update(tree: string, files?: readonly string[]): Promise<void>;
  /** The value that a variable has in the copy, for one that a hook's own config sets. */
  relocate(name: string, value: string): string;
  /** Leaves the copy to the next run. Throws a {@link StagedError} if it was removed while hooks ran. */
  close(): void;
}

const SLOW_MS = 1000;

function hintFor(reason: string, location: string | undefined): string {
  if (/^submodule .* recorded commit/.test(reason)) return 'fetch it, as `git submodule update` does';
  if (/unable to read|could not fetch|not a tree object|bad object/.test(reason)) {
    return 'making a copy fetches nothing: in a partial clone, check that commit out once';
  }
  if (/filter/.test(reason)) return 'mend that filter; a checkout of these files fails in the same way';
  if (/^EACCES.* copyfile /.test(reason)) return 'make that file readable, or have Git ignore it';
  const elsewhere = 'set XDG_CACHE_HOME to a folder that you can write to';
  return location ? `make room in '${location}', or ${elsewhere}` : elsewhere;
}

function copyError(error: unknown, location: string | undefined): StagedError {
  const reason = reasonOf(error);
  const shown = reason.split('\n').slice(0, 3).join('\n');
  return new StagedError(
    'copy-failed',
    `cannot make the copy in which the hook runs: ${shown}`,
    hintFor(reason, location),
  );
}

/** A hook may have put a link in the place of one of our folders, and nothing must be written or removed through it. */
function isRealFolder(folder: string): boolean {
  try {
    return realpathSync.native(folder) === folder;
  } catch {
    return false;
  }
}

function leave(slot: Slot, { gitDirs }: Checkout): void {
  try {
    // The config may hold credentials, and the objects unstaged work.
    for (const gitDir of gitDirs) if (isRealFolder(dirname(gitDir))) clearGitFolder(gitDir);
    release(slot);
  } catch {
    discard(slot.folder);
  }
}

async function makeCopy(user: Repository, slot: Slot, { source, head, files, signal }: CopyOptions): Promise<Copy> {
  const { top: folder, above } = await makeParents(slot, user, signal);
  const project = { user: raw(user.workTree ?? user.gitDir), copy: raw(folder) };
  const needed = new Set(files?.map(raw));
  let checkout = await checkOut({ user, slot, folder, project, source, head, needed, signal });
  const { context } = checkout;
  const gitDir = join(folder, '.git');
  const removed = (): StagedError =>
    new StagedError('copy-failed', `the copy in '${folder}' was removed while the hook ran`, 'try again');
  return {
    folder,
    repository: { cwd: folder, env: environmentIn(checkout, above, slot), gitDir, commonDir: gitDir, workTree: folder },
    get checkout(): Checkout {
      return checkout;
    },
    async changes() {
      if (!isRealFolder(folder)) throw removed();
      return findChanges(checkout);
    },
    async update(tree, more = []) {
      if (!isRealFolder(gitDir)) throw removed();
      for (const path of more) needed.add(raw(path));
      checkout = {
        ...checkout,
        source: { tree },
        sourceFiles: fromTree(context, tree, await listTree(user, tree), needed),
      };
      await checkout.sourceFiles.write();
      shareIndex(context.index, hookIndexOf(context));
    },
    relocate: (name, value) => valueInCopy(name, value, project, above, slot),
    close() {
      const wasHeld = isHeld(slot);
      leave(slot, checkout);
      if (!wasHeld) throw removed();
    },
  };
}

/** If a kept copy cannot be updated, discards it and makes a new one. */
async function prepare(repository: Repository, options: CopyOptions, mayBeWarm: boolean): Promise<Copy> {
  let location: string | undefined;
  let slot: Slot | undefined;
  try {
    options.signal?.throwIfAborted();
    location = openLocation(repository, options.mayBeTemporary ?? false);
    slot = acquire(repository, location, options.source === 'disk' ? 'disk' : 'tree', mayBeWarm);
    return await makeCopy(repository, slot, options);
  } catch (error) {
    if (slot) discard(slot.folder);
    options.signal?.throwIfAborted();
    if (slot?.isWarm) return prepare(repository, options, false);
    throw copyError(error, location);
  }
}

/**
 * Makes a copy of the source that nobody else uses until it is closed. Writes nothing to the repository. Throws a
 * {@link StagedError} if the copy cannot be made, and the signal's reason if that fires first.
 */
export function openCopy(repository: Repository, options: CopyOptions): Promise<Copy> {
  const timer = options.onSlow && setTimeout(options.onSlow, SLOW_MS);
  return prepare(repository, options, true).finally(() => clearTimeout(timer));
}
