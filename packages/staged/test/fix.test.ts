import { statSync } from 'node:fs';
import { test } from '@hookline/testing';
import { FIX, fixWith, kept, seed, show, stage, status, write } from '@hookline/testing/fixing';
import { expect } from 'vitest';

test('the fix is committed, the unstaged part is not, and the work tree has both', async ({ repo }) => {
  await fixWith(repo, `cat "$@" >"$HOME/seen"; ${FIX}`);
  await stage(repo, { part: 'bad\n-\n', whole: 'bad too\n' });
  write(repo, { part: 'bad\n-\nbad but mine\n' });
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: '' });
  expect(repo.sandbox.home.read('seen')).toBe('bad\n-\nbad too\n');
  expect(await show(repo, 'HEAD:part')).toBe('good\n-\n');
  expect(await show(repo, 'HEAD:whole')).toBe('good too\n');
  expect(repo.read('part')).toBe('good\n-\nbad but mine\n');
  expect(await status(repo)).toBe(' M part');
  expect(repo.exists('.git/hookline-backup')).toBe(false);
});

test('odd names are neither options nor patterns', async ({ repo }) => {
  const names = ['a b', `"it's"`, 'new\nline', '[ab]', '*', '-rf', 'é/ü', ':(top)x', 'back\\slash', 'tab\t', '$(x)'];
  const all = (text) => Object.fromEntries(names.map((name) => [name, text]));
  await seed(repo, { a: 'bad\n' });
  await fixWith(repo, FIX);
  await stage(repo, all('bad\n-\n'));
  write(repo, { ...all('bad\n-\nmine\n'), a: 'bad\nmine\n' });
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: '' });
  for (const name of names) {
    expect(await show(repo, `HEAD:${name}`)).toBe('good\n-\n');
    expect(repo.read(name)).toBe('good\n-\nmine\n');
  }
  expect(await show(repo, 'HEAD:a')).toBe('bad\n');
  expect(repo.read('a')).toBe('bad\nmine\n');
});

test.for([
  ['on the same line as', 'bad 1\n-\nbad 2, mine\n'],
  ['right below', 'bad 1\n-\nbad 2\nmine\n'],
])('an edit %s a fix keeps all of the fix out of the work tree', async ([, mine], { repo }) => {
  await fixWith(repo, FIX);
  await stage(repo, { a: 'bad 1\n-\nbad 2\n' });
  write(repo, { a: mine });
  const { exitCode, stderr } = await repo.commit();
  expect(exitCode).toBe(0);
  expect(await show(repo, 'HEAD:a')).toBe('good 1\n-\ngood 2\n');
  expect(repo.read('a')).toEqual(mine);
  expect(stderr).toMatch(/^warning: .*overlap in 'a'.*$/);
});

test('an insertion keeps its neighbours through several fix hooks that add lines above it', async ({ repo }) => {
  const prepend = (line) => `{ echo ${line}; cat "$1"; } >"$TMPDIR/new"; cat "$TMPDIR/new" >"$1"`;
  await fixWith(repo, prepend('bad'), FIX, prepend('top'));
  await stage(repo, { a: '1\n2\n3\n' });
  write(repo, { a: '1\n2\nmine\n3\n' });
  await repo.commit();
  expect(await show(repo, 'HEAD:a')).toBe('top\ngood\n1\n2\n3\n');
  expect(repo.read('a')).toBe('top\ngood\n1\n2\nmine\n3\n');
});

test('a file that needs no fix comes back as the very same file, newer than what was built from its stand-in', async ({
  repo,
}) => {
  await fixWith(repo, 'cp a built');
  await stage(repo, { a: '1\n' });
  write(repo, { a: '1\nmine\n' });
  const { ino } = statSync(repo.path('a'));
  await repo.commit();
  expect(statSync(repo.path('a'))).toMatchObject({ ino, nlink: 1 });
  expect(statSync(repo.path('a')).mtimeMs).toBeGreaterThan(statSync(repo.path('built')).mtimeMs);
});

test.for([
  ['fails', `${FIX}; exit 1`],
  ['stages its changes and fails', `${FIX}; git add -- "$@"; exit 1`],
])('when the fixer %s, nothing is staged and the unstaged edits are back', async ([, body], { repo }) => {
  await fixWith(repo, body);
  await stage(repo, { part: 'bad\n', whole: 'bad\n' });
  write(repo, { part: 'bad\nmine\n' });
  const { exitCode, stderr } = await repo.commit();
  expect(exitCode).toBe(1);
  expect(await show(repo, ':part')).toBe('bad\n');
  expect(await show(repo, ':whole')).toBe('bad\n');
  expect(repo.read('part')).toBe('bad\nmine\n');
  expect(repo.read('whole')).toBe('good\n');
  expect(kept(repo)).toEqual(['good\n']);
  expect(stderr).toContain('hookline-kept');
});

test("a fixer's own `git add` stages no unstaged edit, and files that it was not given stay unstaged", async ({
  repo,
}) => {
  await seed(repo, { other: '1\n' });
  await fixWith(repo, `${FIX}; git add -- "$@"; echo 2 >>other; echo 3 >new`);
  await stage(repo, { a: 'bad\n-\n' });
  write(repo, { a: 'bad\n-\nmine\n' });
  await repo.commit();
  expect(await show(repo, 'HEAD:a')).toBe('good\n-\n');
  expect(repo.read('a')).toBe('good\n-\nmine\n');
  expect(await status(repo)).toBe(' M a\n M other\n?? new');
});

test.for(['rm', 'git rm -qf'])(
  'a fixer that runs `%s` deletes files from the commit, but no unstaged edit',
  async (rm, { repo }) => {
    await seed(repo, { 'd/part': '', whole: '' });
    await fixWith(repo, `${rm} -- "$@"`);
    await stage(repo, { 'd/part': '1\n', whole: '1\n' });
    write(repo, { 'd/part': '1\nmine\n' });
    expect((await repo.commit()).exitCode).toBe(0);
    expect((await repo.git('ls-tree', 'HEAD')).stdout).toBe('');
    expect(await status(repo)).toBe('?? d/');
    expect(repo.read('d/part')).toBe('1\nmine\n');
  },
);

test('a file that a fixer takes out of the index stays out, and its other fixes are staged', async ({ repo }) => {
  await fixWith(repo, `git rm -q --cached out; ${FIX}`);
  await stage(repo, { out: 'bad\n', part: 'bad\n-\n' });
  write(repo, { part: 'bad\n-\nmine\n' });
  await repo.commit();
  expect(await show(repo, 'HEAD:part')).toBe('good\n-\n');
  expect(await status(repo)).toBe(' M part\n?? out');
});

test('an index that is locked stops the commit, and the unstaged edits are back', async ({ repo }) => {
  await fixWith(repo, `${FIX}; : >.git/index.lock`);
  await stage(repo, { a: 'bad\n' });
  write(repo, { a: 'bad\nmine\n' });
  const { exitCode, stderr } = await repo.commit();
  expect(exitCode).toBe(1);
  expect(repo.read('a')).toBe('bad\nmine\n');
  expect(stderr).toMatch(/hookline-kept.*cannot stage the fixes/s);
});

test('when no backup can be made, nothing moves and the fixer does not run', async ({ repo }) => {
  await fixWith(repo, FIX);
  await stage(repo, { a: 'bad\n' });
  write(repo, { a: 'bad\nmine\n', '.git/hookline-backup': 'not a folder' });
  const { exitCode, stderr } = await repo.commit();
  expect(exitCode).toBe(1);
  expect(repo.read('a')).toBe('bad\nmine\n');
  expect(stderr).toContain('cannot put your unstaged edits aside');
});
