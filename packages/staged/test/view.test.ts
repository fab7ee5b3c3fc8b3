import { rmSync } from 'node:fs';
import { test } from '@hookline/testing';
import { FIX, kept, seed, show, stage, status, write } from '@hookline/testing/fixing';
import { countNodeStarts, install } from '@hookline/testing/install';
import { expect } from 'vitest';

/** Installs a pre-commit hook for each `sh` body, with its keys. */
async function hooks(repo, all) {
  for (const [name, [body, keys]] of Object.entries(all)) {
    await repo.hookcmd(name, { event: 'pre-commit', command: repo.sandbox.home.program(name, body), ...keys });
  }
  await install(repo);
}

const seen = (repo) => repo.sandbox.home.read('seen');

test.for([
  [{ files: 'a' }, 'staged a\nunstaged b\nuntracked\n'],
  [{ files: 'a', view: 'tree' }, 'staged a\nstaged b\n'],
  [{ files: 'a', view: 'worktree' }, 'unstaged a\nunstaged b\nuntracked\n'],
  [{ view: 'files' }, 'staged a\nstaged b\nuntracked\n'],
  [{}, 'unstaged a\nunstaged b\nuntracked\n'],
])('a hook with %j sees its view', async ([keys, expected], { repo }) => {
  await hooks(repo, { look: ['cat * >"$HOME/seen"', keys] });
  await stage(repo, { a: 'staged a\n', b: 'staged b\n' });
  write(repo, { a: 'unstaged a\n', b: 'unstaged b\n', c: 'untracked\n' });
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: '' });
  expect(seen(repo)).toEqual(expected);
  expect(repo.read('a')).toBe('unstaged a\n');
  expect(await status(repo)).toBe(' M a\n M b\n?? c');
});

test('neighbours share one stand-in, and a later hook without a view has the work tree back', async ({ repo }) => {
  const look = 'echo $(ls -i a) $(cat a) >>"$HOME/seen"';
  await hooks(repo, { one: [look, { files: 'a' }], two: [look, { files: 'a' }], three: [look, {}] });
  await stage(repo, { a: 'staged\n' });
  write(repo, { a: 'mine\n' });
  await repo.commit();
  const [one, two, three] = seen(repo).split('\n');
  expect(one).toMatch(/staged$/);
  expect(two).toEqual(one);
  expect(three).toMatch(/mine$/);
});

test('a change by a hook without fix comes back like a fix, and is not staged', async ({ repo }) => {
  await hooks(repo, { lint: [FIX, { files: '*' }] });
  await stage(repo, { apart: 'bad\n-\n', clash: 'bad\n' });
  write(repo, { apart: 'bad\n-\nmine\n', clash: 'bad, mine\n' });
  await repo.commit();
  expect(await show(repo, 'HEAD:apart')).toBe('bad\n-\n');
  expect(repo.read('apart')).toBe('good\n-\nmine\n');
  expect(repo.read('clash')).toBe('bad, mine\n');
  expect(kept(repo)).toEqual(['good\n']);
});

test('a fix made in the copy is staged and merged into the work tree', async ({ repo }) => {
  await hooks(repo, { format: [`test ! -e untracked && ${FIX}`, { files: '*', view: 'tree', fix: true }] });
  await stage(repo, { part: 'bad\n-\n', whole: 'bad\n' });
  write(repo, { part: 'bad\n-\nmine\n', untracked: '' });
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: '' });
  expect(await show(repo, 'HEAD:part')).toBe('good\n-\n');
  expect(await show(repo, 'HEAD:whole')).toBe('good\n');
  expect(repo.read('part')).toBe('good\n-\nmine\n');
  expect(await status(repo)).toBe(' M part\n?? untracked');
});

test('a deletion counts for a hook that is passed no files, and the file is out of its sight', async ({ repo }) => {
  await seed(repo, { 'a.ts': 'mine\n' });
  await hooks(repo, {
    types: ['ls >"$HOME/seen"', { files: '*.ts', passFiles: false }],
    lint: ['exit 1', { files: '*.ts' }],
  });
  await repo.git('rm', '-q', '--cached', 'a.ts');
  expect((await repo.commit()).exitCode).toBe(0);
  expect(seen(repo)).toBe('');
  expect(repo.read('a.ts')).toBe('mine\n');
});

test.for([{}, { timeout: '5m' }])('a fix that leaves nothing stops the commit, with %j', async (keys, { repo }) => {
  await seed(repo, { a: 'good\n' });
  await hooks(repo, { format: [FIX, { files: '*', fix: true, ...keys }] });
  await stage(repo, { a: 'bad\n' });
  const { exitCode, stderr } = await repo.run('git', ['commit', '-m', 'a change']);
  expect(exitCode).toBe(1);
  expect(stderr).toContain("nothing is left to commit: the fix of hook 'format'");
});

test('in a merge, a fixer gets only what differs from every parent', async ({ repo }) => {
  await seed(repo, { both: '' });
  await repo.git('checkout', '-qb', 'side');
  await seed(repo, { both: 'side\n', theirs: 'bad\n' });
  await repo.git('checkout', '-q', 'main');
  await seed(repo, { both: 'main\n' });
  await repo.run('git', ['merge', 'side']);
  await hooks(repo, { format: [FIX, { files: '*', fix: true }], lint: ['echo "$@" >"$HOME/seen"', { files: '*' }] });
  await stage(repo, { both: 'bad\n' });
  await repo.commit();
  expect(await show(repo, 'HEAD:both')).toBe('good\n');
  expect(await show(repo, 'HEAD:theirs')).toBe('bad\n');
  expect(seen(repo)).toBe('both theirs\n');
});

test('fully staged files are fixed and checked without Node, beside unstaged edits to others', async ({
  repo,
  sandbox,
}) => {
  await seed(repo, { 'd/other': 'bad\n', 'd/gone': '' });
  await hooks(repo, { format: [FIX, { files: '*', dir: 'd', fix: true }], lint: ['! grep bad "$@"', { files: '*' }] });
  await stage(repo, { 'd/a b': 'bad\n', 'd/fine': 'fine\n' });
  write(repo, { 'd/other': 'bad, mine\n' });
  rmSync(repo.path('d/gone'));
  const starts = countNodeStarts(sandbox);
  const { stderr } = await repo.commit([], { env: { HOOKLINE_VERBOSE: '1' } });
  expect(stderr).toMatch(/^hookline: pre-commit passed\n {2}fixed {4}format \(1 file.*\n {2}passed {3}lint/);
  expect(starts()).toBe(0);
  expect(await show(repo, 'HEAD:d/a b')).toBe('good\n');
  expect(await status(repo)).toBe(' D d/gone\n M d/other');
});

test('when a hook leaves a file partly staged, the executor goes on from there, and each hook runs once', async ({
  repo,
  sandbox,
}) => {
  await hooks(repo, {
    docs: ['exit 1', { files: '*.md' }],
    format: [FIX, { files: '*', fix: true }],
    spoil: ['echo spoiled >>a; exit 3', {}],
    lint: ['cat a >"$HOME/seen"', { files: '*' }],
  });
  await stage(repo, { a: 'bad\n' });
  const starts = countNodeStarts(sandbox);
  const { stderr } = await repo.commit();
  expect(starts()).toBe(1);
  expect(seen(repo)).toBe('good\n');
  expect(repo.read('a')).toBe('good\nspoiled\n');
  expect(stderr.replace(/(, | \()\d+\.\ds| \(defined.*|\)/g, '').split('\n')).toEqual([
    "error: pre-commit hook 'spoil' failed",
    'hookline: pre-commit failed',
    '  skipped  docs (no files match',
    '  fixed    format (1 file',
    '  failed   spoil (exit 3',
    '  passed   lint',
    'hint: to skip it once: HOOKLINE_SKIP=spoil git ...',
  ]);
});
