import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Repository } from '@hookline/git';
import { askOnce } from '../answers.ts';
import { list, RAW_DIFF } from '../listing.ts';
import { type Candidate, parseCandidates } from './candidate.ts';
import { emptyTree, resolveCommits } from './commits.ts';

const DIFF_INDEX = ['diff-index', '--cached', '--ita-invisible-in-index'];

async function diffAgainstHead(
  repository: Repository,
  options: readonly string[],
  pathspecs: readonly string[],
): Promise<string[]> {
  try {
    return await list(repository, [...DIFF_INDEX, ...options, 'HEAD'], pathspecs);
  } catch (error) {
    // Only a first commit has no HEAD, so the others do not pay for this check.
    const [head] = await resolveCommits(repository, ['HEAD']);
    if (head) throw error;
    return list(repository, [...DIFF_INDEX, ...options, await emptyTree(repository)], pathspecs);
  }
}

/** The files where the index differs from `HEAD`. */
export function stagedFiles(repository: Repository, pathspecs: readonly string[]): Promise<readonly Candidate[]> {
  return askOnce(repository, 'index', ['staged', ...pathspecs].join('\0'), async () =>
    parseCandidates(await diffAgainstHead(repository, RAW_DIFF, pathspecs)),
  );
}

/** The parents besides `HEAD` of the merge that is under way. Before pre-merge-commit, only the environment has them. */
function mergedCommits({ gitDir, env }: Repository): string[] {
  const record = join(gitDir, 'MERGE_HEAD');
  if (existsSync(record)) return readFileSync(record, 'utf8').match(/^[0-9a-f]{40,}/gm) ?? [];
  return Object.keys(env).flatMap((name) => /^GITHEAD_([0-9a-f]{40,})$/.exec(name)?.[1] ?? []);
}

/** The staged files that differ from every parent: in a merge, the others are someone else's work. */
export async function changedFromAllParents(repository: Repository, files: readonly Candidate[]): Promise<Candidate[]> {
  const named = mergedCommits(repository);
  let own = [...files];
  for (const parent of named.length > 0 ? await resolveCommits(repository, named) : []) {
    if (!parent) continue;
    const differing = new Set(await list(repository, [...DIFF_INDEX, '--name-only', '-z', parent], []));
    own = own.filter(({ path }) => differing.has(path));
  }
  return own;
}

/** Whether a commit of the index would record nothing: no change, and no merge. */
export async function isEmptyCommit(repository: Repository): Promise<boolean> {
  if (mergedCommits(repository).length > 0) return false;
  return (await diffAgainstHead(repository, ['--name-only', '-z', '--ignore-submodules=none'], [])).length === 0;
}
