// Finding, showing and undoing what hooks have changed in a copy.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { git } from '@hookline/git';
import { PLAIN_PATHSPECS } from '../listing.ts';
import { bytesOf, records } from '../names.ts';
import type { Checkout } from './checkout.ts';
import { LIST_INDEX, parseIndex } from './from-disk.ts';
import { shareIndex } from './git-folder.ts';
import { fsPath, lookerIn, lstat, type RawPath, raw, rawInput, rawRecords, remove } from './raw-path.ts';
import { type CopyContext, LFS_OFFLINE } from './source.ts';

/** What hooks have done to a copy, by paths from its top. */
export interface CopyChanges {
  /** The source's files that were changed or deleted. */
  readonly modified: string[];
  /** New files that Git does not ignore. */
  readonly created: string[];
  /** The index entries that were changed, as by `git add`, each as `<mode> <id>`. Undefined for one that was removed. */
  readonly staged: ReadonlyMap<string, string | undefined>;
}

const rawName = (name: string): RawPath => bytesOf(name).toString('latin1');
const toNames = (paths: readonly RawPath[]): string[] => records(rawInput(paths));

/** The index that hooks use. */
export const hookIndexOf = ({ own }: CopyContext): string => join(own.cwd, '.git/index');

/** Returns what hooks have staged, and gives the hooks the source's index again. */
async function unstage(context: CopyContext): Promise<CopyChanges['staged']> {
  const hookIndex = hookIndexOf(context);
  const stats = lstat(raw(dirname(hookIndex)))?.isDirectory() ? lstat(raw(hookIndex)) : undefined;
  // Git replaces an index to change it, so an index that is still our hard link is unchanged.
  if (!stats || stats.ino === lstat(raw(context.index))?.ino) return new Map();
  const read = async (GIT_INDEX_FILE: string): Promise<Map<RawPath, string>> =>
    parseIndex((await git(context.own, LIST_INDEX, { env: { GIT_INDEX_FILE }, brief: true })).bytes).entries;
  const [before, after] = await Promise.all([read(context.index), read(hookIndex)]);
  shareIndex(context.index, hookIndex);
  const paths = [...new Set([...before.keys(), ...after.keys()])].filter(
    (path) => before.get(path) !== after.get(path),
  );
  return new Map(toNames(paths).map((name) => [name, after.get(rawName(name))]));
}

/** Git calls a fresh checkout modified if the blob has CRLF and an attribute says `text`. So compare with a second checkout. */
async function withoutUntouched({ own, sync, index }: CopyContext, paths: readonly RawPath[]): Promise<RawPath[]> {
  if (paths.length === 0) return [];
  const expected = join(dirname(index), 'expected');
  await git(own, [...LFS_OFFLINE, 'checkout-index', '-f', `--prefix=${expected}/`, '-z', '--stdin'], {
    input: rawInput(paths),
  });
  const lookAt = lookerIn(sync.roots.copy);
  const changed = paths.filter((path) => {
    const pristine = `${raw(expected)}/${path}`;
    const [before, after] = [lstat(pristine), lookAt(path)];
    if (!before?.isFile() || !after?.isFile() || before.size !== after.size || (before.mode ^ after.mode) & 0o100)
      return true;
    return !readFileSync(fsPath(pristine)).equals(readFileSync(fsPath(`${sync.roots.copy}/${path}`)));
  });
  remove(raw(expected));
  return changed;
}

/** What differs from the source. Also unstages it, so that `git diff` shows it. */
export async function findChanges({ context, source, sourceFiles }: Checkout): Promise<CopyChanges> {
  const args = ['ls-files', '--modified', '--others', '--exclude-standard', '-t', '-z'];
  const lines = rawRecords((await git(context.own, args, { brief: true })).bytes);
  const tagged = (tag: string): RawPath[] => lines.filter((line) => line.startsWith(tag)).map((line) => line.slice(2));
  const modified = tagged('C').filter((path) => sourceFiles.files.has(path));
  return {
    modified: toNames(source === 'disk' ? modified : await withoutUntouched(context, modified)),
    // A name with a slash at its end is a repository that a hook has made.
    created: toNames(tagged('?').filter((path) => !path.endsWith('/'))),
    staged: await unstage(context),
  };
}

/** The changes to a few modified or created files, as a patch against the source. */
export async function diffInCopy({ checkout }: { checkout: Checkout }, files: readonly string[]): Promise<string> {
  const { own, index } = checkout.context;
  const env = { ...PLAIN_PATHSPECS, GIT_INDEX_FILE: `${index}-for-diff` };
  const literal = (path: string): string => `:(literal)${path}`;
  shareIndex(index, env.GIT_INDEX_FILE);
  const created = files.filter(
    (path) => !checkout.sourceFiles.files.has(rawName(path)) && lstat(rawName(join(own.cwd, path))),
  );
  if (created.length > 0)
    await git(own, ['add', '--intent-to-add', '--force', '--', ...created.map(literal)], { env, brief: true });
  const args = ['-c', 'core.quotePath=false', 'diff-files', '-p', '--', ...files.map(literal)];
  return (await git(own, args, { env, brief: true })).stdout;
}

/** Reverts these modified files to the source and removes these created ones. */
export async function revertInCopy({ checkout }: { checkout: Checkout }, files: readonly string[]): Promise<void> {
  const { context, sourceFiles } = checkout;
  const paths = files.map(rawName);
  const lookAt = lookerIn(context.sync.roots.copy);
  for (const path of paths)
    if (!sourceFiles.files.has(path) && lookAt(path)) remove(`${context.sync.roots.copy}/${path}`);
  const modified = paths.filter((path) => sourceFiles.files.has(path));
  if (modified.length === 0) return;
  await git(context.own, [...LFS_OFFLINE, 'checkout-index', '--force', '-z', '--stdin'], { input: rawInput(modified) });
}
