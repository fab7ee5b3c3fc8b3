import { git, type Repository } from '@hookline/git';
import { list } from '../listing.ts';
import { bytesOf } from '../names.ts';
import type { Candidate } from './candidate.ts';
import { emptyTree } from './commits.ts';
import { UNSEEN, withScratchIndex } from './scratch-index.ts';
import { explainPathspecs, type FileFilter, narrow } from './select.ts';

const PLAIN = [...UNSEEN, '-c', 'core.sparseCheckout=false', '-c', 'core.fsmonitor=', '-c', 'core.protectNTFS=false'];

/** For each filter, the paths that match its pathspecs. Git matches only what it lists, so they are put in an index. */
async function matchesIn(
  repository: Repository,
  files: readonly Candidate[],
  filters: readonly FileFilter[],
): Promise<Set<string>[]> {
  if (files.length === 0 || filters.every(({ pathspecs }) => pathspecs.length === 0)) return [];
  const anyId = await emptyTree(repository);
  const input = Buffer.concat(files.map(({ path }) => bytesOf(`100644 ${anyId}\t${path}\0`)));
  return withScratchIndex(repository, 'empty', async (scratch) => {
    await git(scratch, [...PLAIN, 'update-index', '-z', '--index-info'], { input, brief: true });
    const match = async ({ pathspecs }: FileFilter): Promise<Set<string>> => {
      if (pathspecs.length === 0) return new Set();
      const listing = list(scratch, [...PLAIN, 'ls-files', '-z'], pathspecs);
      return new Set(await listing.catch((error) => explainPathspecs(error, pathspecs)));
    };
    return Promise.all(filters.map(match));
  });
}

/** For each filter, the files that it lets through. They need be in no index and no commit. */
export async function applyFilters(
  repository: Repository,
  files: readonly Candidate[],
  filters: readonly FileFilter[],
): Promise<string[][]> {
  // One index cannot hold both a deleted file and the files of a folder that has taken its name.
  const deleted = await matchesIn(
    repository,
    files.filter(({ isDeleted }) => isDeleted),
    filters,
  );
  const present = await matchesIn(
    repository,
    files.filter(({ isDeleted }) => !isDeleted),
    filters,
  );
  return Promise.all(
    filters.map((filter, at) => {
      const matches = ({ path, isDeleted }: Candidate): boolean => !!(isDeleted ? deleted : present)[at]?.has(path);
      return narrow(
        repository,
        undefined,
        files.filter((file) => filter.pathspecs.length === 0 || matches(file)),
        filter,
      );
    }),
  );
}
