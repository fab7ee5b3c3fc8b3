import { readdirSync, renameSync } from 'node:fs';
import { gitMinor, test } from '@hookline/testing';
import { install, installer } from '@hookline/testing/install';
import { expect } from 'vitest';

const ours = (repo, scope) => repo.hookcmd('ours', { event: 'pre-commit', command: 'echo ours' }, scope);

test('`git config --global include.path` takes no hook away from --global', async ({ repo, sandbox }) => {
  sandbox.home.program('company/post-checkout', 'echo company');
  await repo.commit();
  await repo.config({ 'core.hooksPath': '~/company', 'init.templateDir': '~/company' }, 'global');
  await repo.hookcmd('ours', { event: ['pre-commit', 'post-checkout'], command: 'echo ours; :' }, 'global');
  await install(repo, '--global');
  for (const name of ['first', 'second']) await repo.git('config', '--global', 'include.path', name);
  expect((await repo.commit()).stderr).toBe('ours');
  expect((await sandbox.top.git('clone', '-q', 'repo', 'clone')).stderr).toBe('ours\ncompany');
  expect((await sandbox.home.hookline('status')).stdout).toContain(sandbox.top.path('state/hookline/hooks'));
  for (const flag of ['--template', '--global']) await install(repo, flag);
  for (const flag of ['--template', '--global']) expect((await install(repo, flag)).stdout).toMatch(/^Already/);
});

test('--global again replaces a plain include, and outranks a later core.hooksPath', async ({ repo, sandbox }) => {
  const { home } = sandbox;
  await repo.config({ 'core.hooksPath': '~/company' }, 'global');
  await ours(repo);
  await install(repo, '--global');
  const installed = home.read('.gitconfig');
  home.write('.gitconfig', installed.replace('includeIf "gitdir:/"', 'include'));
  await install(repo, '--global');
  expect(home.read('.gitconfig')).toBe(installed);
  home.write('.gitconfig', `${installed}[core]\nhooksPath = ~/other\n`);
  await install(repo, '--global');
  expect((await repo.commit()).stderr).toBe('ours');
});

test('a repository that is seen at two paths keeps its hooks at both', async ({ repo, sandbox }) => {
  await repo.config({ 'core.hooksPath': '.githooks' });
  await repo.commit();
  await ours(repo);
  await install(repo);
  await repo.git('worktree', 'add', '-q', '../linked');
  for (const name of ['a "mount"', 'another', 'a "mount"']) {
    renameSync(repo.dir, sandbox.top.path(name));
    expect((await sandbox.top.at(name).commit()).stderr).toBe('ours');
    renameSync(sandbox.top.path(name), repo.dir);
    expect((await repo.at('../linked').commit()).stderr).toBe('ours');
  }
  await install(repo, '--uninstall');
  expect(readdirSync(repo.path('.git'))).not.toContain('hookline');
});

test.for([
  ['indented with spaces', (text) => text.replaceAll('\t', '  ')],
  ['saved with CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['written tightly', (text) => text.replaceAll(' = ', '=').replaceAll('\n\n', '\n')],
  ['given comments', (text) => text.replace(/(path = .*)/, '$1 # hooks\n# the end')],
  ['merged twice', (text) => text + text.slice(text.indexOf('[includeIf'))],
])('uninstall leaves no include in a config that was %s', async ([, edit], { repo, sandbox }) => {
  await repo.config({ 'core.hooksPath': '~/company' }, 'global');
  for (const [flags, file] of [
    [[], repo.path('.git/config')],
    [['--global'], sandbox.home.path('.gitconfig')],
  ]) {
    await install(repo, ...flags);
    repo.write(file, edit(repo.read(file)));
    await install(repo, ...flags, '--uninstall');
    expect(repo.read(file)).not.toMatch(/include|hookline\//);
    expect((await repo.git('config', 'core.hooksPath')).stdout).toBe('~/company');
  }
});

test.skipIf(gitMinor < 36)(
  'a config.worktree that Git has copied gets the hooks, and keeps no include',
  async ({ repo }) => {
    await repo.commit();
    await repo.config({ 'extensions.worktreeConfig': true });
    await repo.config({ 'core.hooksPath': '.githooks' }, 'worktree');
    const before = repo.read('.git/config.worktree');
    await ours(repo);
    await install(repo);
    await repo.git('worktree', 'add', '-q', '../linked');
    expect((await repo.at('../linked').commit()).stderr).toBe('ours');
    await install(repo, '--uninstall');
    expect(repo.read('.git/worktrees/linked/config.worktree')).toBe(before);
  },
);

test.skipIf(gitMinor < 38)(
  'a bare repository that is named counts as explicit, but not in a clone',
  async ({ repo, sandbox }) => {
    const server = await sandbox.init('servers/one.git', '--bare');
    await sandbox.init('repo/brought.git', '--bare');
    await server.hookcmd('ours', { event: 'pre-receive', command: 'echo ours' });
    await repo.config({ 'safe.bareRepository': 'explicit' }, 'global');
    await install(sandbox.top, server.dir);
    await repo.commit();
    expect((await repo.git('push', '-q', server.dir, 'main')).stderr).toMatch(/^remote: ours *$/);
    await install(sandbox.top, '--uninstall', '--scan', 'servers');
    expect(server.exists('hooks/pre-receive')).toBe(false);
    expect((await installer(repo, 'brought.git')).stderr).toContain('safe.bareRepository');
  },
);
