// The files that the user chooses with the arguments of `check` and `fix`.
import { dirname } from 'node:path';
import type { Repository } from '@hookline/git';
import { lookerIn, raw } from '../copy/raw-path.ts';
import { type IndexEntry, listIndex, readUnstaged } from '../index-file.ts';
import { GITLINK, list, parseDiff, RAW_DIFF, SYMLINK, UNTRACKED } from '../listing.ts';
import { bytesOf, inGitOrder } from '../names.ts';
import { NO_SIDE_EFFECTS, withScratchIndex } from '../scratch-index.ts';
import type { Candidate } from './candidate.ts';
import { changedBetween, emptyTree } from './commits.ts';

/** Which files are chosen. A `base` is a commit's id, or undefined where there is no commit yet. Paths count from the top. */
export type FileChoice =
  | { readonly kind: 'tracked' }
  | { readonly kind: 'changed-on-disk'; readonly base: string | undefined }
  | { readonly kind: 'changed-in-commit'; readonly base: string | undefined; readonly commit: string }
  | { readonly kind: 'paths'; readonly files: readonly string[]; readonly folders: readonly string[] };

/** The files of a choice, in Git's order and without submodules. */
export interface ChosenFiles {
  readonly files: readonly Candidate[];
  /** The chosen paths outside a sparse checkout, which `files` leaves out. */
  readonly sparse: readonly string[];
}

/** Each path, and what it means if the disk lacks that path. */
type PathsToStat = (readonly [path: string, ifMissing: 'deleted' | 'sparse'])[];

/** `regular` are paths that are known to be regular files on disk. */
function statFiles({ cwd }: Repository, candidates: PathsToStat, regular?: ReadonlySet<string>): ChosenFiles {
  const lookAt = lookerIn(raw(cwd));
  const fallbacks = new Map(candidates);
  const files: Candidate[] = [];
  const sparse: string[] = [];
  for (const path of inGitOrder([...fallbacks.keys()])) {
    if (regular?.has(path)) {
      files.push({ path });
      continue;
    }
    const stats = lookAt(bytesOf(path).toString('latin1'));
    if (stats?.isSymbolicLink()) files.push({ path, mode: SYMLINK });
    else if (stats?.isFile()) files.push({ path });
    else if (fallbacks.get(path) === 'sparse') sparse.push(path);
    else files.push({ path, isDeleted: true });
  }
  return { files, sparse };
}

function toStat(entries: readonly IndexEntry[]): PathsToStat {
  return entries
    .filter(({ mode }) => mode !== GITLINK)
    .map(({ path, flags }) => [path, flags.includes('skip-worktree') ? 'sparse' : 'deleted']);
}

/** Git finds the files that are unchanged several times faster than Node can stat them. */
async function allTracked(repository: Repository): Promise<ChosenFiles> {
  const [entries, unstaged] = await Promise.all([listIndex(repository, []), readUnstaged(repository, [])]);
  const plain = entries.filter(
    ({ path, mode, flags }) => mode.startsWith('100') && flags.length === 0 && !unstaged.has(path),
  );
  const regular = new Set(plain.map(({ path }) => path));
  return statFiles(repository, toStat(entries), regular);
}

async function untracked(repository: Repository): Promise<PathsToStat> {
  const paths = await list(repository, UNTRACKED, []);
  // A name with a final slash is another repository.
  return paths.filter((path) => !path.endsWith('/')).map((path) => [path, 'deleted']);
}

/** Only `git diff` leaves out files that were only touched. It rewrites the index, so it gets a copy. */
async function changedOnDisk(repository: Repository, base: string): Promise<PathsToStat> {
  const args = [...NO_SIDE_EFFECTS, '-c', 'diff.autoRefreshIndex=true', 'diff', ...RAW_DIFF, base];
  const diff = await withScratchIndex(repository, 'copy', (scratch) => list(scratch, args, []));
  return parseDiff(diff)
    .filter(({ mode }) => mode !== GITLINK)
    .map(({ path, status }) => [path, status === 'D' ? 'deleted' : 'sparse']);
}

async function below(repository: Repository, folders: ReadonlySet<string>): Promise<PathsToStat> {
  if (folders.size === 0) return [];
  const isBelow = (path: string): boolean => path !== '.' && (folders.has(dirname(path)) || isBelow(dirname(path)));
  return [...toStat(await listIndex(repository, [])), ...(await untracked(repository))].filter(([path]) =>
    isBelow(path),
  );
}

/** Lists the files of a choice. It leaves the index as it is. */
export async function listChosenFiles(repository: Repository, choice: FileChoice): Promise<ChosenFiles> {
  if (choice.kind === 'tracked') return allTracked(repository);
  if (choice.kind === 'paths') {
    const named: PathsToStat = choice.files.map((path) => [path, 'deleted']);
    return statFiles(repository, [...named, ...(await below(repository, new Set(choice.folders)))]);
  }
  if (choice.kind === 'changed-on-disk') {
    const base = choice.base ?? (await emptyTree(repository));
    return statFiles(repository, [...(await changedOnDisk(repository, base)), ...(await untracked(repository))]);
  }
  return { files: await changedBetween(repository, choice.base ?? '0', choice.commit, []), sparse: [] };
}
