import { git, type Repository } from '@hookline/git';
import { query } from '@hookline/git/internal';
import { GITLINK, list, PLAIN_PATHSPECS } from '../listing.ts';
import type { Candidate } from './candidate.ts';
import { filesInCommit, isZero, resolveCommits } from './commits.ts';

/** A commit that a push sends a ref to. */
export interface PushedTip {
  readonly commit: string;
  /** The lines of pre-push's stdin that name it. */
  readonly lines: readonly string[];
  /** The commits that those refs have on the remote, where this repository has them too. */
  readonly bases: readonly string[];
}

interface RefUpdate {
  readonly line: string;
  readonly local: string;
  readonly remoteRef: string;
  readonly remote: string;
}

function parseUpdates(stdin: string): RefUpdate[] {
  return stdin.split('\n').flatMap((line): RefUpdate[] => {
    // Read from the end: the first field is what the user typed, and may hold spaces.
    const [local, remoteRef = '', remote] = line.trim().split(' ').slice(-3);
    return local && remote ? [{ line, local, remoteRef, remote }] : [];
  });
}

/** The names of the branches that pre-push's stdin updates or deletes on the remote. */
export function branchesPushedTo(stdin: string): string[] {
  return parseUpdates(stdin).flatMap(({ remoteRef }) => /^refs\/heads\/(.+)/.exec(remoteRef)?.[1] ?? []);
}

/** Whether a tip is a commit of `git notes`, whose tree is not the project. */
export function isNotesTip({ lines }: PushedTip): boolean {
  return parseUpdates(lines.join('\n')).some(({ remoteRef }) => remoteRef.startsWith('refs/notes/'));
}

const remoteBranches = (remote: string): string => (remote ? `--remotes=${remote}` : '--remotes');

/** Whether pre-push's stdin sends tags and nothing else, all of commits that a branch of the remote already has. */
export async function sendsOnlyPublishedTags(repository: Repository, remote: string, stdin: string): Promise<boolean> {
  const sent = parseUpdates(stdin).filter(({ local }) => !isZero(local));
  if (sent.length === 0 || !sent.every(({ remoteRef }) => remoteRef.startsWith('refs/tags/'))) return false;
  const input = sent.map(({ local }) => `${local}\n`).join('');
  const args = ['rev-list', '-1', '--stdin', '--not', remoteBranches(remote), '--'];
  const { status, stdout } = await git(repository, args, { input, accept: [128], brief: true });
  return status === 0 && stdout === '';
}

async function updatesOfHead(repository: Repository): Promise<RefUpdate[]> {
  // `cat-file` would die on a branch without an upstream.
  const upstream = await git(repository, ['rev-parse', '-q', '--verify', '@{upstream}'], { accept: [1, 128] });
  return [{ line: '', local: 'HEAD', remoteRef: '', remote: upstream.stdout.trim() }];
}

/** The distinct commits that a push sends, in Git's order. By hand, with no remote and no stdin, that is `HEAD`. */
export async function pushedTips(repository: Repository, remote: string, stdin: string): Promise<PushedTip[]> {
  // Git always names the remote, and sends no lines when there is nothing to push.
  const all = remote || stdin.trim() ? parseUpdates(stdin) : await updatesOfHead(repository);
  const updates = all.filter(({ local }) => !isZero(local));
  if (updates.length === 0) return [];
  const ids = updates.flatMap(({ local, remote }) => [local, remote]);
  const commits = await resolveCommits(repository, ids);
  const tips = new Map<string, { commit: string; lines: string[]; bases: string[] }>();
  for (const [at, { line }] of updates.entries()) {
    const [commit, base] = commits.slice(2 * at);
    if (!commit) continue;
    const tip = tips.get(commit) ?? { commit, lines: [], bases: [] };
    tips.set(commit, tip);
    tip.lines.push(line);
    if (base) tip.bases.push(base);
  }
  return [...tips.values()];
}

/** The files that the pushed commits touch. Commits that any branch of the remote has do not count. */
export async function pushedFiles(
  repository: Repository,
  remote: string,
  { commit, bases }: PushedTip,
  pathspecs: readonly string[],
): Promise<Candidate[]> {
  const onRemote = [...bases, remoteBranches(remote)];
  const [{ bytes: input }, present] = await Promise.all([
    query(repository, ['rev-list', commit, '--not', ...onRemote, '--'], { env: PLAIN_PATHSPECS }),
    filesInCommit(repository, commit),
  ]);
  if (input.length === 0) return [];
  const diff = ['diff-tree', '--stdin', '-r', '-c', '--root', '--no-commit-id', '--no-renames', '--ignore-submodules'];
  const touched = new Set(await list(repository, [...diff, '--name-only', '-z'], pathspecs, { input }));
  return [...touched]
    .map((path): Candidate => present.get(path) ?? { path, isDeleted: true })
    .filter(({ mode }) => mode !== GITLINK);
}
