// What GitHub Actions and GitLab CI say about the commit that they have checked out.
import { currentBranch, type GitContext, type Repository } from '@hookline/git';

type Env = GitContext['env'];

/** The branch that a branch of GitHub's merge queue is to be merged into; undefined for any other branch. */
export const queuedFor = (branch: string): string | undefined =>
  /^gh-readonly-queue\/(.+)\/pr-\d+-\w+$/.exec(branch)?.[1];

/** The branch of a pull request, or else the branch that was pushed. Undefined for a tag, and outside CI. */
function branchInCi(env: Env): string | undefined {
  const pushedOnGitHub = env.GITHUB_REF?.match(/^refs\/heads\/(.+)/)?.[1];
  const names = [
    env.GITHUB_HEAD_REF,
    env.GITHUB_REF === undefined && env.GITHUB_REF_TYPE !== 'tag' ? env.GITHUB_REF_NAME : pushedOnGitHub,
    env.CI_MERGE_REQUEST_SOURCE_BRANCH_NAME,
    env.CI_COMMIT_BRANCH,
    env.CI_COMMIT_TAG ? undefined : env.CI_COMMIT_REF_NAME,
  ];
  return names.find((name) => name);
}

/** The branch that `branch` keys go by when a person or a CI job starts hooks. `named` outranks all else. */
export async function branchOfJob(repository: Repository, named?: string): Promise<string | undefined> {
  const name = named || ((await currentBranch(repository)) ?? branchInCi(repository.env));
  return name && (queuedFor(name) ?? name.replace(/^refs\/heads\//, ''));
}

/** Whether CI says that it has made this commit, to try a pull request or a merge queue on the target branch. */
export function isMadeByCi(env: Env, commit: string): boolean {
  const triesMerge =
    env.GITHUB_EVENT_NAME === 'merge_group' ||
    /^refs\/pull\/\d+\/merge$/.test(env.GITHUB_REF ?? '') ||
    /^(merge_train|merged_result)$/.test(env.CI_MERGE_REQUEST_EVENT_TYPE ?? '');
  return triesMerge && commit === (env.GITHUB_SHA ?? env.CI_COMMIT_SHA ?? commit);
}
