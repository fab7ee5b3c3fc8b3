import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GitError, type Repository } from '@hookline/git';
import { StagedError } from '../error.ts';
import { GITLINK, list, parseEntry, RAW_DIFF } from '../listing.ts';
import { inGitOrder } from '../names.ts';
import { changedBetween, emptyTree, resolveCommits, survivors } from './commits.ts';
import { pushedFiles } from './pushed.ts';

/** Which files an event is about. `updates` and `rewrites` are the stdin of pre-push and post-rewrite. */
export type FileSource =
  | { readonly kind: 'staged' }
  | { readonly kind: 'tracked' }
  | { readonly kind: 'pushed'; readonly remote: string; readonly updates: string }
  | { readonly kind: 'checked-out'; readonly from: string; readonly to: string }
  | { readonly kind: 'merged'; readonly squash: boolean }
  | { readonly kind: 'rewritten'; readonly command: string; readonly rewrites: string };

async function stagedFiles(repository: Repository, pathspecs: readonly string[]): Promise<string[]> {
  const against = async (tree: string): Promise<string[]> =>
    survivors(
      await list(repository, ['diff-index', '--cached', '--ita-invisible-in-index', ...RAW_DIFF, tree], pathspecs),
    );
  try {
    return await against('HEAD');
  } catch (error) {
    // Asked only now, so that no commit but the first pays for the question.
    const [head] = await resolveCommits(repository, ['HEAD']);
    if (head) throw error;
    return against(await emptyTree(repository));
  }
}

async function trackedFiles(repository: Repository, pathspecs: readonly string[]): Promise<string[]> {
  const entries = (await list(repository, ['ls-files', '--stage', '-z'], pathspecs)).map(parseEntry);
  return entries.filter(({ fields }) => fields[0] !== GITLINK).map(({ path }) => path);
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

function filesFrom(repository: Repository, source: FileSource, pathspecs: readonly string[]): Promise<string[]> {
  switch (source.kind) {
    case 'staged':
      return stagedFiles(repository, pathspecs);
    case 'tracked':
      return trackedFiles(repository, pathspecs);
    case 'pushed':
      return pushedFiles(repository, source.remote, source.updates, pathspecs);
    case 'checked-out':
      return changedBetween(repository, source.from, source.to, pathspecs);
    case 'merged':
      if (source.squash) return stagedFiles(repository, pathspecs);
      return changedBetween(repository, 'ORIG_HEAD', 'HEAD', pathspecs);
    case 'rewritten':
      return changedBetween(repository, ...rewrittenRange(repository, source.command, source.rewrites), pathspecs);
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
  try {
    return inGitOrder(await filesFrom(repository, source, pathspecs));
  } catch (error) {
    if (!(error instanceof GitError && /pathspec|outside repository|attr spec/i.test(error.message))) throw error;
    const hint = "correct the hook's `files`; `git help glossary` describes a pathspec";
    throw new StagedError('bad-pathspec', error.message, hint);
  }
}
