import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { teamFilePath } from '@hookline/config';
import { currentBranch, git, type Repository } from '@hookline/git';
import { headCommit } from '@hookline/git/internal';
import { resolveCommits } from '@hookline/staged/internal';
import { HooklineError } from '../../error.ts';
import { isMadeByCi, queuedFor } from '../../setup/ci.ts';

/** The commits that `--from` and `--to` name, and their merge base. */
export interface CommitRange {
  readonly from: string;
  readonly tip: string;
  readonly base: string;
}

/** A commit whose message is checked. */
export interface Commit {
  readonly id: string;
  readonly parents: readonly string[];
  readonly message: string;
}

const DEEPEN = 'run `git fetch --unshallow`, or have CI fetch all history (`fetch-depth: 0`, `GIT_DEPTH: 0`)';

const isShallow = ({ commonDir }: Repository): boolean => existsSync(join(commonDir, 'shallow'));

async function hintForUnknownRef(repository: Repository, ref: string): Promise<string> {
  if (ref === '') return 'if a variable gives it, see that the variable is set';
  if (/^0{40,}$/.test(ref)) return 'CI gives zeros for the first push of a branch; name the main branch, or pass --all';
  if (ref.includes('..')) return 'give the two ends apart: --from <ref> --to <ref>';
  const [onRemote] = await resolveCommits(repository, [`origin/${ref}`]);
  if (onRemote) return `did you mean 'origin/${ref}'?`;
  const branch = /^origin\/([\w./-]+)$/.exec(ref)?.[1];
  if (branch) {
    const deepen = isShallow(repository) ? ' --unshallow' : '';
    return `check its spelling, or fetch it: \`git fetch${deepen} origin ${branch}:refs/remotes/${ref}\``;
  }
  return isShallow(repository) ? `this clone is shallow: ${DEEPEN}` : 'check its spelling, or fetch it';
}

async function requireCommit(repository: Repository, ref: string, flag: string): Promise<string> {
  const [id] = await resolveCommits(repository, [ref]);
  if (id) return id;
  const hint = ref === 'HEAD' ? 'this branch has no commit yet; pass --all' : await hintForUnknownRef(repository, ref);
  throw new HooklineError('bad-argument', `unknown ref '${ref}' for ${flag}`, hint);
}

/** Throws if a ref is unknown or the clone lacks the merge base. */
export async function resolveRange(repository: Repository, fromRef: string, toRef = 'HEAD'): Promise<CommitRange> {
  const from = await requireCommit(repository, fromRef, '--from');
  const tip = await requireCommit(repository, toRef, '--to');
  const base = (await git(repository, ['merge-base', from, tip], { accept: [1], brief: true })).stdout.trim();
  if (base) return { from, tip, base };
  const problem = `'${fromRef}' and '${toRef}' have no merge base`;
  throw isShallow(repository)
    ? new HooklineError('bad-argument', `${problem} in this shallow clone`, DEEPEN)
    : new HooklineError('bad-argument', problem, 'name a ref that shares history with it, or pass --all');
}

/** Whether a commit has the team file, as every commit of a project with team hooks does. */
async function hasTeamFile(repository: Repository, commit: string): Promise<boolean> {
  const args = ['ls-tree', '--full-tree', commit, '--', basename(teamFilePath('.'))];
  return (await git(repository, args, { brief: true })).stdout !== '';
}

/**
 * Whether a pushed commit belongs to another project, as the tip of `gh-pages` does: it has no team file, and shares no
 * commit with HEAD or with the remote's default branch. In a shallow clone nobody can tell.
 */
export async function isOtherProject(repository: Repository, remote: string, commit: string): Promise<boolean> {
  if (isShallow(repository) || (await headCommit(repository)) === commit) return false;
  // Only a clone knows the remote's HEAD, so the usual names of a default branch count too.
  const defaults = ['HEAD', 'main', 'master'].map((name) => `refs/remotes/${remote}/${name}`);
  const [head, named, ...usual] = await resolveCommits(repository, ['HEAD', ...defaults]);
  const ours = [head, ...(named ? [named] : usual)].filter((id) => id !== undefined);
  if (ours.length === 0) return false;
  const { status } = await git(repository, ['merge-base', commit, ...ours], { accept: [1], brief: true });
  return status === 1 && !(await hasTeamFile(repository, commit));
}

/** Whether HEAD is where any CI would check out a pull request that it has merged into the target branch. */
async function isOnTestMerge(repository: Repository): Promise<boolean> {
  const branch = await currentBranch(repository);
  return branch === undefined || queuedFor(branch) !== undefined;
}

/**
 * The commits of a range, oldest first. CI merges a pull request into its target branch, and a merge queue merges
 * several, one upon another. Nobody wrote the messages of those merges, so they are left out.
 */
export async function commitsOf(repository: Repository, range: CommitRange, isTipNamed: boolean): Promise<Commit[]> {
  const format = ['-z', '--no-show-signature', '--encoding=UTF-8', '--format=%H %P%n%B'];
  const { stdout } = await git(repository, ['log', '--topo-order', ...format, `${range.from}..${range.tip}`, '--']);
  const commits = stdout
    .split('\0')
    .slice(0, -1)
    .map((record): Commit => {
      const end = record.indexOf('\n');
      const [id = '', ...parents] = record.slice(0, end).trim().split(' ');
      return { id, parents, message: record.slice(end + 1) };
    });
  const byId = new Map(commits.map((commit) => [commit.id, commit]));
  const merges = new Set<Commit>();
  let below = byId.get(range.tip);
  for (; below && below.parents.length > 1; below = byId.get(below.parents[0] ?? '')) merges.add(below);
  // An author who merges the target into their branch has a commit of their own below that merge.
  const mayBeTestMerges = merges.size > 0 && below === undefined && !isTipNamed;
  const areTestMerges = isMadeByCi(repository.env, range.tip) || (mayBeTestMerges && (await isOnTestMerge(repository)));
  return commits.filter((commit) => !(areTestMerges && merges.has(commit))).reverse();
}
