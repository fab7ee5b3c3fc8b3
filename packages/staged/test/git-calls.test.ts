import { mkdirSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { test } from '@hookline/testing';
import { FIX, install, seed, stage, write } from '@hookline/testing/fixing';
import { expect } from 'vitest';

/** The Git commands that a commit's hooks start. */
async function gitCallsOfCommit(repo) {
  const { home } = repo.sandbox;
  home.write('trace', '');
  await repo.commit([], { env: { GIT_TRACE: home.path('trace') }, reject: true });
  const commands = [...home.read('trace').matchAll(/trace: built-in: git (\S+)/g)].map(([, command]) => command);
  return commands.filter((command) => !['commit', 'maintenance', 'gc'].includes(command));
}

test.for([
  ['sh', {}],
  ['the executor', { timeout: '60' }],
])('under %s, only a fixer that has written something costs an update-index', async ([, keys], { repo, sandbox }) => {
  const command = sandbox.home.program('fix', `if grep -q bad "$@"; then ${FIX}; fi`);
  await repo.hookcmd('fix', { event: 'pre-commit', command, files: '*', fix: true, ...keys });
  await install(repo);
  await seed(repo, { a: '' });
  await stage(repo, { a: 'fine\n' });
  expect(await gitCallsOfCommit(repo)).not.toContain('update-index');
  await stage(repo, { a: 'bad\n' });
  expect(await gitCallsOfCommit(repo)).toContain('update-index');
});

/** Hooks in the shape of `init`'s. The first fixer is `body`. */
async function linters(repo, body = '') {
  const { home } = repo.sandbox;
  await seed(repo, { '.gitignore': 'out\n', 'src/old.ts': '' });
  write(repo, { 'out/forced.ts': '', 'out/built': '', NOTES: '' });
  await repo.git('add', '--force', 'out/forced.ts');
  mkdirSync(repo.path('empty'));
  for (const builtin of ['conflict-markers', 'private-keys', 'large-files', 'portable-names'])
    await repo.hookcmd(builtin, { event: 'pre-commit', builtin });
  const parallel = { event: 'pre-commit', parallel: true };
  await repo.hookcmd('lint', { ...parallel, command: home.program('lint', body), files: '*.{js,ts}', fix: true });
  await repo.hookcmd('format', { ...parallel, command: 'true', files: '*', fix: true });
  const wholeProject = { passFiles: false, view: 'tracked', cache: true };
  await repo.hookcmd('types', { ...parallel, ...wholeProject, command: 'true', files: '*.ts' });
  await install(repo);
  // The first commit compiles the plan.
  await repo.commit([], { env: { HOOKLINE_SKIP: 'lint' } });
  await stage(repo, { 'src/new.ts': 'fine\n' });
  // A file counts as changed if the index was written in the same tick.
  await setTimeout(30);
}

test('hooks that write nothing share one look at the index and the work tree', async ({ repo }) => {
  await linters(repo);
  const calls = await gitCallsOfCommit(repo);
  expect(calls.filter((command) => command === 'status')).toHaveLength(1);
  // A team file adds two.
  expect(calls.length, calls.join(' ')).toBeLessThanOrEqual(14);
});

test.for([
  ['a tracked file', 'src/old.ts'],
  ['a tracked file in an ignored folder', 'out/forced.ts'],
  ['a new file in an empty folder', 'empty/new.ts'],
])('a write to %s makes the run look again', async ([, path], { repo }) => {
  await linters(repo, `echo more >>${path}`);
  const calls = await gitCallsOfCommit(repo);
  expect(calls.filter((command) => command === 'status').length).toBeGreaterThan(1);
});
