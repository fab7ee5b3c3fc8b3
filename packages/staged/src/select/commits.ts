import { git, type Repository } from '@hookline/git';
import { askOnce } from '../answers.ts';
import { list, parseEntry, RAW_DIFF } from '../listing.ts';
import { type Candidate, parseCandidates } from './candidate.ts';

/** Whether this is the id that Git gives a hook for "no commit". */
export const isZero = (id: string): boolean => /^0+$/.test(id);

/** The commit that each name leads to; undefined where it leads to none in this repository. */
export async function resolveCommits(
  repository: Repository,
  names: readonly string[],
): Promise<(string | undefined)[]> {
  const input = names.map((name) => `${name.replaceAll('\n', ' ')}^{commit}\n`).join('');
  // A partial clone would otherwise ask its remote for an id that it lacks.
  const env = { GIT_NO_LAZY_FETCH: '1' };
  const { stdout } = await git(repository, ['cat-file', '--batch-check=%(objectname)'], { input, env, brief: true });
  const answers = stdout.split('\n');
  return names.map((_, at) => /^[0-9a-f]+$/.exec(answers[at] ?? '')?.[0]);
}

/** The id of the tree without files, which depends on the repository's hash function. */
export async function emptyTree(repository: Repository): Promise<string> {
  return (await git(repository, ['hash-object', '-t', 'tree', '--stdin'], { input: '', brief: true })).stdout.trim();
}

/** The files of `to` that differ from `from`: all of them if `from` is zeros, none if either is unknown. */
export async function changedBetween(
  repository: Repository,
  from: string,
  to: string,
  pathspecs: readonly string[],
): Promise<Candidate[]> {
  if (!from || !to || from === to) return [];
  const [known, after] = await resolveCommits(repository, [from, to]);
  const before = isZero(from) ? await emptyTree(repository) : known;
  if (!before || !after) return [];
  return parseCandidates(await list(repository, ['diff-tree', '-r', ...RAW_DIFF, before, after], pathspecs));
}

/** Every file and submodule in the commit or tree with this id, by path. */
export function filesInCommit(repository: Repository, id: string): Promise<ReadonlyMap<string, Candidate>> {
  return askOnce(repository, 'history', `tree ${id}`, async () => {
    const entries = (await list(repository, ['ls-tree', '-r', '-z', '--full-tree', id], [])).map(parseEntry);
    return new Map(entries.map(({ path, fields: [mode = '', , blob = ''] }) => [path, { path, mode, id: blob }]));
  });
}
