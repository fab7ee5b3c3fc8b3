import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { commitFiles, event, hooklineWith } from './project.ts';

test.for([
  ['a pull request on GitHub', { GITHUB_HEAD_REF: 'release/1', GITHUB_REF: 'refs/pull/1/merge' }, [], 1],
  ['a pull request from another branch', { GITHUB_HEAD_REF: 'topic', GITHUB_BASE_REF: 'release/1' }, [], 0],
  ['a push on GitHub', { GITHUB_HEAD_REF: '', GITHUB_REF: 'refs/heads/release/1' }, [], 1],
  ['a tag on GitHub', { GITHUB_REF: 'refs/tags/release/1', GITHUB_REF_NAME: 'release/1' }, [], 0],
  ['a merge queue', { GITHUB_REF: 'refs/heads/gh-readonly-queue/release/1/pr-7-0a1b' }, [], 1],
  ['a merge request on GitLab', { CI_MERGE_REQUEST_SOURCE_BRANCH_NAME: 'release/1' }, [], 1],
  ['a push on GitLab', { CI_COMMIT_BRANCH: 'release/1' }, [], 1],
  ['a tag on GitLab', { CI_COMMIT_TAG: 'release/1', CI_COMMIT_REF_NAME: 'release/1' }, [], 0],
  ['--branch', {}, ['--branch', 'release/1'], 1],
  ['--branch, which outranks CI', { CI_COMMIT_BRANCH: 'release/1' }, ['--branch', 'topic'], 0],
])('on a detached HEAD, `branch` goes by %s', async ([, env, flags, status], { repo }) => {
  await commitFiles(repo, { a: '' });
  await repo.git('switch', '-q', '--detach');
  await repo.hookcmd('release', { event, command: 'false', branch: 'release/*' });
  expect((await hooklineWith(repo, env, 'check', '--all', ...flags)).exitCode).toBe(status);
});

test('a branch that is checked out outranks what CI says', async ({ repo }) => {
  await repo.hookcmd('release', { event, command: 'false', branch: 'release/*' });
  expect((await hooklineWith(repo, { CI_COMMIT_BRANCH: 'release/1' }, 'check', '--all')).exitCode).toBe(0);
});

test('`hookline run` goes by what CI says too', async ({ repo }) => {
  await commitFiles(repo, { a: '' });
  await repo.git('switch', '-q', '--detach');
  await repo.hookcmd('release', { event, command: 'false', branch: 'release/*' });
  expect((await hooklineWith(repo, { CI_COMMIT_BRANCH: 'release/1' }, 'run', event)).exitCode).toBe(1);
});

/** Merges two topic branches onto `main`, on the given branch or a detached HEAD. */
async function mergeTwo(repo, ...where) {
  await commitFiles(repo, { a: '' });
  for (const name of ['one', 'two']) {
    await repo.git('switch', '-q', '-c', name, 'main');
    await commitFiles(repo, { [name]: '' }, `feat: ${name}`);
  }
  await repo.git('switch', '-q', ...where, 'main');
  for (const name of ['one', 'two']) await repo.git('merge', '-q', '--no-ff', '--no-edit', name);
  await repo.hookcmd('form', { event: 'commit-msg', command: 'grep -q ^feat:' });
}

test.for([
  ["GitHub's merge queue", ['-c', 'gh-readonly-queue/main/pr-2-0a1b'], {}, [], 2],
  ['a merge train', ['--detach'], {}, [], 2],
  ['a merge queue whose tip is named', ['--detach'], { GITHUB_EVENT_NAME: 'merge_group' }, ['--to', 'HEAD'], 2],
  ['an ordinary branch', ['-c', 'next'], {}, [], 4],
])('the messages that are checked in %s', async ([, where, env, flags, count], { repo }) => {
  await mergeTwo(repo, ...where);
  const args = ['check', '--json', '--event', 'commit-msg', '--from', 'main', ...flags];
  const { stdout } = await hooklineWith(repo, env, ...args);
  expect(JSON.parse(stdout)).toMatchObject({ commitCount: count, status: count === 2 ? 0 : 1 });
});

test.for([
  ['HEAD', 2],
  ['main', 3],
])(
  'after the target has moved on, a merge counts unless CI names it as its commit: %s',
  async ([ref, count], { repo }) => {
    await commitFiles(repo, { a: '' });
    await repo.git('switch', '-q', '-c', 'topic');
    await commitFiles(repo, { b: '' });
    await repo.git('switch', '-q', 'main');
    await commitFiles(repo, { c: '' });
    await repo.git('switch', '-q', '--detach');
    await repo.git('merge', '-q', '--no-edit', 'topic');
    await repo.hookcmd('form', { event: 'commit-msg', command: 'true' });
    const env = {
      CI_MERGE_REQUEST_EVENT_TYPE: 'merged_result',
      CI_COMMIT_SHA: (await repo.git('rev-parse', ref)).stdout,
    };
    const { stdout } = await hooklineWith(repo, env, 'check', '--json', '--event', 'commit-msg', '--from', 'main~');
    expect(JSON.parse(stdout).commitCount).toBe(count);
  },
);
