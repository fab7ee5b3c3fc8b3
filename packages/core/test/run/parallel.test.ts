import { existsSync } from 'node:fs';
import { bins, test } from '@hookline/testing';
import { awaitFile } from '@hookline/testing/processes';
import { expect } from 'vitest';

const event = 'pre-commit';
const parallel = true;
const meet = (me, other) => `echo ${me} starts; touch ${me}; ${awaitFile(other)}; echo ${me} ends >&2`;
const IN_ONE_PIECE = /^(a starts\na ends\nb starts\nb ends|b starts\nb ends\na starts\na ends)$/;

test('parallel hookcmds overlap, and the output of each stays in one piece', async ({ repo }) => {
  await repo.hookcmd('a', { event, parallel, command: meet('a', 'b') });
  await repo.hookcmd('b', { event, parallel, command: meet('b', 'a') });
  expect((await repo.hookline('run', '-j2', event)).stderr.split(/\n(?===> )/).sort()).toEqual([
    '==> a\na starts\na ends',
    '==> b\nb starts\nb ends',
  ]);
});

test('so do Git-form hooks that are all marked, under hook.jobs', async ({ repo }) => {
  await repo.hook('a', event, meet('a', 'b'));
  await repo.hook('b', event, meet('b', 'a'));
  await repo.config({ 'hook.a.parallel': true, 'hook.b.parallel': true, 'hook.jobs': 2 });
  expect((await repo.hookline('run', event)).stderr).toMatch(IN_ONE_PIECE);
});

test('a hook waits for those that it comes after, and holds up no other', async ({ repo }) => {
  await repo.hookcmd('build', { event, parallel, command: `${awaitFile('linted')}; touch built` });
  await repo.hookcmd('test', { event, parallel, after: 'build', command: 'test -e built' });
  await repo.hookcmd('lint', { event, parallel, command: 'touch linted' });
  expect((await repo.hookline('run', '-j2', event)).exitCode).toBe(0);
});

test('no more run at once than the job limit, and an unmarked hook runs alone', async ({ repo }) => {
  repo.write('running/.keep', '');
  const count = (name) => `touch running/${name}; sleep 0.2; echo ${name} $(ls running | wc -l); rm running/${name}`;
  for (const name of ['a', 'b', 'c', 'd']) await repo.hookcmd(name, { event, parallel, command: count(name) });
  await repo.hookcmd('alone', { event, command: count('alone') });
  await repo.hookcmd('e', { event, parallel, command: count('e') });
  expect((await repo.hookline('run', '-j2', event)).stderr).toMatch(/^(==> ([a-d])\n\2 [12]\n){4}alone 1\ne 1$/);
});

test.skipIf(!existsSync('/proc/self/status'))('memory does not grow with what a hook prints', async ({ repo }) => {
  const bytes = 300 * 2 ** 20;
  await repo.hookcmd('loud', { event, parallel, command: `head -c ${bytes} /dev/zero` });
  await repo.hookcmd('quiet', { event, parallel, command: 'true' });
  await repo.hookcmd('measure', { event, command: 'grep VmHWM /proc/$PPID/status >peak' });
  const { stdout } = await repo.run('sh', ['-c', '"$0" run -j2 pre-commit 2>&1 | wc -c', bins.hookline]);
  expect(Number(stdout)).toBe('==> loud\n'.length + bytes + '\n'.length);
  expect(Number(/\d+/.exec(repo.read('peak'))) * 1024).toBeLessThan(bytes / 2);
});

test('a signal cuts held-back output short', async ({ repo }) => {
  const bytes = 20 * 2 ** 20;
  await repo.hookcmd('a', { event, parallel, command: `head -c ${bytes} /dev/zero; kill $PPID; sleep 600` });
  await repo.hookcmd('b', { event, parallel, command: 'true' });
  const { signal, stderr } = await repo.hookline('run', '-j2', event);
  expect(signal).toBe('SIGTERM');
  expect(stderr.length).toBeLessThan(bytes / 10);
});

test('a temporary folder that cannot be used is named with the fix', async ({ repo }) => {
  for (const name of ['a', 'b']) await repo.hookcmd(name, { event, parallel, command: 'true' });
  const result = await repo.run(bins.hookline, ['run', '-j2', event], { env: { TMPDIR: repo.path('gone') } });
  expect(result).toMatchObject({ exitCode: 128, stderr: expect.stringMatching(/gone.*\n.*point TMPDIR/) });
});
