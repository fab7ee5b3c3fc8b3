import { bins, test } from '@hookline/testing';
import { awaitFile } from '@hookline/testing/processes';
import { expect } from 'vitest';

const event = 'pre-commit';
const withoutTimes = (text) => text.replace(/\d+\.\ds\)/g, 'TIME)');

test('a failed run names each hook and one way out, without a terminal too', async ({ repo }) => {
  await repo.hookcmd('my lint', { event, command: 'echo bad; exit 2', order: 1 });
  await repo.hookcmd('test', { event, command: 'echo good', order: 2 });
  await repo.hookcmd('docs', { event, command: 'true', files: '*.md', order: 3 });
  await repo.hookcmd('spell', { event, command: 'false', error: 'ignore', order: 4 });
  await repo.hookcmd('types', { event, command: 'false', order: 5 });
  const { exitCode, stdout, stderr } = await repo.hookline('run', event);
  expect(exitCode).toBe(3);
  expect(stdout).toBe('');
  expect(
    withoutTimes(stderr)
      .replace(/in \.git\/config/g, 'in CONFIG')
      .split('\n'),
  ).toEqual([
    'bad',
    "error: pre-commit hook 'my lint' failed (defined in CONFIG)",
    'good',
    "error: pre-commit hook 'types' failed (defined in CONFIG)",
    'hookline: pre-commit failed',
    '  failed   my lint (exit 2, TIME)',
    '  passed   test (TIME)',
    '  skipped  docs (no files match)',
    '  failed   spell (exit 1, ignored, TIME)',
    '  failed   types (exit 1, TIME)',
    "hint: to skip them once: HOOKLINE_SKIP='my lint',types git ...",
  ]);
});

test('held-back output is headed by its name and followed by its failure, and no output gets no heading', async ({
  repo,
}) => {
  await repo.hookcmd('a', { event, command: `touch a; ${awaitFile('b')}; printf one; false`, parallel: true });
  await repo.hookcmd('b', { event, command: `touch b; ${awaitFile('a')}; echo two; false`, parallel: true });
  await repo.hookcmd('quiet', { event, command: 'true', parallel: true });
  const { stderr } = await repo.hookline('run', '-j3', event);
  expect(stderr).toContain("==> a\none\nerror: pre-commit hook 'a' failed");
  expect(stderr).toContain("==> b\ntwo\nerror: pre-commit hook 'b' failed");
  expect(stderr).not.toContain('==> quiet');
});

test("a failing hook in Git's form is as quiet as under Git", async ({ repo }) => {
  await repo.hook('plain', event, 'echo bad; false');
  await repo.hookcmd('fine', { event, command: 'true' });
  expect(await repo.hookline('run', event)).toMatchObject({ exitCode: 1, stderr: 'bad' });
});

test('a run that passes is silent, unless HOOKLINE_VERBOSE=1 is set', async ({ repo }) => {
  await repo.hookcmd('fine', { event, command: 'true' });
  expect((await repo.hookline('run', event)).stderr).toBe('');
  const { stderr } = await repo.run(process.execPath, [bins.hookline, 'run', event], {
    env: { HOOKLINE_VERBOSE: '1' },
  });
  expect(withoutTimes(stderr)).toBe('hookline: pre-commit passed\n  passed   fine (TIME)');
});
