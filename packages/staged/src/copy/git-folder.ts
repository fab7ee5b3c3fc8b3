// A copy is a repository of its own that borrows the user's objects, so no Git command in it can write to theirs.
import {
  constants,
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  readFileSync,
  renameSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';

import { dirname, join, resolve } from 'node:path';
import { currentBranch, type Repository } from '@hookline/git';
import { query } from '@hookline/git/internal';
import { bytes, entriesOf, isWritableFolder, lstat, type RawPath, raw, remove } from './raw-path.ts';

/** The files of a Git directory, by their path in it. */
export type GitFiles = Readonly<Record<string, RawPath>>;

const readRaw = (path: string): RawPath | undefined => (existsSync(path) ? readFileSync(path, 'latin1') : undefined);

function readFiles(folder: string, names: readonly string[]): GitFiles {
  return Object.fromEntries(
    names.flatMap((name) => {
      const text = readRaw(join(folder, name));
      return text === undefined ? [] : [[name, text]];
    }),
  );
}

/** The text of `objects/info/alternates` that lends the objects of the repository, and those of other folders. */
export function alternates({ cwd, env, commonDir }: Repository, ...others: readonly string[]): RawPath {
  const incoming = env.GIT_OBJECT_DIRECTORY ? [resolve(cwd, env.GIT_OBJECT_DIRECTORY)] : [];
  const line = (path: string): string =>
    path.includes('\n') ? `"${path.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"\n` : `${path}\n`;
  return raw([...others, ...incoming, join(commonDir, 'objects')].map(line).join(''));
}

/** The files beside the config that decide what a checkout holds. */
export function readCheckoutFiles({ commonDir, gitDir }: Repository): GitFiles {
  return {
    ...readFiles(commonDir, ['shallow', 'info/attributes', 'info/exclude', 'info/grafts']),
    ...readFiles(gitDir, ['info/sparse-checkout']),
  };
}

/** The user's refs, with HEAD at `head`: on their branch if that is where it stands, else detached. */
export async function readRefs(repository: Repository, head: string | undefined): Promise<GitFiles> {
  const format = '--format=%(HEAD)%(objectname) %(refname) %(symref)';
  const lines = (await query(repository, ['for-each-ref', format])).bytes.toString('latin1').split('\n').slice(0, -1);
  const refs = lines.map((line) => {
    const [id = '', name = '', target] = line.slice(1).split(' ');
    return { id, name, target, isCurrent: line.startsWith('*') };
  });
  const current = refs.find(({ isCurrent }) => isCurrent);
  const branch = head
    ? current?.id === head && current.name
    : `refs/heads/${raw((!current && (await currentBranch(repository))) || 'unborn')}`;
  const symbolic = refs.filter(({ target }) => target);
  const plain = refs.filter(({ name, target }) => !target && name !== 'refs/stash');
  return {
    ...Object.fromEntries(symbolic.map(({ name, target }) => [bytes(name).toString(), `ref: ${target}\n`])),
    ...(branch || !current ? readFiles(repository.gitDir, ['MERGE_HEAD', 'MERGE_MSG']) : {}),
    'packed-refs': plain.map(({ id, name }) => `${id} ${name}\n`).join(''),
    HEAD: branch ? `ref: ${branch}\n` : `${head}\n`,
  };
}

/** Every Git directory has these folders. They stay, since removing a folder takes many times longer than removing a file. */
const USUAL_FOLDERS = new Set(['', '/info', '/objects', '/objects/info', '/refs', '/refs/heads']);

/** Removes all that a Git directory holds. */
export function clearGitFolder(folder: string, below: RawPath = ''): void {
  const path = raw(folder) + below;
  if (!USUAL_FOLDERS.has(below) || !isWritableFolder(lstat(path))) remove(path);
  else for (const { name } of entriesOf(path)) clearGitFolder(folder, `${below}/${name}`);
}

/** Makes a Git directory anew. */
export function writeGitFolder(folder: string, files: GitFiles): void {
  clearGitFolder(folder);
  mkdirSync(join(folder, 'refs'), { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes(text));
  }
}

/** Duplicates an index with its mtime, which Git relies on. A hard link is safe: Git only ever replaces an index. */
export function shareIndex(from: string, to: string): void {
  const draft = `${to}.draft`;
  remove(raw(draft));
  if (!existsSync(from)) {
    remove(raw(to));
    return;
  }
  try {
    linkSync(from, draft);
  } catch {
    copyFileSync(from, draft, constants.COPYFILE_EXCL);
    const { atime, mtime } = statSync(from);
    utimesSync(draft, atime, mtime);
  }
  renameSync(draft, to);
  // Renaming does nothing where both names already belong to one file.
  remove(raw(draft));
}

/** Lines for `info/exclude` that match exactly these paths, be they links or folders. */
export function excludeText(paths: readonly RawPath[]): RawPath {
  return paths.map((path) => `/${path.replace(/[\\*?[ ]/g, '\\$&').replace(/[\r\n]/g, '?')}\n`).join('');
}
