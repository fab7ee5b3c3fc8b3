import { availableParallelism } from 'node:os';
import { test } from '@hookline/testing';
import { awaitFile } from '@hookline/testing/processes';
import { describe, expect } from 'vitest';
import { asJson, commitFiles, event, LIST, listed, UPPER } from './project.ts';

const meet = (me, other) => `touch "$HOME/${me}"; ${awaitFile(`"$HOME/${other}"`)}`;

describe.for(['check', 'fix'])('in %s', (mode) => {
  const fixer = { event, fix: true, files: '*.txt' };

  test.skipIf(availableParallelism() < 2)('the parts of a split hook run at once', async ({ repo }) => {
    await commitFiles(repo, { 'a.txt': 'a', 'b.txt': 'b' });
    const command = `if [ "$1" = a.txt ]; then ${meet('a', 'b')}; else ${meet('b', 'a')}; fi; ${UPPER}`;
    await repo.hookcmd('format', { ...fixer, command, split: true });
    expect((await asJson(repo, mode, '--all')).hooks).toMatchObject([{ changed: ['a.txt', 'b.txt'] }]);
  });

  test('parallel fixers that share a file keep their order, and a third overlaps them', async ({ repo }) => {
    await commitFiles(repo, { 'a.txt': '', 'b.md': '' });
    await repo.config({ 'hook.jobs': 3 });
    const parallel = { ...fixer, parallel: true };
    await repo.hookcmd('first', { ...parallel, command: `${meet('a', 'b')}; touch "$HOME/ended"; :` });
    await repo.hookcmd('second', { ...parallel, command: 'test -e "$HOME/ended" #' });
    await repo.hookcmd('docs', { ...parallel, command: `${meet('b', 'a')}; :`, files: '*.md' });
    expect((await repo.hookline(mode, '--all')).exitCode).toBe(0);
  });

  test("a workspace hook finds its folder's tool, and its changes count from the top", async ({ repo }) => {
    await commitFiles(repo, { '.gitignore': 'node_modules\n', 'web/package.json': '', 'web/a.txt': 'a' });
    repo.program('web/node_modules/.bin/upper', `${UPPER} "$@"`);
    await repo.hookcmd('format', { ...fixer, command: 'upper', workspace: 'package.json' });
    expect((await asJson(repo, mode, '--all')).hooks).toMatchObject([{ changed: ['web/a.txt'] }]);
    expect(repo.read('web/a.txt')).toBe(mode === 'fix' ? 'A' : 'a');
  });

  test('types narrows the files', async ({ repo }) => {
    await commitFiles(repo, { 'a.txt': 'text', 'b.txt': '\0' });
    await repo.hookcmd('list', { ...fixer, command: LIST, types: 'text' });
    expect(listed(await repo.hookline(mode, '--all'))).toEqual(['a.txt']);
  });

  test('the cache keeps a pass, and never a run that had a file to change', async ({ repo }) => {
    await commitFiles(repo, { 'a.txt': 'A' });
    await repo.hookcmd('format', { ...fixer, command: `grep -q A a.txt || echo A >a.txt; :`, cache: true });
    const hook = async () => (await asJson(repo, mode, '--all')).hooks[0];
    expect(await hook()).toMatchObject({ outcome: 'passed' });
    expect(await hook()).toMatchObject({ skipped: 'cached' });
    for (const _ of [1, 2]) {
      repo.write('a.txt', 'a');
      expect((await hook()).changed).toEqual(['a.txt']);
    }
  });
});

test('a pre-push hook reads the range on stdin, unless it has passArgs = false', async ({ repo }) => {
  await commitFiles(repo, { 'a.txt': '' });
  await commitFiles(repo, { 'b.txt': '' });
  const [tip, base] = (await repo.git('rev-parse', 'HEAD', 'HEAD^')).stdout.split('\n');
  const command = 'echo "[$(cat)]"';
  await repo.hookcmd('reads', { event: 'pre-push', command });
  await repo.hookcmd('plain', { event: 'pre-push', command, passArgs: false });
  expect(listed(await repo.hookline('check', '--event', 'pre-push', '--from', 'HEAD^'))).toEqual([
    `refs/heads/main ${tip} refs/heads/main ${base}`,
    '',
  ]);
});

test.for(['files', 'tree', 'worktree'])(
  'with view = %s a hook reads the disk, or the commit of --to',
  async (view, { repo }) => {
    await commitFiles(repo, {});
    await commitFiles(repo, { 'a.txt': '[committed]\n' });
    repo.write('a.txt', '[staged]\n');
    await repo.git('add', 'a.txt');
    repo.write('a.txt', '[on disk]\n');
    await repo.hookcmd('show', { event, command: 'cat', files: '*.txt', view });
    expect(listed(await repo.hookline('check'))).toEqual(['on disk']);
    expect(listed(await repo.hookline('check', '--from', 'HEAD^', '--to', 'HEAD'))).toEqual(['committed']);
  },
);
