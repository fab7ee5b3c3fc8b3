import { git, type Repository } from '@hookline/git';
import { GITLINK, list, parseDiff, parseEntry, RAW_DIFF } from '../listing.ts';

/** Whether this is the id that Git gives a hook for "no commit". */
export function isZero(id: string): boolean {
  return /^0+$/.test(id);
}

/** The commit that each name leads to; undefined where it leads to none in this repository. */
export async function resolveCommits(
  repository: Repository,
  names: readonly string[],
): Promise<(string | undefined)[]> {
  const input = names.map((name) => `${name.replaceAll('\n', ' ')}^{commit}\n`).join('');
  // A partial clone would otherwise ask its remote for an id that it lacks.
  const env = { GIT_NO_LAZY_FETCH: '1' };
  const { stdout } = await git(repository, ['cat-file', '--batch-check=%(objectname)'], { input, env });
  const answers = stdout.split('\n');
  return names.map((_, at) => /^[0-9a-f]+$/.exec(answers[at] ?? '')?.[0]);
}

/** The id of the tree without files, which depends on the repository's hash function. */
export async function emptyTree(repository: Repository): Promise<string> {
  return (await git(repository, ['hash-object', '-t', 'tree', '--stdin'], { input: '' })).stdout.trim();
}

/** The files that a diff leaves in place on its new side. */
export function survivors(diff: readonly string[]): string[] {
  return parseDiff(diff)
    .filter(({ mode, status }) => status !== 'D' && status !== 'U' && mode !== GITLINK)
    .map(({ path }) => path);
}

/** The files of `to` that differ from `from`: all of them if `from` is zeros, none if either is unknown. */
export async function changedBetween(
  repository: Repository,
  from: string,
  to: string,
  pathspecs: readonly string[],
): Promise<string[]> {
  if (!from || !to || from === to) return [];
  const [known, after] = await resolveCommits(repository, [from, to]);
  const before = isZero(from) ? await emptyTree(repository) : known;
  if (!before || !after) return [];
  return survivors(await list(repository, ['diff-tree', '-r', ...RAW_DIFF, before, after], pathspecs));
}

/** Every file in a commit. */
export async function filesOf(repository: Repository, commit: string): Promise<Set<string>> {
  const entries = (await list(repository, ['ls-tree', '-r', '-z', '--full-tree', commit], [])).map(parseEntry);
  return new Set(entries.filter(({ fields }) => fields[0] !== GITLINK).map(({ path }) => path));
}
