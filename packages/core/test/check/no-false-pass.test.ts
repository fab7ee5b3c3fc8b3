import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { asJson, commitFiles, event, listed } from './project.ts';

const ASK_GIT = "git diff --cached --name-only | sed 's/.*/[&]/'";
const SCAN = '! git diff --cached | grep -q ^+SECRET';

test.for([
  [['--all'], ['a', 'b', 'dir/c']],
  [['dir'], ['dir/c', 'dir/new']],
  [['a'], ['a']],
  [[], ['b', 'dir/new']],
])('a hook that asks Git what is staged is shown the files of %j', async ([choice, files], { repo }) => {
  await commitFiles(repo, { a: 'a', b: 'b', 'dir/c': 'c' });
  repo.write('b', 'edited');
  repo.write('dir/new', 'new');
  await repo.hookcmd('ask', { event, command: `${ASK_GIT}; test "$(git branch --show-current)" = main` });
  const head = (await repo.git('rev-parse', 'HEAD')).stdout;
  const result = await repo.hookline('check', ...choice);
  expect(listed(result)).toEqual(files);
  expect(result.exitCode).toBe(0);
  expect((await repo.git('rev-parse', 'HEAD')).stdout).toBe(head);
});

test('in a clean checkout, --all shows every file as staged', async ({ repo }) => {
  await commitFiles(repo, { a: 'a', 'dir/b': 'b' });
  await repo.hookcmd('ask', { event, command: ASK_GIT });
  expect(listed(await repo.hookline('check', '--all'))).toEqual(['a', 'dir/b']);
});

test('a hook on an event of your own is shown them too', async ({ repo }) => {
  await commitFiles(repo, { a: 'a' });
  await commitFiles(repo, { b: 'b' });
  await repo.hookcmd('ask', { event: 'lint', command: ASK_GIT });
  expect(listed(await repo.hookline('check', '--event', 'lint', '--all'))).toEqual(['a', 'b']);
  expect(listed(await repo.hookline('check', '--event', 'lint', '--from', 'HEAD~1'))).toEqual(['b']);
});

test('before the first commit too, such a hook is shown only the chosen files', async ({ repo }) => {
  for (const name of ['a', 'b']) repo.write(name, name);
  await repo.hookcmd('ask', { event, command: ASK_GIT });
  expect(listed(await repo.hookline('check', 'a'))).toEqual(['a']);
});

test.for([['files'], ['tree']])(
  'a cached pass holds only for the same changes, with view = %s',
  async ([view], { repo }) => {
    await commitFiles(repo, { a: '' });
    await commitFiles(repo, { key: 'SECRET\n' });
    await commitFiles(repo, { b: 'fine\n' });
    await repo.hookcmd('scan', { event, command: SCAN, cache: true, view });
    expect((await repo.hookline('check', '--from', 'HEAD~1')).exitCode).toBe(0);
    expect((await repo.hookline('check', '--from', 'HEAD~1')).stderr).toContain('cached');
    expect((await repo.hookline('check', '--from', 'HEAD~2')).exitCode).toBe(1);
    expect((await repo.hookline('check', 'b')).exitCode).toBe(0);
    expect((await repo.hookline('check', 'key')).exitCode).toBe(1);
    expect((await repo.hookline('run', event)).exitCode).toBe(0);
    expect((await repo.hookline('check', '--all')).exitCode).toBe(1);
    await repo.git('reset', '-q', '--soft', 'HEAD~2');
    expect((await repo.hookline('run', event)).exitCode).toBe(1);
  },
);

test("a commit's pass does not hide an unstaged edit from a check", async ({ repo }) => {
  await commitFiles(repo, { key: '' });
  repo.write('key', 'SECRET\n');
  await repo.hookcmd('scan', { event, command: SCAN, cache: true });
  expect((await repo.hookline('run', event)).exitCode).toBe(0);
  expect((await repo.hookline('check')).exitCode).toBe(1);
});

test('a fix hook fails for a file that it creates, unless Git ignores the file', async ({ repo }) => {
  await commitFiles(repo, { '.gitignore': '*.log\n' });
  await repo.hookcmd('report', { event, command: 'touch junit.xml' });
  await repo.hookcmd('idle', { event, command: 'touch run.log', fix: true });
  await repo.hookcmd('gen', { event, command: 'echo made >a.out', fix: true });
  const { hooks, warnings } = await asJson(repo, 'check', '--all');
  expect(hooks).toMatchObject([
    { outcome: 'passed' },
    { outcome: 'passed' },
    { outcome: 'failed', changed: ['a.out'] },
  ]);
  expect(warnings).toEqual([]);
  expect(repo.exists('a.out')).toBe(false);
  expect((await asJson(repo, 'fix', '--all')).hooks).toMatchObject([{ changed: [] }, { changed: ['a.out'] }]);
});

test.for([['a.out'], ['index']])(
  'of two fix hooks that overlap, only the one that writes %s fails',
  async ([path], { repo }) => {
    await commitFiles(repo, { 'a.in': '', 'b.txt': '', index: '' });
    const meet = (own, other) => `touch ~/${own}; until test -e ~/${other}; do sleep 0.05; done; :`;
    const keys = { event, fix: true, parallel: true };
    await repo.hookcmd('gen', { ...keys, files: '*.in', command: `echo made >${path}; ${meet('gen', 'idle')}` });
    await repo.hookcmd('idle', { ...keys, files: '*.txt', command: meet('idle', 'gen') });
    const { hooks } = await asJson(repo, 'check', '--all');
    expect(hooks).toMatchObject([{ outcome: 'failed', changed: [path] }, { outcome: 'passed' }]);
  },
);

test('a fix hook that does nothing is not blamed for old line ends', async ({ repo }) => {
  await commitFiles(repo, { 'old.bat': 'a\r\n' });
  await repo.git('add', repo.write('.gitattributes', '*.bat text eol=crlf\n'));
  await repo.commit();
  await repo.hookcmd('format', { event, command: 'true', fix: true });
  expect((await repo.hookline('check', '--from', 'HEAD~1', '--to', 'HEAD')).exitCode).toBe(0);
  expect((await repo.hookline('check', '--all')).exitCode).toBe(0);
});
