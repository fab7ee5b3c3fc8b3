import { git, type Repository } from '@hookline/git';
import { query } from '@hookline/git/internal';
import { GITLINK, parseEntry } from '../listing.ts';
import { shareIndex } from './git-folder.ts';
import { lstat, type RawPath, rawInput, rawRecords, remove } from './raw-path.ts';
import { type CopyContext, isAttributes, LFS_OFFLINE, type SourceFiles, withoutFetch } from './source.ts';

/** Outside the sparse patterns, the copy has a file only if the user's disk has one or a hook is to be given it. */
async function applySparsePatterns({ own, sync }: CopyContext, needed: ReadonlySet<RawPath>): Promise<void> {
  const { roots } = sync;
  // Without this key, Git takes a file that an earlier run left outside the patterns for part of the checkout.
  const list = ['-c', 'sparse.expectFilesOutsideOfPatterns=true', 'ls-files', '-t', '-z'];
  const lines = rawRecords((await git(own, list)).bytes);
  const outside = lines.filter((line) => line.startsWith('S')).map((line) => line.slice(2));
  const wanted = outside.filter((path) => needed.has(path) || lstat(`${roots.user}/${path}`)?.isDirectory() === false);
  for (const path of outside) if (!lstat(`${roots.copy}/${path}`)?.isDirectory()) remove(`${roots.copy}/${path}`);
  if (wanted.length === 0) return;
  const input = rawInput(wanted);
  await git(own, ['update-index', '-z', '--no-skip-worktree', '--stdin'], { input });
  await git(own, [...LFS_OFFLINE, 'checkout-index', '-f', '-u', '-z', '--stdin'], { input });
}

/** Asks Git what {@link fromTree} needs to know. */
export async function listTree(user: Repository, tree: string): Promise<Buffer> {
  return (await query(withoutFetch(user), ['ls-tree', '-r', '-z', '--full-tree', tree])).bytes;
}

/** The files of a tree or commit. */
export function fromTree(
  context: CopyContext,
  tree: string,
  listing: Buffer,
  needed: ReadonlySet<RawPath>,
): SourceFiles {
  const files = new Set<RawPath>();
  const submodules = new Map<RawPath, string>();
  let attributes = '';
  for (const line of rawRecords(listing)) {
    const path = line.slice(line.indexOf('\t') + 1);
    if (line.startsWith(GITLINK)) submodules.set(path, parseEntry(line).fields[2] ?? '');
    else files.add(path);
    if (isAttributes(path)) attributes += line;
  }
  const write = async (): Promise<void> => {
    await git(context.own, [...LFS_OFFLINE, 'read-tree', '--reset', '-u', tree]);
    if (context.isSparse) await applySparsePatterns(context, needed);
    shareIndex(context.index, context.keptIndex);
  };
  return { files, submodules, entryCount: files.size + submodules.size, attributes, write };
}
