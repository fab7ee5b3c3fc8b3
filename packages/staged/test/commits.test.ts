import { test } from '@hookline/testing';
import { FIX, fixWith, kept, seed, show, stage, status, write } from '@hookline/testing/fixing';
import { expect } from 'vitest';

test.for([
  ['-a', 'good\n', ''],
  ['-i a', 'good\n', ''],
  ['a', '', 'M  b'],
  ['--amend a', '', 'M  b'],
])('`git commit %s` commits the fix and leaves the file clean', async ([args, b, after], { repo }) => {
  await seed(repo, { a: '', b: '' });
  await fixWith(repo, FIX);
  await stage(repo, { b: 'bad\n' });
  write(repo, { a: 'bad\n' });
  expect(await repo.commit(args.split(' '))).toMatchObject({ exitCode: 0, stderr: '' });
  expect(await show(repo, 'HEAD:a')).toBe('good\n');
  expect(await show(repo, 'HEAD:b')).toEqual(b);
  expect(await status(repo)).toEqual(after);
});

test('`git commit <path>` does so from a subfolder of a linked worktree too', async ({ repo }) => {
  await seed(repo, { 'd/a': '' });
  await repo.git('worktree', 'add', '-q', '../linked');
  await fixWith(repo, `${FIX}; git add -- "$@"`);
  const linked = repo.at('../linked');
  write(linked, { 'd/a': 'bad\n' });
  await linked.at('d').commit(['a']);
  expect(await show(linked, 'HEAD:d/a')).toBe('good\n');
  expect(await status(linked)).toBe('');
});

test.for(['-a', 'a'])(
  'a fixer that wrecks a file under `git commit %s` and fails loses nothing',
  async (arg, { repo }) => {
    await seed(repo, { a: '' });
    await fixWith(repo, 'echo wreck >"$1"; exit 1');
    write(repo, { a: 'mine\n' });
    expect((await repo.commit([arg])).exitCode).toBe(1);
    expect(repo.read('a')).toBe('mine\n');
    expect(await status(repo)).toBe(' M a');
  },
);

test.for(['-a', 'a'])('a fixer that fails whenever it fixes passes the next `git commit %s`', async (arg, { repo }) => {
  await seed(repo, { a: '' });
  await fixWith(repo, `grep -q bad "$1" || exit 0; ${FIX}; exit 1`);
  write(repo, { a: 'bad\n' });
  expect(await repo.commit([arg])).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('commit again') });
  expect(kept(repo)).toEqual(['bad\n']);
  expect((await repo.commit([arg])).exitCode).toBe(0);
  expect(await show(repo, 'HEAD:a')).toBe('good\n');
});

test('a fixer that empties a file under `git commit -a` has not fixed it', async ({ repo }) => {
  await seed(repo, { a: '' });
  await fixWith(repo, 'test -s "$1" || exit 0; : >"$1"; exit 1');
  write(repo, { a: 'mine\n' });
  await repo.commit(['-a']);
  expect(repo.read('a')).toBe('mine\n');
});

test('concluding a merge makes a merge', async ({ repo }) => {
  await seed(repo, { a: '' });
  await repo.git('checkout', '-qb', 'side');
  await seed(repo, { a: 'side\n' });
  await repo.git('checkout', '-q', 'main');
  await seed(repo, { a: 'main\n' });
  await repo.run('git', ['merge', 'side']);
  await fixWith(repo, FIX);
  await stage(repo, { a: 'bad\n-\n' });
  write(repo, { a: 'bad\n-\nmine\n' });
  await repo.commit();
  expect(await show(repo, 'HEAD:a')).toBe('good\n-\n');
  expect(await show(repo, 'HEAD^2:a')).toBe('side\n');
  expect(repo.read('a')).toBe('good\n-\nmine\n');
});

test('two worktrees commit at once, and the stash list is left alone', async ({ repo }) => {
  await seed(repo, { a: '' });
  write(repo, { a: 'stashed\n' });
  await repo.git('stash');
  await repo.git('worktree', 'add', '-q', '../linked');
  await fixWith(
    repo,
    `: >"$HOME/$(basename "$PWD")"; until [ -e ~/repo ] && [ -e ~/linked ]; do sleep 0.05; done; ${FIX}`,
  );
  const trees = [repo, repo.at('../linked')];
  for (const tree of trees) {
    await stage(tree, { a: 'bad\n-\n' });
    write(tree, { a: `bad\n-\n${tree.dir}\n` });
  }
  await Promise.all(trees.map((tree) => tree.commit()));
  for (const tree of trees) {
    expect(await show(tree, 'HEAD:a')).toBe('good\n-\n');
    expect(tree.read('a')).toBe(`good\n-\n${tree.dir}\n`);
  }
  expect((await repo.git('stash', 'list')).stdout.split('\n')).toHaveLength(1);
});

test('a second commit in the same work tree is refused while edits are hidden', async ({ repo }) => {
  await fixWith(repo, `[ -n "$INNER" ] || INNER=1 git commit -m inner 2>"$HOME/inner"; ${FIX}`);
  await stage(repo, { a: 'bad\n-\n' });
  write(repo, { a: 'bad\n-\nmine\n' });
  await repo.commit();
  expect(repo.sandbox.home.read('inner')).toContain("another hook is fixing 'a'");
  expect(await show(repo, 'HEAD:a')).toBe('good\n-\n');
  expect(repo.read('a')).toBe('good\n-\nmine\n');
});

test('files that fill several command lines are all fixed, once', async ({ repo }) => {
  const names = Array.from({ length: 600 }, (_, at) => `${'long-'.repeat(45)}${at}`);
  await fixWith(repo, 'for f; do echo fixed >>"$f"; done');
  for (const name of names) repo.write(name, '1\n');
  await repo.git('add', '.');
  for (const name of names.slice(0, 100)) repo.write(name, 'mine\n1\n');
  await repo.commit();
  expect((await repo.git('grep', '-hc', 'fixed', 'HEAD')).stdout.split('\n')).toEqual(names.map(() => '1'));
  expect(names.filter((name) => repo.read(name) === 'mine\n1\nfixed\n')).toHaveLength(100);
});
