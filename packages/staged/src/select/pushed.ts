import { git, type Repository } from '@hookline/git';
import { list } from '../listing.ts';
import { filesOf, isZero, resolveCommits } from './commits.ts';

/** What a ref becomes, and what it was on the remote. */
type Update = readonly [local: string, remote: string];

function parseUpdates(stdin: string): Update[] {
  return stdin.split('\n').flatMap((line): Update[] => {
    // Read from the end: the first field is what the user typed, and may hold spaces.
    const [local, , remote] = line.trim().split(' ').slice(-3);
    return local && remote && !isZero(local) ? [[local, remote]] : [];
  });
}

async function updatesByHand(repository: Repository): Promise<Update[]> {
  // `cat-file` would die on a branch without an upstream.
  const upstream = await git(repository, ['rev-parse', '-q', '--verify', '@{upstream}'], { accept: [1, 128] });
  return [['HEAD', upstream.stdout.trim()]];
}

async function touchedUpTo(
  repository: Repository,
  tip: string,
  alreadyThere: string,
  pathspecs: readonly string[],
): Promise<string[]> {
  const { bytes: input } = await git(repository, ['rev-list', tip, '--not', alreadyThere, '--']);
  if (input.length === 0) return [];
  const diff = ['diff-tree', '--stdin', '-r', '-c', '--root', '--no-commit-id', '--no-renames', '--name-only', '-z'];
  const [touched, present] = await Promise.all([
    list(repository, diff, pathspecs, { input }),
    filesOf(repository, tip),
  ]);
  return touched.filter((path) => present.has(path));
}

/** The files that the commits of a push touch, and that still exist at the tip of their ref. */
export async function pushedFiles(
  repository: Repository,
  remote: string,
  stdin: string,
  pathspecs: readonly string[],
): Promise<string[]> {
  // Git always names the remote, and sends no lines when there is nothing to push.
  const updates = remote || stdin.trim() ? parseUpdates(stdin) : await updatesByHand(repository);
  if (updates.length === 0) return [];
  const commits = await resolveCommits(repository, updates.flat());
  const remoteBranches = remote ? `--remotes=${remote}` : '--remotes';
  const found = new Map<string, string[]>();
  for (let at = 0; at < commits.length; at += 2) {
    const tip = commits[at];
    const alreadyThere = commits[at + 1] ?? remoteBranches;
    const range = `${alreadyThere} ${tip}`;
    if (tip && !found.has(range)) found.set(range, await touchedUpTo(repository, tip, alreadyThere, pathspecs));
  }
  return [...found.values()].flat();
}
