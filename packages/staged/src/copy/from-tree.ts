import { git } from '@hookline/git';
import { GITLINK } from '../listing.ts';
import { shareIndex } from './git-folder.ts';
import { lstat, type RawPath, rawInput, rawRecords, remove } from './raw-path.ts';
import { type CopyContext, isAttributes, NO_FETCH, type SourceFiles } from './source.ts';

/** Git LFS takes the objects that are here, and leaves the pointer of any other. */
const LFS_OFFLINE = ['-c', 'lfs.url=file:///dev/null', '-c', 'lfs.skipdownloaderrors=true'];

/** Outside the sparse patterns, the copy has a file only if the user's disk has one or a hook is to be given it. */
async function settleSparse({ own, roots }: CopyContext, needed: ReadonlySet<RawPath>): Promise<void> {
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

/** The contents of a copy of a tree or commit. */
export async function fromTree(context: CopyContext, tree: string, needed: ReadonlySet<RawPath>): Promise<SourceFiles> {
  const listing = await git(context.user, ['ls-tree', '-r', '-z', '--full-tree', tree], { env: NO_FETCH });
  const tracked = new Set<RawPath>();
  const submodules: RawPath[] = [];
  let attributes = '';
  for (const line of rawRecords(listing.bytes)) {
    const path = line.slice(line.indexOf('\t') + 1);
    if (line.startsWith(GITLINK)) submodules.push(path);
    else tracked.add(path);
    if (isAttributes(path)) attributes += line;
  }
  const finish = async (): Promise<void> => {
    await git(context.own, [...LFS_OFFLINE, 'read-tree', '--reset', '-u', tree]);
    if (context.isSparse) await settleSparse(context, needed);
    shareIndex(context.index, context.keptIndex);
  };
  return { tracked, items: new Map(), submodules, attributes, finish };
}
