// A set's hooks with built-in checks, and in the copy.
import { appendFileSync } from 'node:fs';
import { addRemote, commitFiles, install } from '@hookline/testing/install';
import { expect } from 'vitest';
import { COPY, hook, publish, script, section, TEAM, test, useSet } from './fixture.ts';

const builtin = (name, check) => section(name, 'event = pre-commit', `builtin = ${check}`);

test("a set's built-in fixer mends the project's files, and leaves the set's alone", async ({ repo, org }) => {
  await publish(org, { 'hookset.gitconfig': builtin('blanks', 'trailing-whitespace'), 'hookset/data': 'a \n' });
  await install(repo);
  expect((await useSet(repo, org)).stdout).toContain('team/org/blanks on pre-commit: built-in trailing-whitespace');
  await commitFiles(repo, { notes: 'b \n' });
  expect(repo.read('notes')).toBe('b\n');
  expect(repo.read(`${COPY}/hookset/data`)).toBe('a \n');
  expect((await repo.hookline('check', '--all')).exitCode).toBe(0);
});

test.for([
  ['a built-in by a command', builtin('a', 'json'), 'command = echo ours'],
  ["a built-in's options", builtin('a', 'forbid theirs'), 'builtin = forbid ^ours'],
  ['a command by a built-in', hook('a', 'false'), 'builtin = forbid ^ours'],
])('the team file overrides %s', async ([, definition, override], { repo, org }) => {
  await publish(org, { 'hookset.gitconfig': definition });
  await useSet(repo, org);
  appendFileSync(repo.path(TEAM), section('org/a', override));
  repo.write('notes', 'ours\n');
  const { stderr } = await repo.hookline('check', '--trust', 'notes');
  expect(stderr).toMatch(override.startsWith('command') ? /^ours$/m : /^notes:1: /m);
});

test('a set with an unknown built-in is refused', async ({ repo, org }) => {
  await publish(org, { 'hookset.gitconfig': builtin('a', 'jsno') });
  expect((await repo.hookline('use', org.dir, '--yes')).stderr).toMatch(/^fatal: cannot use .*jsno/);
});

test('under `view = tracked` the approved script runs in place, in the copy and on another branch', async ({
  repo,
  org,
}) => {
  const events = ['event = pre-commit', 'event = pre-push'];
  await publish(org, {
    'hookset.gitconfig': section(
      'types',
      ...events,
      'command = types',
      'files = *.ts',
      'passFiles = false',
      'view = tracked',
    ),
    'hookset/types': script('echo $(cat "$HOOKLINE_DIR/word") *.ts >&2'),
    'hookset/word': 'approved',
  });
  await addRemote(repo);
  await install(repo);
  await useSet(repo, org);
  expect((await commitFiles(repo, { 'a.ts': '' })).stderr).toBe('approved a.ts');
  await repo.git('checkout', '-qb', 'theirs');
  await commitFiles(repo, { 'c.ts': '', [`${COPY}/hookset/word`]: 'unapproved' }, '--no-verify');
  await repo.git('checkout', '-q', 'main');
  repo.write('b.ts', '');
  await repo.git('add', 'b.ts');
  repo.write('untracked.ts', '');
  expect((await repo.commit()).stderr).toMatch(/^approved a\.ts b\.ts$/m);
  expect((await repo.git('push', '-q', 'origin', 'theirs')).stderr).toMatch(/^approved a\.ts c\.ts$/m);
  expect((await repo.hookline('check', '--from', 'main', '--to', 'theirs')).stderr).toMatch(/^approved a\.ts c\.ts$/m);
});
