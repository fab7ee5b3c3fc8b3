import { appendFileSync, rmSync, symlinkSync } from 'node:fs';
import { commitFiles, countNodeStarts, install } from '@hookline/testing/install';
import { HOOKLINE, hasTerminal, onTerminal } from '@hookline/testing/terminal';
import { expect } from 'vitest';
import { removeSet, updateSets, useSet as useFromLibrary } from '../../src/index.ts';
import { COPY, hook, publish, script, section, TEAM, test, useSet, workTree } from './fixture.ts';

test("a set's hooks run before the team's own, without Node, and a clone needs no server", async ({
  repo,
  org,
  sandbox,
}) => {
  const commit = await publish(org, {
    'hookset.gitconfig': hook('late', 'greet', 'after = data') + hook('data', 'cat $HOOKLINE_DIR/conf/text'),
    'hookset/conf/text': 'data\n',
  });
  repo.write(TEAM, hook('own', 'echo own'));
  await install(repo, '--trust');
  expect((await useSet(repo, '../org')).stdout).toContain('need hookline 0.2.0');
  expect(repo.read(TEAM)).toContain(`[hookset "org"]\n\turl = ${org.dir}\n\tref = HEAD\n\tcommit = ${commit}\n`);
  expect(repo.exists(`${COPY}/README`)).toBe(false);
  const starts = countNodeStarts(sandbox);
  expect((await commitFiles(repo, {})).stderr).toBe('data\nv1\nown');
  expect(starts()).toBe(0);

  rmSync(org.dir, { recursive: true });
  await sandbox.top.git('clone', '-q', '-c', 'core.autocrlf=true', 'repo', 'teammate');
  const teammate = sandbox.top.at('teammate');
  await install(teammate);
  expect((await teammate.commit()).stderr).toMatch(/^warning: not running 'team\/org\/late'/);
  expect((await teammate.hookline('trust', '--yes')).stdout).toContain('+echo v1');
  expect((await teammate.commit()).stderr).toBe('data\nv1\nown');
  expect((await teammate.hookline('doctor')).exitCode).toBe(0);
});

test('the team file overrides single keys, and personal config outranks both', async ({ repo, org }) => {
  await publish(org, {
    'hookset.gitconfig': hook('a', 'echo plain', 'pre-commit-command = echo set $X', 'env = X=kept'),
  });
  await install(repo);
  await useSet(repo, org);
  appendFileSync(repo.path(TEAM), section('org/a', 'command = echo team $X'));
  expect((await repo.commit()).stderr).toContain('until you approve');
  await repo.hookline('trust', '--yes');
  expect((await repo.commit()).stderr).toBe('team kept');
  await repo.hookcmd('team/org/a', { command: 'echo me' }, 'global');
  expect((await repo.commit()).stderr).toBe('me');
});

test("list, status, doctor and check name a hook's set and commit", async ({ repo, org }) => {
  const commit = await publish(org, { 'hookset.gitconfig': hook('a', 'no-such-program') });
  await install(repo);
  await useSet(repo, org);
  const named = `set 'org' at ${commit.slice(0, 10)}`;
  for (const args of [['list', '--long', '--all'], ['status'], ['doctor'], ['check', '--all']]) {
    const { stdout, stderr } = await repo.hookline(...args);
    expect(stdout + stderr, args[0]).toContain(named);
  }
  expect((await repo.commit()).stderr).toContain(named);
  const { hooks } = JSON.parse((await repo.hookline('list', '--json', 'pre-commit')).stdout);
  expect(hooks[0].set).toEqual({ name: 'org', url: org.dir, ref: 'HEAD', commit });
  expect((await repo.hookline('disable', 'org/a')).stdout).toContain(named);
  expect((await repo.hookline('completion', '--set-names')).stdout).toBe('org');
});

test("a set's hook is skipped, disabled and moved like any team hook, but not removed", async ({ repo, org }) => {
  await install(repo);
  await useSet(repo, org);
  expect((await repo.commit([], { env: { HOOKLINE_SKIP: 'org/greet' } })).stderr).toBe('');
  await repo.hookline('add', '--team', '--name', 'own', 'echo own', 'pre-commit');
  await repo.hookline('move', '--team', 'org/greet', '--after', 'own');
  expect((await repo.commit()).stderr).toBe('own\nv1');
  for (const scope of ['--local', '--team']) {
    await repo.hookline('disable', scope, 'org/greet');
    expect((await repo.commit()).stderr, scope).toBe('own');
    await repo.hookline('enable', scope, 'org/greet');
    expect((await repo.commit()).stderr, scope).toBe('own\nv1');
  }
  expect((await repo.hookline('remove', '--team', 'org/greet')).stderr).toContain("comes from the set 'org'");
});

test('--remove takes away all that use wrote, and the overrides', async ({ repo, org }) => {
  repo.write(TEAM, hook('own', 'echo own'));
  const before = workTree(repo);
  await useSet(repo, org);
  appendFileSync(repo.path(TEAM), `\n${section('org/greet', 'order = 1')}`);
  expect((await repo.hookline('use', '--remove', 'org')).stdout).toContain("override of 'org/greet'");
  expect(workTree(repo)).toEqual(before);
});

test('a dry run writes nothing, and nor does a run with no terminal to ask on', async ({ repo, org }) => {
  expect((await repo.hookline('use', org.dir, '--dry-run')).stdout).toContain(
    'new: team/org/greet on pre-commit: greet',
  );
  expect(workTree(repo)).toEqual([]);
  expect((await repo.hookline('use', org.dir)).exitCode).toBe(1);
  expect(workTree(repo)).toEqual([]);
});

test.skipIf(!hasTerminal).for([
  ['y', 'team/org/greet'],
  ['n', ''],
])('on a terminal it asks first, and takes %s', async ([answer, listed], { repo, org }) => {
  const terminal = onTerminal(repo, `${HOOKLINE} use ${org.dir}`);
  await terminal.sees('[y/N]');
  expect(workTree(repo)).toEqual([]);
  terminal.type(`${answer}\n`);
  await terminal.end();
  expect((await repo.hookline('list', 'pre-commit')).stdout).toBe(listed);
});

test('a set brings hooks and nothing else, and sets do not nest', async ({ repo, org }) => {
  const others = '[hookset "inner"]\n\turl = ../inner\n[hook]\n\tdisableAll = true\n[include]\n\tpath = hookset/more\n';
  await publish(org, { 'hookset.gitconfig': hook('a', 'echo a') + others, 'hookset/more': hook('b', 'echo b') });
  expect((await useSet(repo, org)).stderr.match(/a set can define its own hooks and nothing else/g)).toHaveLength(3);
  expect((await repo.hookline('list', 'pre-commit')).stdout).toBe('team/org/a');
});

test('a missing install is one warning, however many hooks the set has', async ({ repo, org }) => {
  await publish(org, { 'hookset.gitconfig': hook('a', 'true') + hook('b', 'true') });
  expect((await useSet(repo, org)).stderr).toMatch(
    /^warning: .* 'team\/org\/a', 'team\/org\/b' will not run\nhint: .*$/,
  );
});

test('files that .gitignore would keep from teammates are named', async ({ repo, org }) => {
  repo.write('.gitignore', 'greet\n');
  expect((await useSet(repo, org)).stderr).toContain(`Git ignores '${COPY}/hookset/greet'`);
});

test('nothing is written through a link in the place of .hookline', async ({ repo, org, sandbox }) => {
  sandbox.top.write('elsewhere/.keep', '');
  symlinkSync('../elsewhere', repo.path('.hookline'));
  expect((await repo.hookline('use', org.dir, '--yes')).stderr).toContain('.hookline is not a folder');
  expect(sandbox.top.exists('elsewhere/sets')).toBe(false);
});

test('a second set of the same name is refused, and the same set again changes nothing', async ({
  repo,
  org,
  sandbox,
}) => {
  await useSet(repo, org);
  const before = workTree(repo);
  expect((await useSet(repo, org)).stdout).toBe("'org' is up to date.");
  await sandbox.top.git('clone', '-q', 'org', 'other');
  expect((await repo.hookline('use', '../other', '--name', 'ORG', '-y')).stderr).toContain('already in use');
  expect(workTree(repo)).toEqual(before);
});

test('the library uses, updates and removes a set', async ({ repo, org }) => {
  expect(await useFromLibrary(org.dir, repo.context)).toMatchObject({ written: true, waiting: ['team/org/greet'] });
  const to = await publish(org, { 'hookset/greet': script('echo v2') });
  expect(await updateSets([], { ...repo.context, confirm: async () => true })).toMatchObject({
    changes: [{ name: 'org', to, files: ['hookset/greet'] }],
    waiting: [],
  });
  await removeSet('org', repo.context);
  await expect(removeSet('org', repo.context)).rejects.toMatchObject({ code: 'unknown-set' });
});
