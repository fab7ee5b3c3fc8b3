import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GitError, type Repository } from '@hookline/git';
import { StagedError } from '../error.ts';
import { listIndex } from '../index-file.ts';
import { GITLINK, SYMLINK } from '../listing.ts';
import { inGitOrder } from '../names.ts';
import type { Candidate } from './candidate.ts';
import { changedBetween } from './commits.ts';
import { type PushedTip, pushedFiles, pushedTips } from './pushed.ts';
import { changedFromAllParents, stagedFiles } from './staged.ts';
import { filterByType, type TypeFilter } from './types.ts';

/** Which files an event is about. `updates` and `rewrites` are the stdin of pre-push and post-rewrite. */
export type FileSource =
  | { readonly kind: 'staged' }
  | { readonly kind: 'tracked' }
  | { readonly kind: 'pushed'; readonly remote: string; readonly updates: string }
  | { readonly kind: 'checked-out'; readonly from: string; readonly to: string }
  | { readonly kind: 'merged'; readonly squash: boolean }
  | { readonly kind: 'rewritten'; readonly command: string; readonly rewrites: string };

/** What narrows the files of a source for one hook. */
export interface FileFilter extends TypeFilter {
  readonly pathspecs: readonly string[];
  /** Deleted files count too. */
  readonly withDeleted: boolean;
  /** The hook is a fixer: it gets no symlink, no file of a shared set, and in a merge no file that equals a parent's version. */
  readonly forFix: boolean;
}

/** Files that a hook is given together: those of one pushed tip, or else all that an event has. */
export interface FileSet {
  readonly files: string[];
  readonly tip?: PushedTip;
}

async function trackedFiles(repository: Repository, pathspecs: readonly string[]): Promise<Candidate[]> {
  const entries = await listIndex(repository, pathspecs);
  return entries.flatMap(({ path, mode }) => (mode === GITLINK ? [] : mode === SYMLINK ? { path, mode } : { path }));
}

function rewrittenRange({ gitDir }: Repository, command: string, rewrites: string): [string, string] {
  const pairs = rewrites
    .trim()
    .split('\n')
    .map((line) => line.split(' '));
  if (command !== 'rebase') return [pairs[0]?.[0] ?? '', pairs[0]?.[1] ?? ''];
  const record = ['rebase-merge', 'rebase-apply'].map((folder) => join(gitDir, folder, 'orig-head')).find(existsSync);
  return [record ? readFileSync(record, 'utf8').trim() : (pairs.at(-1)?.[0] ?? ''), 'HEAD'];
}

function filesFrom(
  repository: Repository,
  source: Exclude<FileSource, { kind: 'pushed' }>,
  pathspecs: readonly string[],
): Promise<readonly Candidate[]> {
  switch (source.kind) {
    case 'staged':
      return stagedFiles(repository, pathspecs);
    case 'tracked':
      return trackedFiles(repository, pathspecs);
    case 'checked-out':
      return changedBetween(repository, source.from, source.to, pathspecs);
    case 'merged':
      if (source.squash) return stagedFiles(repository, pathspecs);
      return changedBetween(repository, 'ORIG_HEAD', 'HEAD', pathspecs);
    case 'rewritten':
      return changedBetween(repository, ...rewrittenRange(repository, source.command, source.rewrites), pathspecs);
  }
}

/** Applies a filter to files that already match its pathspecs. */
export async function applyFilter(
  repository: Repository,
  found: readonly Candidate[],
  filter: FileFilter,
): Promise<string[]> {
  const { withDeleted, forFix } = filter;
  const kept = found.filter(({ isDeleted, mode, path }) => {
    if (forFix && path.startsWith('.hookline/sets/')) return false;
    return isDeleted ? withDeleted : !forFix || mode !== SYMLINK;
  });
  return inGitOrder((await filterByType(repository, kept, filter)).map(({ path }) => path));
}

/** Rethrows an error, with a hint if Git has refused a pathspec. */
export function explainPathspecs(error: unknown, pathspecs: readonly string[]): never {
  if (!(error instanceof GitError && /pathspec|outside repository|invalid path|attr spec/i.test(error.message)))
    throw error;
  const hint = pathspecs.some((pathspec) => /^(:\([^)]*\))?\//.test(pathspec))
    ? "write the hook's `files` without a leading /: a glob starts at the top of the work tree anyway"
    : "correct the hook's `files`; `git help glossary` describes a pathspec";
  throw new StagedError('bad-pathspec', error.message, hint);
}

/** The files of a source for one hook: a set for each tip of a push, and one set otherwise. A set may be empty. */
export async function selectFileSets(
  repository: Repository,
  source: FileSource,
  filter: FileFilter,
): Promise<FileSet[]> {
  try {
    if (source.kind !== 'pushed') {
      let found = await filesFrom(repository, source, filter.pathspecs);
      if (filter.forFix && source.kind === 'staged' && found.length > 0)
        found = await changedFromAllParents(repository, found);
      return [{ files: await applyFilter(repository, found, filter) }];
    }
    const sets: FileSet[] = [];
    for (const tip of await pushedTips(repository, source.remote, source.updates)) {
      const found = await pushedFiles(repository, source.remote, tip, filter.pathspecs);
      sets.push({ tip, files: await applyFilter(repository, found, filter) });
    }
    return sets;
  } catch (error) {
    return explainPathspecs(error, filter.pathspecs);
  }
}

/**
 * The files of a source that match the pathspecs (all, if there are none), relative to the top and in Git's order.
 * Deleted files and submodules are left out. A name that is not UTF-8 is listed, with lone surrogates for its bytes;
 * the functions that would have to pass it on refuse it.
 */
export async function selectFiles(
  repository: Repository,
  source: FileSource,
  pathspecs: readonly string[],
): Promise<string[]> {
  const sets = await selectFileSets(repository, source, { pathspecs, types: [], withDeleted: false, forFix: false });
  return inGitOrder(sets.flatMap(({ files }) => files));
}
