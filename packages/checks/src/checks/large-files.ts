import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { git } from '@hookline/git';
import { records } from '@hookline/git/internal';
import type { CheckedFile, FileReader } from '../files.ts';
import { type CheckFinding, formatSize } from '../finding.ts';

/** `hookline init --dev-dependency` has the project commit this. */
const OWN_PACKAGE = /(^|\/)\.hookline\/hookline-[^/]*\.tgz$/;

/** The commits that others have already: the parents of the next commit, or where a commit leaves the remotes. */
async function basesOf({ context, version }: FileReader): Promise<string[]> {
  const ask = async (...args: string[]): Promise<string> => (await git(context, args, { brief: true })).stdout;
  if (typeof version === 'object') {
    return (await ask('rev-list', '--boundary', version.commit, '--not', '--remotes')).match(/(?<=^-)\w+/gm) ?? [];
  }
  const mergeHead = resolve(context.cwd, (await ask('rev-parse', '--git-path', 'MERGE_HEAD')).trimEnd());
  // Before pre-merge-commit, only the environment names what is merged.
  const merged = existsSync(mergeHead) ? readFileSync(mergeHead, 'utf8') : Object.keys(context.env).join('\n');
  const names = ['HEAD', ...(merged.match(/(?<=^|^GITHEAD_)[\da-f]{40,}$/gm) ?? [])];
  return (await ask('rev-list', '--no-walk', '--ignore-missing', ...names, '--')).match(/\w+/g) ?? [];
}

/** The files that no base has, under this name or, before a rename, under another. */
async function newFiles(reader: FileReader, files: readonly CheckedFile[]): Promise<readonly CheckedFile[]> {
  const { context, version } = reader;
  let remaining = files;
  for (const base of await basesOf(reader)) {
    const options = ['-r', '-z', '-M', '--name-only', '--diff-filter=A', base];
    const args =
      typeof version === 'object' ? ['diff-tree', ...options, version.commit] : ['diff-index', '--cached', ...options];
    const added = new Set(records((await git(context, [...args, '--'], { brief: true })).bytes));
    remaining = remaining.filter(({ path }) => added.has(path));
  }
  return remaining;
}

export async function largeFiles(
  reader: FileReader,
  files: readonly CheckedFile[],
  limit: number,
  onlyNew: boolean,
): Promise<CheckFinding[]> {
  // The blob of a file in Git LFS is a small pointer. A large blob means that the filter has not run.
  const isInLfs = ({ attributes, id, size }: CheckedFile): boolean =>
    attributes.filter === 'lfs' && (id === undefined || size < 1024);
  const large = files.filter((file) => file.size > limit && !isInLfs(file) && !OWN_PACKAGE.test(file.path));
  const refused = onlyNew && large.length > 0 ? await newFiles(reader, large) : large;
  return refused.map(({ path, size, attributes }) => {
    const advice =
      attributes.filter === 'lfs'
        ? 'run `git lfs install`, then `git add --renormalize` on it'
        : "keep it out of Git, track it with Git LFS, or leave it out of the hook's `files`";
    return { path, message: `${formatSize(size)} is more than ${formatSize(limit)}; ${advice}` };
  });
}
