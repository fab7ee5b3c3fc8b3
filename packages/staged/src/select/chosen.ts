// The files that a person chooses for `check` and `fix`, where an event has Git choose them.
import { dirname } from 'node:path';
import type { Repository } from '@hookline/git';
import { lookerIn, raw } from '../copy/raw-path.ts';
import { GITLINK, list, parseDiff, parseEntry, RAW_DIFF, SYMLINK } from '../listing.ts';
import { bytesOf, inGitOrder } from '../names.ts';
import type { Candidate } from './candidate.ts';
import { changedBetween, emptyTree } from './commits.ts';
import { UNSEEN, withScratchIndex } from './scratch-index.ts';

/** Which files are chosen. A `base` is a commit's id, or undefined where there is no commit yet. Paths count from the top. */
export type FileChoice =
  | { readonly kind: 'tracked' }
  | { readonly kind: 'changed-on-disk'; readonly base: string | undefined }
  | { readonly kind: 'changed-in-commit'; readonly base: string | undefined; readonly commit: string }
  | { readonly kind: 'paths'; readonly files: readonly string[]; readonly folders: readonly string[] };

/** The files of a choice, in Git's order and without submodules. */
export interface ChosenFiles {
  readonly files: readonly Candidate[];
  /** Those that a sparse checkout keeps off the disk. They are not among `files`. */
  readonly sparse: readonly string[];
}

/** For each path, what it is if the disk does not have it. */
type Listed = (readonly [path: string, otherwise: 'deleted' | 'sparse'])[];

function asOnDisk({ cwd }: Repository, candidates: Listed): ChosenFiles {
  const lookAt = lookerIn(raw(cwd));
  const fallbacks = new Map(candidates);
  const files: Candidate[] = [];
  const sparse: string[] = [];
  for (const path of inGitOrder([...fallbacks.keys()])) {
    const stats = lookAt(bytesOf(path).toString('latin1'));
    if (stats?.isSymbolicLink()) files.push({ path, mode: SYMLINK });
    else if (stats?.isFile()) files.push({ path });
    else if (fallbacks.get(path) === 'sparse') sparse.push(path);
    else files.push({ path, isDeleted: true });
  }
  return { files, sparse };
}

async function tracked(repository: Repository): Promise<Listed> {
  const entries = (await list(repository, ['ls-files', '--stage', '-t', '-z'], [])).map(parseEntry);
  return entries
    .filter(({ fields }) => fields[1] !== GITLINK)
    .map(({ path, fields }) => [path, fields[0] === 'S' ? 'sparse' : 'deleted']);
}

async function untracked(repository: Repository): Promise<Listed> {
  const paths = await list(repository, ['ls-files', '--others', '--exclude-standard', '-z'], []);
  // A name with a final slash is another repository.
  return paths.filter((path) => !path.endsWith('/')).map((path) => [path, 'deleted']);
}

/** Only `git diff` passes over a file that was touched and not changed. It also rewrites the index that it reads. */
async function changedOnDisk(repository: Repository, base: string): Promise<Listed> {
  const args = [...UNSEEN, '-c', 'diff.autoRefreshIndex=true', 'diff', ...RAW_DIFF, base];
  const diff = await withScratchIndex(repository, 'own', (scratch) => list(scratch, args, []));
  return parseDiff(diff)
    .filter(({ mode }) => mode !== GITLINK)
    .map(({ path, status }) => [path, status === 'D' ? 'deleted' : 'sparse']);
}

async function below(repository: Repository, folders: ReadonlySet<string>): Promise<Listed> {
  if (folders.size === 0) return [];
  const isBelow = (path: string): boolean => path !== '.' && (folders.has(dirname(path)) || isBelow(dirname(path)));
  return [...(await tracked(repository)), ...(await untracked(repository))].filter(([path]) => isBelow(path));
}

/** Lists the files of a choice. It leaves the index as it is. */
export async function listChosenFiles(repository: Repository, choice: FileChoice): Promise<ChosenFiles> {
  if (choice.kind === 'tracked') return asOnDisk(repository, await tracked(repository));
  if (choice.kind === 'paths') {
    const named: Listed = choice.files.map((path) => [path, 'deleted']);
    return asOnDisk(repository, [...named, ...(await below(repository, new Set(choice.folders)))]);
  }
  if (choice.kind === 'changed-on-disk') {
    const base = choice.base ?? (await emptyTree(repository));
    return asOnDisk(repository, [...(await changedOnDisk(repository, base)), ...(await untracked(repository))]);
  }
  return { files: await changedBetween(repository, choice.base ?? '0', choice.commit, []), sparse: [] };
}
