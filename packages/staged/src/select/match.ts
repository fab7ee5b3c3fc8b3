import { git, type Repository } from '@hookline/git';
import { list } from '../listing.ts';
import { bytesOf } from '../names.ts';
import { NO_SIDE_EFFECTS, withScratchIndex } from '../scratch-index.ts';
import type { Candidate } from './candidate.ts';
import { emptyTree } from './commits.ts';
import { applyFilter, explainPathspecs, type FileFilter } from './select.ts';

const PATHS_ONLY = [
  ...NO_SIDE_EFFECTS,
  '-c',
  'core.sparseCheckout=false',
  '-c',
  'core.fsmonitor=',
  '-c',
  'core.protectNTFS=false',
];

/** For each filter, the paths of an index that match its pathspecs. */
export function matchIndex(repository: Repository, filters: readonly FileFilter[]): Promise<Set<string>[]> {
  const match = async ({ pathspecs }: FileFilter): Promise<Set<string>> => {
    if (pathspecs.length === 0) return new Set();
    const listing = list(repository, [...PATHS_ONLY, 'ls-files', '-z'], pathspecs);
    return new Set(await listing.catch((error) => explainPathspecs(error, pathspecs)));
  };
  return Promise.all(filters.map(match));
}

/** For each filter, the paths that match its pathspecs. Git can match only in an index, so the paths go into one. */
async function matchesIn(
  repository: Repository,
  files: readonly Candidate[],
  filters: readonly FileFilter[],
): Promise<Set<string>[]> {
  if (files.length === 0 || filters.every(({ pathspecs }) => pathspecs.length === 0)) return [];
  const anyId = await emptyTree(repository);
  const input = Buffer.concat(files.map(({ path }) => bytesOf(`100644 ${anyId}\t${path}\0`)));
  return withScratchIndex(repository, 'empty', async (scratch) => {
    await git(scratch, [...PATHS_ONLY, 'update-index', '-z', '--index-info'], { input, brief: true });
    return matchIndex(scratch, filters);
  });
}

/** For each filter, the files that it lets through. If all are tracked, pass the answer of {@link matchIndex} to save time. */
export async function applyFilters(
  repository: Repository,
  files: readonly Candidate[],
  filters: readonly FileFilter[],
  inIndex?: readonly Set<string>[],
): Promise<string[][]> {
  // One index cannot hold both a deleted file and the files of a folder that has taken its name.
  const [deletedFiles, presentFiles] = [
    files.filter((file) => file.isDeleted),
    files.filter((file) => !file.isDeleted),
  ];
  const deleted = inIndex ?? (await matchesIn(repository, deletedFiles, filters));
  const present = inIndex ?? (await matchesIn(repository, presentFiles, filters));
  return Promise.all(
    filters.map((filter, at) => {
      const matches = ({ path, isDeleted }: Candidate): boolean => !!(isDeleted ? deleted : present)[at]?.has(path);
      return applyFilter(repository, filter.pathspecs.length === 0 ? files : files.filter(matches), filter);
    }),
  );
}
