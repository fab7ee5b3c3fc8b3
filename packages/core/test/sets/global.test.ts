import { readdirSync, rmSync } from 'node:fs';
import { countNodeStarts, install } from '@hookline/testing/install';
import { expect } from 'vitest';
import { hook, publish, script, test, useSet, workTree } from './fixture.ts';

test('a global set reaches a repository whose plan is stored, and follows update and --remove', async ({
  repo,
  org,
  sandbox,
}) => {
  await install(repo);
  await repo.commit();
  const config = sandbox.home.read('.gitconfig');
  await publish(org, { 'hookset.gitconfig': `${hook('greet', 'greet')}[core]\n\tpager = mine\n` });
  await useSet(sandbox.home, org, '--global');
  expect(sandbox.home.read('.gitconfig')).toBe(config);
  expect((await repo.commit()).stderr).toMatch(/ignoring core.pager.*\nv1$/s);

  await publish(org, { 'hookset.gitconfig': hook('greet', 'greet'), 'hookset/greet': script('echo v2') });
  await sandbox.home.hookline('update', '--global', '--yes');
  await repo.commit();
  const starts = countNodeStarts(sandbox);
  expect((await repo.commit()).stderr).toBe('v2');
  expect(starts()).toBe(0);
  expect((await repo.hookline('list', '--show-scope', 'pre-commit')).stdout).toBe('global\torg/greet');
  expect(workTree(repo)).toEqual([]);

  await repo.hookline('use', '--remove', 'org', '--global');
  expect((await repo.commit()).stderr).toBe('');
  expect(readdirSync(sandbox.top.path('state/hookline/sets'))).toEqual([]);
});

test('a global set is not taken without an answer', async ({ repo, org }) => {
  expect((await repo.hookline('use', '--global', org.dir)).exitCode).toBe(1);
  expect((await repo.hookline('list', 'pre-commit')).stdout).toBe('');
});

test("a global set's hook can be skipped, overridden and disabled", async ({ repo, org }) => {
  await install(repo);
  await useSet(repo, org, '--global');
  expect((await repo.commit([], { env: { HOOKLINE_SKIP: 'org/greet' } })).stderr).toBe('');
  await repo.hookcmd('org/greet', { command: 'greet && echo mine' }, 'global');
  expect((await repo.commit()).stderr).toBe('v1\nmine');
  await repo.hookline('disable', 'org/greet');
  expect((await repo.commit()).stderr).toBe('');
});

test('an edited global set does not run, and says how to get it back', async ({ repo, org, sandbox }) => {
  await install(repo);
  await useSet(repo, org, '--global');
  const sets = sandbox.top.at('state/hookline/sets');
  const folder = sets.at(readdirSync(sets.dir)[0]);
  folder.program('hookset/greet', 'echo edited');
  expect((await repo.commit()).stderr).toMatch(/^warning: .* was edited.*\nhint: .*hookline update --global org`$/);
  rmSync(folder.dir, { recursive: true });
  await repo.hookline('update', '--global', 'org', '--yes');
  expect((await repo.commit()).stderr).toBe('v1');
});

test('the record of a newer hookline is left as it is', async ({ repo, org, sandbox }) => {
  sandbox.top.write('state/hookline/sets.ini', 'version = 2\n');
  expect((await repo.hookline('use', '--global', '--yes', org.dir)).stderr).toContain('from a newer hookline');
  expect(sandbox.top.read('state/hookline/sets.ini')).toBe('version = 2\n');
});
