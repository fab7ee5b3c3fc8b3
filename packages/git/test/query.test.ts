import { delimiter } from 'node:path';
import { test, which } from '@hookline/testing';
import { awaitFile } from '@hookline/testing/processes';
import { expect } from 'vitest';
import { query } from '../src/internal.ts';

test('queries that are made together run at once', async ({ repo, sandbox }) => {
  sandbox.home.program('bin/git', `touch "$2"; ${awaitFile('one')}; ${awaitFile('two')}; exec ${which('git')} version`);
  const context = { cwd: repo.dir, env: { ...repo.env, PATH: sandbox.home.path('bin') + delimiter + repo.env.PATH } };
  const results = await Promise.all([query(context, ['x', 'one']), query(context, ['x', 'two'])]);
  expect(results.map(({ status }) => status)).toEqual([0, 0]);
});

test('each of many queries gets its own arguments, as text, and its own output', async ({ repo }) => {
  const values = Array.from({ length: 15 }, (_, at) => `${at} "$HOME" $(x) *\n'`);
  const ask = async (value) => (await query(repo.context, ['-c', `a.b=${value}`, 'config', '-z', 'a.b'])).stdout;
  expect(await Promise.all(values.map(ask))).toEqual(values.map((value) => `${value}\0`));
});

test('a query that fails has its own error, and does not disturb the others', async ({ repo }) => {
  const [failed, absent, passed] = await Promise.allSettled([
    query(repo.context, ['cat-file', '-p', 'nothing']),
    query(repo.context, ['config', 'no.such'], { accept: [1] }),
    query(repo.context, ['config', 'user.name']),
  ]);
  expect(failed.reason.message).toContain('nothing');
  expect(absent.value.status).toBe(1);
  expect(passed.value.stdout).toBe('Test\n');
});
