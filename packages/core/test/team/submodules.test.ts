import { rmSync } from 'node:fs';
import { bare, installWithOwnNode } from '@hookline/testing/bare-path';
import { commitFiles, countNodeStarts, install } from '@hookline/testing/install';
import { expect } from 'vitest';
import { COPY, hook, script, TEAM, test, useSet } from '../sets/fixture.ts';

async function addSubmodule(repo, name = 'sub') {
  const library = await repo.sandbox.init(`origin of ${name}`);
  await library.commit();
  await repo.git('-c', 'protocol.file.allow=always', 'submodule', '-q', 'add', library.dir, name);
  await install(repo.at(name));
  return repo.at(name);
}

const output = async (repo) => (await repo.commit()).stderr;
const trust = (repo) => repo.hookline('trust', '--yes');

test.for([
  ['./scripts/check', {}],
  ['X=1 sh -e scripts/check', {}],
  ['true && env scripts/check', { timeout: '1m' }],
])(
  "the inherited `%s` is the superproject's script only while the submodule has none",
  async ([command, keys], { repo }) => {
    const sub = await addSubmodule(repo);
    repo.program('scripts/check', 'echo outer in "${PWD##*/}"');
    await repo.hookcmd('check', { event: 'pre-commit', command, ...keys });
    await repo.config({ 'hook.inherit': true });
    expect(await output(sub)).toBe('outer in sub');
    sub.program('scripts/check', 'echo inner');
    expect(await output(sub)).toBe('inner');
    rmSync(sub.path('scripts/check'));
    expect(await output(sub)).toBe('outer in sub');
  },
);

test("a superproject's script runs without Node, whatever its path, and an argument stays as it is", async ({
  sandbox,
}) => {
  const repo = await sandbox.init("it's $here");
  const sub = await addSubmodule(repo);
  repo.program('check', 'echo "$@"');
  await repo.config({ 'hook.pre-commit.command': './check ./check', 'hook.inherit': true });
  await install(sub);
  const starts = countNodeStarts(sandbox);
  expect(await output(sub)).toBe('./check');
  expect(starts()).toBe(0);
  expect((await sub.hookline('doctor')).exitCode).toBe(0);
});

test("a submodule's own hook does not get the superproject's script", async ({ repo }) => {
  const sub = await addSubmodule(repo);
  repo.program('check', 'echo outer');
  await sub.config({ 'hook.pre-commit.command': './check', 'hook.inherit': true });
  expect((await sub.commit()).exitCode).toBe(1);
});

test('`all` hands down the team hooks for as long as they are approved in the superproject', async ({ repo }) => {
  const sub = await addSubmodule(repo);
  repo.program('check', 'echo "$@"');
  repo.write(TEAM, hook('x', './check one'));
  await trust(repo);
  await repo.config({ 'hook.inherit': true });
  expect(await output(sub)).toBe('');
  await repo.config({ 'hook.inherit': 'all' });
  expect(await output(sub)).toBe('one');
  expect((await sub.hookline('list', '--show-scope', 'pre-commit')).stdout).toBe('inherited\tteam/x');

  const waiting = /^warning: not running the inherited 'team\/x' .*\nhint: .*trust` in the superproject$/;
  repo.write(TEAM, hook('x', './check two'));
  expect((await trust(sub)).stderr).toMatch(waiting);
  expect(await output(sub)).toMatch(waiting);
  expect((await sub.hookline('check', '--all')).exitCode).toBe(1);
  expect((await sub.hookline('check', '--all', '--trust')).stderr).toContain('two');
  await trust(repo);
  expect(await output(sub)).toBe('two');
  await repo.hookline('untrust');
  expect(await output(sub)).toMatch(waiting);
  rmSync(repo.path(TEAM));
  expect(await output(sub)).toBe('');
});

test("a submodule's team hook takes the place of an inherited one, but only once it is approved", async ({ repo }) => {
  const sub = await addSubmodule(repo);
  repo.write(TEAM, hook('x', 'echo $WHO outer', 'env = WHO=the'));
  await trust(repo);
  await sub.config({ 'hook.inherit': 'all' });
  sub.write(TEAM, hook('x', 'echo $WHO inner', 'enabled = false'));
  expect(await output(sub)).toMatch(/^warning: not running 'team\/x' on pre-commit until you approve.*\nthe outer$/);
  await sub.hookcmd('last', { event: 'pre-commit', command: 'false', timeout: '1m' });
  expect(await output(sub)).toMatch(/passed +team\/x .*skipped +team\/x /s);
  await sub.hookline('remove', 'last');
  rmSync(sub.path(TEAM));
  await sub.hookline('add', '--team', '--name', 'x', 'echo $WHO inner', 'pre-commit');
  expect(await output(sub)).toBe('inner');
});

test('an inherited team hook is disabled and moved by its short name', async ({ repo }) => {
  const sub = await addSubmodule(repo);
  repo.write(TEAM, hook('x', 'echo x') + hook('y', 'echo y', 'before = x'));
  await trust(repo);
  await repo.config({ 'hook.inherit': 'all' });
  await sub.hookcmd('own', { event: 'pre-commit', command: 'echo own' });
  await sub.hookline('move', 'own', '--before', 'y');
  expect(await output(sub)).toBe('own\ny\nx');
  await sub.hookline('disable', 'x');
  expect(await output(sub)).toBe('own\ny');
  expect((await sub.hookline('remove', 'y')).stderr).toContain(`inherited from ${repo.path(TEAM)}`);
});

test('a set reaches a nested submodule without Node, and an edit of its script does not', async ({
  repo,
  org,
  sandbox,
}) => {
  const sub = await addSubmodule(repo);
  const deep = await addSubmodule(sub, 'deep');
  await useSet(repo, org);
  await repo.config({ 'hook.inherit': 'all' });
  await install(deep);
  const starts = countNodeStarts(sandbox);
  expect(await output(deep)).toBe('v1');
  expect(starts()).toBe(0);
  repo.write(`${COPY}/hookset/greet`, script('echo v9'));
  expect(await output(deep)).toMatch(/^warning: not running the inherited 'team\/org\/greet'.*\nhint: .*$/);
  await trust(repo);
  expect(await output(deep)).toBe('v9');
  await sub.config({ 'hook.inherit': true });
  await deep.config({ 'hook.inherit': 'all' });
  expect(await output(deep)).toBe('');
});

test("a team file and a set that the superproject's sparse checkout leaves out are inherited", async ({
  repo,
  org,
}) => {
  const sub = await addSubmodule(repo);
  await useSet(repo, org);
  await commitFiles(repo, {});
  await repo.config({ 'core.sparseCheckout': true });
  repo.write('.git/info/sparse-checkout', '/sub\n');
  await repo.git('read-tree', '-mu', 'HEAD');
  expect(repo.exists(TEAM)).toBe(false);
  await repo.config({ 'hook.inherit': 'all' });
  expect(await output(sub)).toBe('v1');
});

test.for(['superproject', 'submodule'])(
  'with Node gone, `all` in the %s still stops a commit',
  async (where, { repo, sandbox }) => {
    const sub = await addSubmodule(repo);
    repo.write(TEAM, hook('x', 'true'));
    await trust(repo);
    (await installWithOwnNode(sub))();
    await (where === 'submodule' ? sub : repo).config({ 'hook.inherit': 'all' });
    expect((await sub.commit([], { env: bare(sandbox) })).stderr).toContain('cannot run the pre-commit hooks');
  },
);
