import { mkdirSync, readdirSync, readlinkSync, rmSync, symlinkSync } from 'node:fs';
import { test } from '@hookline/testing';
import { install, installer, snapshot } from '@hookline/testing/install';
import { describe, expect } from 'vitest';

const ours = (repo, extras = {}) => repo.hookcmd('ours', { event: 'pre-commit', command: 'echo ours', ...extras });

describe.for([{}, { timeout: '1m' }])('a link to a script that is now set aside (%j)', (extras) => {
  test.for(['.git/hooks', '.git/hooks/pre-commit'])('%s of another repository', async (path, { repo, sandbox }) => {
    const other = await sandbox.init('other');
    repo.script('pre-commit', 'echo script');
    rmSync(other.path(path), { recursive: true, force: true });
    symlinkSync(repo.path(path), other.path(path));
    await ours(other, extras);
    await install(repo, '.', other.dir);
    expect((await other.commit()).stderr).toBe('ours\nscript');
  });

  test('an absolute one from another event', async ({ repo }) => {
    symlinkSync(repo.script('post-commit', 'echo script'), repo.path('.git/hooks/pre-commit'));
    await ours(repo, extras);
    await install(repo);
    expect((await repo.commit()).stderr).toBe('ours\nscript\nscript');
  });
});

test('a Git directory that is called hookline runs its script once', async ({ sandbox }) => {
  const repo = await sandbox.init('work', `--separate-git-dir=${sandbox.top.path('hookline')}`);
  sandbox.top.program('hookline/hooks/pre-commit', 'echo script');
  await install(repo);
  expect((await repo.commit()).stderr).toBe('script');
});

test("a user's own folder that is called hookline/hooks is chained to", async ({ repo }) => {
  repo.program('tools/hookline/hooks/pre-commit', 'echo script');
  await repo.config({ 'core.hooksPath': 'tools/hookline/hooks' });
  await ours(repo);
  await install(repo);
  expect((await repo.commit()).stderr).toBe('ours\nscript');
});

test("one worktree's core.hooksPath takes no hook from the others, nor they from it", async ({ repo }) => {
  await repo.commit();
  await repo.git('worktree', 'add', '-q', '../linked');
  const linked = repo.at('../linked');
  await repo.config({ 'extensions.worktreeConfig': true });
  await linked.config({ 'core.hooksPath': '.githooks' }, 'worktree');
  await ours(repo);
  const config = repo.read('.git/config');
  for (const folder of [repo, linked, repo]) {
    await install(folder);
    for (const one of [repo, linked]) expect((await one.commit()).stderr).toBe('ours');
  }
  await install(repo, '--uninstall');
  expect(repo.read('.git/config')).toBe(config);
});

test('--global works with a state folder and a config that are links', async ({ repo, sandbox }) => {
  for (const name of ['state', 'data']) mkdirSync(sandbox.top.path(name));
  symlinkSync('../data', sandbox.top.path('state/hookline'));
  sandbox.env.GIT_CONFIG_GLOBAL = sandbox.top.path('config');
  symlinkSync('data/not-there-yet', sandbox.env.GIT_CONFIG_GLOBAL);
  await repo.config({ 'user.name': 'Test', 'user.email': 'test@example.com' });
  repo.script('pre-commit', 'echo script');
  await ours(repo);
  await install(repo, '--global');
  expect((await repo.commit()).stderr).toBe('ours\nscript');
  expect(readlinkSync(sandbox.env.GIT_CONFIG_GLOBAL)).toBe('data/not-there-yet');
});

test.for(['--global', '--template'])('%s refuses a config that has no fixed place', async (flag, { repo, sandbox }) => {
  const before = snapshot(sandbox.root);
  for (const [env, message] of [
    [{ HOME: '' }, 'HOME is not set to an absolute path'],
    [{ HOME: '../home' }, 'HOME is not set to an absolute path'],
    [{ GIT_CONFIG_GLOBAL: sandbox.env.TMPDIR }, 'is not a file'],
  ]) {
    Object.assign(sandbox.env, { HOME: sandbox.home.dir }, env);
    expect(await installer(repo, flag)).toMatchObject({ exitCode: 128, stderr: expect.stringContaining(message) });
  }
  expect(snapshot(sandbox.root)).toEqual(before);
});

test('--global drops the plan of a repository that is gone', async ({ repo, sandbox }) => {
  await install(repo, '--global');
  await repo.commit();
  rmSync(repo.dir, { recursive: true });
  await (await sandbox.init('next')).commit();
  expect(readdirSync(sandbox.top.path(`state/hookline/plans/@${sandbox.root}`))).toEqual(['next']);
});

test("a team's `git config include.path` works beside a core.hooksPath, and takes no hook away", async ({ repo }) => {
  repo.program('.githooks/pre-commit', 'echo script');
  await repo.config({ 'core.hooksPath': '.githooks' });
  await ours(repo);
  for (const _ of [1, 2]) {
    await install(repo);
    await repo.git('config', 'include.path', '../.gitconfig');
    expect((await repo.commit()).stderr).toBe('ours\nscript');
  }
});

test('with core.hooksPath = .git/hooks, a linked worktree has the hooks too', async ({ repo }) => {
  repo.script('pre-commit', 'echo script');
  await repo.config({ 'core.hooksPath': '.git/hooks' });
  await ours(repo);
  await install(repo);
  expect((await repo.commit()).stderr).toBe('ours\nscript');
  await repo.git('worktree', 'add', '-q', '../linked');
  expect((await repo.at('../linked').commit()).stderr).toBe('ours');
});

test.for([{}, { timeout: '1m' }])(
  'in a linked worktree, a Git that a hook starts in its `dir` finds the work tree (%j)',
  async (extras, { repo }) => {
    await repo.commit();
    await repo.git('worktree', 'add', '-q', '../linked');
    const linked = repo.at('../linked');
    linked.write('web/generated', '');
    await ours(repo, { command: 'git add generated', dir: 'web', ...extras });
    await install(repo);
    await linked.commit();
    expect((await linked.git('ls-tree', '-r', '--name-only', 'HEAD')).stdout).toBe('web/generated');
  },
);
