import { chmodSync, readdirSync, readlinkSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { test } from '@hookline/testing';
import { FIX, fixWith, seed, show, stage, status, write } from '@hookline/testing/fixing';
import { expect } from 'vitest';

const modeOf = (repo, name) => statSync(repo.path(name)).mode & 0o777;
const committedMode = async (repo, name) => (await repo.git('ls-tree', 'HEAD', name)).stdout.slice(0, 6);

test('a binary file keeps its unstaged bytes', async ({ repo }) => {
  await fixWith(repo, 'printf fixed >>"$1"');
  await stage(repo, { a: '\0\n1\n' });
  write(repo, { a: 'mine\0\n1\n' });
  await repo.commit();
  expect(await show(repo, 'HEAD:a')).toBe('\0\n1\nfixed');
  expect(repo.read('a')).toBe('mine\0\n1\n');
});

test.for([true, false])('an unstaged mode stays unstaged with core.fileMode=%s', async (fileMode, { repo }) => {
  await repo.config({ 'core.fileMode': fileMode });
  await fixWith(repo, FIX);
  await stage(repo, { a: 'bad\n-\n' });
  write(repo, { a: 'bad\n-\nmine\n' });
  chmodSync(repo.path('a'), 0o700);
  await repo.commit();
  expect(await committedMode(repo, 'a')).toBe('100644');
  expect(modeOf(repo, 'a')).toBe(0o700);
  expect(repo.read('a')).toBe('good\n-\nmine\n');
});

test('a fix of the mode reaches the commit and the work tree', async ({ repo }) => {
  await fixWith(repo, 'chmod u+x "$@"');
  await stage(repo, { a: '1\n' });
  write(repo, { a: '1\nmine\n' });
  chmodSync(repo.path('a'), 0o600);
  await repo.commit();
  expect(await committedMode(repo, 'a')).toBe('100755');
  expect(modeOf(repo, 'a')).toBe(0o700);
  expect(repo.read('a')).toBe('1\nmine\n');
});

test('an intent to add is left alone', async ({ repo }) => {
  await fixWith(repo, FIX);
  await stage(repo, { a: 'bad\n' });
  write(repo, { later: 'bad\n' });
  await repo.git('add', '-N', 'later');
  await repo.commit();
  expect(await status(repo)).toBe(' A later');
  expect(repo.read('later')).toBe('bad\n');
});

test.for(['\r\n', '\n'])(
  'with core.autocrlf, the hook and the work tree get the line ends %j',
  async (end, { repo, sandbox }) => {
    await repo.config({ 'core.autocrlf': true });
    await fixWith(repo, `cp a "$HOME/seen"; ${FIX}`);
    await stage(repo, { a: `bad${end}-${end}` });
    write(repo, { a: `bad${end}-${end}mine${end}` });
    await repo.commit();
    expect(await show(repo, 'HEAD:a')).toBe('good\n-\n');
    expect(repo.read('a')).toBe(`good${end}-${end}mine${end}`);
    expect(sandbox.home.read('seen')).toBe(`bad${end}-${end}`);
  },
);

test('the fixer sees smudged content, and what the clean filter strips stays in the work tree', async ({ repo }) => {
  await repo.config({ 'filter.x.clean': 'grep -v secret | tr a-z A-Z', 'filter.x.smudge': 'tr A-Z a-z' });
  write(repo, { '.git/info/attributes': 'a filter=x\n' });
  await fixWith(repo, FIX);
  await stage(repo, { a: 'bad\n-\nsecret\n' });
  write(repo, { a: 'bad\n-\nsecret\nmine\n' });
  await repo.commit();
  expect(await show(repo, 'HEAD:a')).toBe('GOOD\n-\n');
  expect(repo.read('a')).toBe('good\n-\nsecret\nmine\n');
});

test('a staged file that is deleted or now a symlink is fixed, and stays so', async ({ repo }) => {
  await fixWith(repo, FIX);
  await stage(repo, { 'deep/down/gone': 'bad\n', link: 'bad\n' });
  rmSync(repo.path('deep'), { recursive: true });
  rmSync(repo.path('link'));
  symlinkSync(repo.write('target', 'bad\n'), repo.path('link'));
  await repo.commit();
  expect(await show(repo, 'HEAD:deep/down/gone')).toBe('good\n');
  expect(await show(repo, 'HEAD:link')).toBe('good\n');
  expect(repo.exists('deep')).toBe(false);
  expect(readlinkSync(repo.path('link'))).toEqual(repo.path('target'));
  expect(repo.read('target')).toBe('bad\n');
});

test('a staged symlink that now points elsewhere is shown as staged, and kept from fixers', async ({ repo }) => {
  const command = repo.sandbox.home.program('look', 'readlink "$1" >"$HOME/seen"');
  await repo.hookcmd('look', { event: 'pre-commit', command, files: '*' });
  await fixWith(repo, 'exit 1');
  symlinkSync('staged', repo.path('link'));
  await repo.git('add', 'link');
  rmSync(repo.path('link'));
  symlinkSync('mine', repo.path('link'));
  await repo.commit();
  expect(repo.sandbox.home.read('seen')).toBe('staged\n');
  expect(await show(repo, 'HEAD:link')).toBe('staged');
  expect(readlinkSync(repo.path('link'))).toBe('mine');
});

test.for([
  ['a folder', (repo) => repo.write('d/a/mine', '')],
  ['a symlink on the way', (repo) => symlinkSync('elsewhere', repo.path('d'))],
])('%s in place of a staged file stops the commit before anything moves', async ([, block], { repo }) => {
  await fixWith(repo, FIX);
  await stage(repo, { 'd/a': 'bad\n' });
  rmSync(repo.path('d'), { recursive: true });
  write(repo, { 'elsewhere/a': 'bad, mine\n' });
  block(repo);
  const { exitCode, stderr } = await repo.commit();
  expect(exitCode).toBe(1);
  expect(repo.read('elsewhere/a')).toBe('bad, mine\n');
  expect(stderr).toContain("cannot show a hook the staged version of 'd/a'");
});

test.for([
  ['assume-unchanged', 'h'],
  ['skip-worktree', 'S'],
])('edits to a file marked %s stay out of the commit, and the mark stays', async ([mark, tag], { repo }) => {
  await fixWith(repo, FIX);
  await stage(repo, { a: 'bad\n-\n', b: 'bad\n-\n' });
  await repo.git('update-index', `--${mark}`, 'a', 'b');
  write(repo, { a: 'bad\n-\nmine\n' });
  await repo.commit();
  expect(await show(repo, 'HEAD:a')).toBe('good\n-\n');
  expect(await show(repo, 'HEAD:b')).toBe('good\n-\n');
  expect(repo.read('a')).toBe('good\n-\nmine\n');
  expect((await repo.git('ls-files', '-v')).stdout).toBe(`${tag} a\n${tag} b`);
});

test('a staged file outside a sparse checkout is fixed, and stays outside', async ({ repo }) => {
  await seed(repo, { 'in/a': '' });
  await stage(repo, { 'out/a': 'bad\n', 'out/b': 'fine\n' });
  await repo.git('sparse-checkout', 'init', '--cone', '--sparse-index');
  await repo.git('sparse-checkout', 'set', 'in');
  await fixWith(repo, FIX);
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: '' });
  expect(await show(repo, 'HEAD:out/a')).toBe('good\n');
  expect(await status(repo)).toBe('');
  expect(readdirSync(repo.dir)).toEqual(['.git', 'in']);
});

test('a fully staged commit in a sparse index draws no advice from Git', async ({ repo }) => {
  await seed(repo, { 'in/a': '', 'out/a': '' });
  await repo.git('sparse-checkout', 'init', '--cone', '--sparse-index');
  await repo.git('sparse-checkout', 'set', 'in');
  await fixWith(repo, FIX);
  await stage(repo, { 'in/a': 'bad\n' });
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: '' });
  expect(await show(repo, 'HEAD:in/a')).toBe('good\n');
});
