import { appendFileSync, rmSync } from 'node:fs';
import { commitFiles, install } from '@hookline/testing/install';
import { expect } from 'vitest';
import { COPY, hook, publish, script, section, TEAM, test, useSet, workTree } from './fixture.ts';

test('an update shows both commits, the hooks, the scripts and the overrides that lost their hook', async ({
  repo,
  org,
}) => {
  const from = await publish(org, { 'hookset.gitconfig': hook('greet', 'greet') + hook('old', 'echo old') });
  await install(repo);
  await useSet(repo, org);
  appendFileSync(repo.path(TEAM), section('org/old', 'order = 1'));
  expect(await repo.hookline('update', '--dry-run')).toMatchObject({ exitCode: 0, stdout: "'org' is up to date." });
  const to = await publish(org, {
    'hookset.gitconfig': hook('greet', 'greet', 'timeout = 1m') + hook('fresh', 'echo fresh'),
    'hookset/greet': script('echo v2'),
  });
  const before = workTree(repo);
  const { exitCode, stdout, stderr } = await repo.hookline('update', '--dry-run');
  expect(exitCode).toBe(1);
  expect(workTree(repo)).toEqual(before);
  expect(stdout.split('\n').slice(0, 9)).toEqual([
    `Set 'org' from ${org.dir} (HEAD): ${from.slice(0, 10)} -> ${to.slice(0, 10)}`,
    '  added:   team/org/fresh',
    '  changed: team/org/greet',
    '  gone:    team/org/old',
    '  files:   hookset/greet',
    '',
    'changed: team/org/greet on pre-commit: greet',
    '  + timeout = 1m',
    'new: team/org/fresh on pre-commit: echo fresh',
  ]);
  expect(stdout).toContain('    -echo v1\n    +echo v2\n');
  expect(stderr).toContain("set 'org' has no hook 'old' to override");
  expect((await repo.hookline('update', '--yes')).exitCode).toBe(0);
  expect((await repo.commit()).stderr).toMatch(/\nv2\nfresh$/);
});

test('a hook whose keys are the same is not listed as changed, and is approved with the scripts', async ({
  repo,
  org,
}) => {
  await useSet(repo, org);
  await publish(org, { 'hookset/greet': script('echo v2') });
  expect((await repo.hookline('update', '--yes')).stdout).not.toContain('changed:');
  expect((await repo.hookline('run', 'pre-commit')).stderr).toBe('v2');
});

test('an old branch keeps its own hooks, and asks nothing twice', async ({ repo, org }) => {
  await install(repo);
  await useSet(repo, org);
  await commitFiles(repo, {});
  await repo.git('branch', 'old');
  await publish(org, { 'hookset/greet': script('echo v2') });
  await repo.hookline('update', '--yes');
  expect((await commitFiles(repo, {})).stderr).toBe('v2');
  await repo.git('checkout', '-q', 'old');
  expect((await repo.commit()).stderr).toBe('v1');
});

test('whoever never approved the old version is shown all of the new one', async ({ repo, org }) => {
  await useSet(repo, org);
  await repo.hookline('untrust');
  await publish(org, { 'hookset/other': 'text\n' });
  expect((await repo.hookline('update', '--yes')).stdout).toContain('+echo v1');
});

test('a tag that has moved is refused, and another ref is taken', async ({ repo, org }) => {
  await org.git('tag', '-am', 'one', 'v1');
  await useSet(repo, org, '--ref', 'v1');
  const moved = await publish(org, { 'hookset/greet': script('echo v2') });
  expect((await repo.hookline('update')).stdout).toBe("'org' is up to date.");
  await org.git('tag', '-f', 'v1');
  const before = workTree(repo);
  expect((await repo.hookline('update', '--yes')).stderr).toMatch(/^fatal: the tag 'v1' .* has moved/);
  expect(workTree(repo)).toEqual(before);
  await repo.hookline('update', '--yes', '--ref', moved);
  expect(repo.read(TEAM)).toContain(`ref = ${moved}\n\tcommit = ${moved}`);
});

test('an edit of the copy is never overwritten or removed, and a deleted copy comes back', async ({ repo, org }) => {
  await useSet(repo, org);
  repo.write(`${COPY}/hookset/greet`, script('echo mine'));
  expect((await repo.hookline('update', '--yes')).stderr).toContain("differs from set 'org'");
  await publish(org, { 'hookset/greet': script('echo v2') });
  const before = workTree(repo);
  expect((await repo.hookline('update', '--yes')).stderr).toContain("edits that would be lost: 'hookset/greet'");
  expect((await repo.hookline('use', '--remove', 'org')).stderr).toContain('edits that would be lost');
  expect(workTree(repo)).toEqual(before);
  rmSync(repo.path(COPY), { recursive: true });
  await repo.hookline('update', '--yes');
  expect(repo.read(`${COPY}/hookset/greet`)).toBe(script('echo v2'));
});

test('an update does not need the old commit on the server', async ({ repo, org }) => {
  await useSet(repo, org);
  rmSync(org.path('.git'), { recursive: true });
  await org.git('init', '-q');
  await publish(org, { 'hookset/greet': script('echo v2') });
  expect((await repo.hookline('update', '--yes')).exitCode).toBe(0);
});

test('if one of two sets cannot be updated, neither is', async ({ repo, org, sandbox }) => {
  await sandbox.top.git('clone', '-q', 'org', 'second');
  await useSet(repo, org);
  await useSet(repo, '../second');
  await publish(org, { 'hookset/greet': script('echo v2') });
  await publish(sandbox.top.at('second'), { 'hookset.gitconfig': '[broken' });
  const before = workTree(repo);
  expect((await repo.hookline('update', '--yes')).exitCode).toBe(128);
  expect(workTree(repo)).toEqual(before);
  expect((await repo.hookline('update', 'org', '--yes')).exitCode).toBe(0);
  expect((await repo.hookline('list', 'pre-commit')).stdout).toBe('team/org/greet\nteam/second/greet');
});
