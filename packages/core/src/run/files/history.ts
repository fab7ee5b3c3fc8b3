import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { currentBranch, git, type Repository } from '@hookline/git';
import { resolveCommits } from '@hookline/staged/internal';
import { HooklineError } from '../../error.ts';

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

/**
 * The commits of a range, oldest first. For a pull request, CI checks out a merge into the target branch on a detached
 * HEAD. Nobody wrote its message and it is never pushed, so it is left out unless `--to` names it.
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
  const [target, merged] = commits[0]?.parents ?? [];
  const mergesIntoTarget = merged !== undefined && !commits.some(({ id }) => id === target);
  const isTestMerge = mergesIntoTarget && !isTipNamed && (await currentBranch(repository)) === undefined;
  return commits.slice(isTestMerge ? 1 : 0).reverse();
}
