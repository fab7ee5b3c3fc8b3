import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { git, type Repository } from '@hookline/git';
import { askOnce, indexFile, isIndexSmall, knownAnswer } from './answers.ts';
import { reasonOf } from './error.ts';
import { GITLINK, list, parseDiff, parseEntry, RAW_DIFF, UNTRACKED } from './listing.ts';
import { joinRecords } from './names.ts';
import { knownStatus } from './status.ts';

export { indexFile };

/** The flags of an index entry that make Git ignore its file in the work tree. */
export const INDEX_FLAGS = ['assume-unchanged', 'skip-worktree'] as const;

/** A file as the index has it. */
export interface IndexEntry {
  readonly path: string;
  readonly mode: string;
  readonly id: string;
  readonly isUnmerged: boolean;
  readonly flags: readonly (typeof INDEX_FLAGS)[number][];
}

// Git tries each pathspec on each entry. Past a few, it is quicker to list everything.
const MOST_PATHSPECS = 24;

const narrowTo = (files: readonly string[]): string[] =>
  files.length > MOST_PATHSPECS ? [] : files.map((file) => `:(literal)${file}`);

/**
 * The temporary indexes of the commit, which Git deletes if it fails. `commit -a`, `-i` and `-p` use
 * `index.lock`. `commit <path>` commits from `next-index-<pid>.lock`, and has an `index.lock` too.
 */
export function temporaryIndexes(repository: Repository): string[] {
  const own = indexFile(repository);
  if (!own.endsWith('.lock')) return [];
  const next = join(repository.gitDir, 'index.lock');
  return /^next-index-\d+\.lock$/.test(basename(own)) && existsSync(next) ? [own, next] : [own];
}

const indexQuestion = (pathspecs: readonly string[]): string => ['entries', ...pathspecs].join('\0');

/** The index entries that match the pathspecs. */
export function listIndex(repository: Repository, pathspecs: readonly string[]): Promise<readonly IndexEntry[]> {
  return askOnce(repository, 'index', indexQuestion(pathspecs), async () =>
    parseIndex(await list(repository, ['ls-files', '--stage', '-v', '-z'], pathspecs)),
  );
}

function parseIndex(lines: readonly string[]): IndexEntry[] {
  return lines.map(parseEntry).map(({ path, fields: [tag = '', mode = '', id = '', stage] }) => {
    const isSet = { 'assume-unchanged': /[a-z]/.test(tag), 'skip-worktree': /s/i.test(tag) };
    return { path, mode, id, isUnmerged: stage !== '0', flags: INDEX_FLAGS.filter((flag) => isSet[flag]) };
  });
}

/** The entries of these files, without submodules and unmerged files. */
export async function readEntries(repository: Repository, files: readonly string[]): Promise<IndexEntry[]> {
  if (files.length === 0) return [];
  const wanted = new Set(files);
  const all = knownAnswer<readonly IndexEntry[]>(repository, 'index', indexQuestion([]));
  const entries = await (all ?? listIndex(repository, isIndexSmall(repository) ? [] : narrowTo(files)));
  return entries.filter(({ path, mode, isUnmerged }) => wanted.has(path) && !isUnmerged && mode !== GITLINK);
}

/** Git's status letter for each of these files that may differ from its entry. `A` is an intent to add. */
export async function readUnstaged(
  repository: Repository,
  files: readonly string[],
): Promise<ReadonlyMap<string, string>> {
  const status = knownStatus(repository);
  if (status) return (await status).unstaged;
  const lines = await list(repository, ['diff-files', '--ita-invisible-in-index', ...RAW_DIFF], narrowTo(files));
  return new Map(parseDiff(lines).map(({ path, status }) => [path, status]));
}

/** The untracked files among `files`. */
export async function readUntracked(repository: Repository, files: readonly string[]): Promise<string[]> {
  if (files.length === 0) return [];
  const untracked = new Set(await list(repository, UNTRACKED, narrowTo(files)));
  return files.filter((file) => untracked.has(file));
}

const LOCK_WAITS_MS = [10, 40, 150, 400];

/** Runs `update-index` on a list of any length. The last option must be one that reads stdin. */
export async function updateIndex(
  repository: Repository,
  options: readonly string[],
  lines: readonly string[],
  index: string = indexFile(repository),
): Promise<void> {
  if (lines.length === 0) return;
  const settings = { input: joinRecords(lines), env: { GIT_INDEX_FILE: index }, brief: true };
  const update = (): Promise<unknown> => git(repository, ['update-index', '-z', ...options], settings);
  // A `git status` from an editor or a parallel hook holds the lock for a moment.
  for (const wait of LOCK_WAITS_MS) {
    try {
      await update();
      return;
    } catch (error) {
      if (!/\.lock': File exists/.test(reasonOf(error))) throw error;
      await sleep(wait);
    }
  }
  await update();
}

/** Writes the staged version of each entry under a folder, as a checkout would: filters and line ends applied. */
export async function checkOutTo(
  repository: Repository,
  entries: readonly IndexEntry[],
  folder: string,
): Promise<void> {
  if (entries.length === 0) return;
  const args = ['checkout-index', '-z', `--prefix=${folder}/`, '--stdin'];
  const input = joinRecords(entries.map(({ path }) => path));
  if (entries.some(({ flags }) => flags.includes('skip-worktree'))) {
    // Git before 2.36 neither knows nor needs this option.
    const { status } = await git(repository, [...args, '--ignore-skip-worktree-bits'], { input, accept: [129] });
    if (status === 0) return;
  }
  await git(repository, args, { input, brief: true });
}
