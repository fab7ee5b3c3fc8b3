import { rmSync, symlinkSync } from 'node:fs';
import { test } from '@hookline/testing';
import { countNodeStarts, install, installer, snapshot } from '@hookline/testing/install';
import { expect } from 'vitest';

const hook = (repo) => repo.hookcmd('new', { event: 'pre-commit', command: 'echo new' }, 'global');

test('a scan finds each repository once, goes on past a failure, and counts', async ({ sandbox }) => {
  const repos = await Promise.all(['src/a', 'src/a/nested', 'src/deep/b'].map((name) => sandbox.init(name)));
  const [bare, dependency, broken] = await Promise.all([
    sandbox.init('src/c.git', '--bare'),
    sandbox.init('src/node_modules/x'),
    sandbox.init('src/broken'),
  ]);
  broken.write('.git/config', '[oops');
  sandbox.top.write('src/a/empty/.git/x', '');
  symlinkSync('..', sandbox.top.path('src/deep/loop'));
  await repos[0].commit();
  await repos[0].git('worktree', 'add', '-q', '../a-tree');

  const { exitCode, stdout, stderr } = await installer(sandbox.top, '--scan', 'src');
  expect(exitCode).toBe(1);
  expect(stdout.split('\n').at(-1)).toBe('6 repositories: 4 installed, 0 unchanged, 2 failed');
  expect(stderr).toMatch(/error: \S+src\/broken: bad config line/);
  await hook(repos[0]);
  for (const repo of repos) expect((await repo.commit()).stderr).toBe('new');
  expect(bare.exists('hooks/update')).toBe(true);
  expect(dependency.exists('.git/hooks/pre-commit')).toBe(false);
  expect((await installer(sandbox.top, '--uninstall', '--scan', 'src')).stdout).toContain('4 uninstalled');
});

test.for([[[]], [['--global']], [['--template']], [['--scan', '..']]])(
  'a dry run of %j prints the changes and makes none',
  async ([args], { repo, sandbox }) => {
    repo.script('pre-commit', 'echo old');
    const before = snapshot(sandbox.root);
    expect((await install(repo, '--dry-run', ...args)).stdout).toMatch(/^Would write \S+\/hooks\/pre-commit$/m);
    expect(snapshot(sandbox.root)).toEqual(before);
    await install(repo, ...args);
    const installed = snapshot(sandbox.root);
    expect((await install(repo, '--dry-run', '--uninstall', ...args)).stdout).toContain('Would remove');
    await install(repo, ...args);
    expect(snapshot(sandbox.root)).toEqual(installed);
  },
);

test("--global runs each repository's own scripts, once, and no plan from a repository", async ({ repo, sandbox }) => {
  const installed = await sandbox.init('installed');
  for (const one of [repo, installed]) {
    one.script('pre-commit', 'echo own');
    one.script('post-index-change', 'touch ../indexed');
  }
  await hook(repo);
  await install(installed);
  installed.write(`.git/hookline/plans/@${installed.dir}/@/plan.sh`, 'echo planted >&2');
  const before = sandbox.home.read('.gitconfig');
  expect((await install(repo, '--global')).stdout).toMatch(/lefthook and prek refuse/);
  for (const one of [repo, installed]) expect((await one.commit()).stderr).toBe('new\nown');
  expect(sandbox.top.exists('indexed')).toBe(true);
  const starts = countNodeStarts(sandbox);
  await repo.commit();
  expect(starts()).toBe(0);
  expect(await sandbox.top.run('git', ['clone', '-q', 'repo', 'clone'])).toMatchObject({ exitCode: 0, stderr: '' });
  expect(await sandbox.top.run('git', ['init', '-q', 'fresh'])).toMatchObject({ exitCode: 0, stderr: '' });
  await install(repo, '--global', '--uninstall');
  expect(sandbox.home.read('.gitconfig')).toBe(before);
  expect((await repo.commit()).stderr).toBe('own');
});

test("--global chains to a company's folder, whose script may call the repository's trampoline", async ({
  repo,
  sandbox,
}) => {
  sandbox.home.program('company/pre-commit', 'echo company; .git/hooks/pre-commit');
  repo.script('pre-commit', 'echo own');
  await hook(repo);
  await install(repo);
  await repo.config({ 'core.hooksPath': '~/company' }, 'global');
  const before = snapshot(sandbox.home.dir);
  await install(repo, '--global');
  expect((await repo.commit()).stderr).toBe('new\ncompany\nown');
  expect((await repo.hookline('run', 'pre-commit')).stderr).toBe('new\ncompany\nown');
  await install(repo, '--global', '--uninstall');
  expect(snapshot(sandbox.home.dir)).toEqual(before);
});

test('--global again outranks a core.hooksPath in a conditional include that came since', async ({ repo, sandbox }) => {
  sandbox.home.program('company/pre-commit', 'echo company');
  sandbox.home.write('work', '[core]\n\thooksPath = ~/company\n');
  await hook(repo);
  await install(repo, '--global');
  await repo.git('config', '--global', 'includeIf.gitdir:repo/.path', 'work');
  await install(repo, '--global');
  expect((await repo.commit()).stderr).toBe('new\ncompany');
  expect((await install(repo, '--global')).stdout).toMatch(/^Already installed/);
});

test('uninstall --global names a script that another program wrote among the trampolines', async ({ sandbox }) => {
  await install(sandbox.home, '--global');
  sandbox.top.program('state/hookline/hooks/commit-msg', 'echo newcomer');
  expect((await install(sandbox.home, '--global', '--uninstall')).stderr).toMatch(/commit-msg .* no longer looks/);
});

test('uninstall --global keeps what was added to the config since, and removes a file that it made', async ({
  sandbox,
}) => {
  const { home } = sandbox;
  await install(home, '--global');
  await home.config({ 'core.editor': 'ed' }, 'global');
  await install(home, '--global', '--uninstall');
  expect((await home.git('config', '--global', '--get-regexp', '^core')).stdout).toBe('core.editor ed');
  rmSync(home.path('.gitconfig'));
  await install(home, '--global');
  await install(home, '--global', '--uninstall');
  expect(snapshot(home.dir)).toEqual({});
});

test("--template covers new repositories, and keeps the user's template", async ({ repo, sandbox }) => {
  sandbox.home.write('template/info/exclude', 'mine');
  sandbox.home.write('template/hooks/lib.sh', 'echo template');
  sandbox.home.program('template/hooks/pre-commit', '. "${0%/*}/lib.sh"');
  await repo.commit();
  await repo.config({ 'init.templateDir': '~/template' }, 'global');
  await hook(repo);
  const before = snapshot(sandbox.home.dir);
  await install(repo, '--template');
  expect((await sandbox.top.git('clone', '-q', 'repo', 'clone')).stderr).toBe('');
  const clone = sandbox.top.at('clone');
  expect((await clone.commit()).stderr).toBe('new\ntemplate');
  expect(clone.read('.git/info/exclude')).toBe('mine');
  await install(repo, '--template', '--uninstall');
  expect(snapshot(sandbox.home.dir)).toEqual(before);
  expect((await clone.commit()).stderr).toBe('new\ntemplate');
  await install(clone, '--uninstall');
  expect(snapshot(clone.path('.git/hooks'))).toEqual(snapshot(sandbox.home.path('template/hooks')));
});

test("--template keeps Git's own template where the user has none", async ({ repo, sandbox }) => {
  await install(repo, '--template');
  const fresh = await sandbox.init('fresh');
  expect(fresh.read('.git/info/exclude')).toEqual(repo.read('.git/info/exclude'));
  expect(fresh.exists('.git/hooks/pre-commit')).toBe(true);
});
