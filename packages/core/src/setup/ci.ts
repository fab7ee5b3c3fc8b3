// What GitHub Actions and GitLab CI say about the commit that they have checked out.
import type { GitContext } from '@hookline/git';

type Env = GitContext['env'];

/** The branch that a branch of GitHub's merge queue is to be merged into; undefined for any other branch. */
export const queuedFor = (branch: string): string | undefined =>
  /^gh-readonly-queue\/(.+)\/pr-\d+-\w+$/.exec(branch)?.[1];

/** The branch of a pull request, or else the branch that was pushed. Undefined for a tag, and outside CI. */
export function branchInCi(env: Env): string | undefined {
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

/** Whether the job runs for a merge queue, a merge train or a merged-results pipeline. */
export const isTestingMerge = (env: Env): boolean =>
  env.GITHUB_EVENT_NAME === 'merge_group' ||
  /^(merge_train|merged_result)$/.test(env.CI_MERGE_REQUEST_EVENT_TYPE ?? '');
