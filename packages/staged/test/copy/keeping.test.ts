import { existsSync, readdirSync, rmSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from '@hookline/testing';
import { install, installer } from '@hookline/testing/install';
import { expect } from 'vitest';
import { findCopies } from '../../src/internal.ts';
import { commitAll, inCopy, sh, snapshot } from './copying.ts';

const folderOf = (repo, source = 'staged') => inCopy(repo, source, (copy) => copy.dir);

function age(repo, days) {
  const then = new Date(Date.now() - days * 24 * 60 * 60 * 1000);
  for (const worktree of findCopies(repo.env)) {
    for (const name of [...readdirSync(worktree), '.']) utimesSync(join(worktree, name), then, then);
  }
}

test('the copy is private, and a later run writes only the files that differ', async ({ repo }) => {
  await commitAll(repo, { same: '1', other: '1' });
  const stamp = (copy) => ({ dir: copy.dir, time: statSync(copy.path('same')).mtimeMs });
  const first = await inCopy(repo, 'staged', stamp);
  await commitAll(repo, { other: '2' });
  expect(await inCopy(repo, 'staged', (copy) => ({ ...stamp(copy), other: copy.read('other') }))).toEqual({
    ...first,
    other: '2',
  });
  expect(statSync(dirname(findCopies(repo.env)[0])).mode & 0o777).toBe(0o700);
});

test.for(['.cache', '.git/cache', '../link/cache', '../node_modules/.cache'])(
  'with %s as the cache folder, the copy still lies apart, and is found',
  async (cache, { repo, sandbox }) => {
    await commitAll(repo, { a: '' });
    symlinkSync(repo.dir, sandbox.top.path('link'));
    repo.env.XDG_CACHE_HOME = repo.path(cache);
    expect(await folderOf(repo)).toContain(repo.env.TMPDIR);
    expect(await sh(repo, 'git status -s --ignored')).toBe('');
    expect(findCopies(repo.env)).toHaveLength(1);
  },
);

test('without XDG_CACHE_HOME the path adds no dot folder, and uninstall leaves nothing of it', async ({
  repo,
  sandbox,
}) => {
  await commitAll(repo, { a: '' });
  delete repo.env.XDG_CACHE_HOME;
  const folder = await folderOf(repo);
  expect(folder).toContain(sandbox.home.dir);
  expect(folder.slice(sandbox.root.length)).not.toContain('/.');
  await repo.hookline('uninstall');
  expect(await sh(sandbox.home, 'find . -name "*copies*"')).toBe('');
});

test('the copy of a worktree that is gone is removed, and so are copies of the old format', async ({
  repo,
  sandbox,
}) => {
  await commitAll(repo, { a: '' });
  await repo.git('worktree', 'add', '-q', '../linked');
  const linked = await folderOf(sandbox.top.at('linked'));
  await repo.git('worktree', 'remove', '../linked');
  sandbox.top.write('cache/hookline/copies-1/a-b/tree-c/free', '');
  await folderOf(repo);
  expect(existsSync(linked)).toBe(false);
  expect(findCopies(repo.env)).toHaveLength(1);
  expect(sandbox.top.exists('cache/hookline/copies-1')).toBe(false);
});

test('two runs at once have a copy each', async ({ repo }) => {
  await commitAll(repo, { a: 'one' });
  await folderOf(repo);
  await inCopy(repo, 'staged', async (outer) => {
    await commitAll(repo, { a: 'two' });
    await inCopy(repo, 'staged', (inner) => {
      expect(outer.read('a')).toBe('one');
      expect(inner.read('a')).toBe('two');
    });
  });
});

test('an edit that keeps the size and the time of a file does not reach the next run', async ({ repo }) => {
  await commitAll(repo, { a: 'good' });
  for (const source of ['staged', 'disk']) {
    await inCopy(repo, source, (copy) => sh(copy, 'cp -p a b; printf evil >a; touch -r b a'));
    expect(await inCopy(repo, source, (copy) => copy.read('a'))).toBe('good');
  }
});

test.for([
  'rm -rf "$PWD"',
  'cd ..; rm -rf repo; ln -s "$HOME/../repo" repo',
  'cd ../..; rm -rf top; ln -s "$HOME/.." top',
  'rm -rf .git; ln -s "$HOME/../repo/.git" .',
  'echo junk >.git/index',
  'chmod -R 0 d',
])('after a hook has run `%s`, the next run has a whole copy', async (script, { repo }) => {
  await commitAll(repo, { 'd/a': 'a' });
  repo.write('untracked', 'mine');
  await repo.git('write-tree');
  const before = await snapshot(repo);
  await inCopy(repo, 'staged', (copy) => sh(copy, script));
  expect(await inCopy(repo, 'staged', (copy) => sh(copy, 'ls; cat d/a'))).toBe('d\na');
  expect(await snapshot(repo)).toBe(before);
});

test('a copy that is removed under a running hook is no pass', async ({ repo, sandbox }) => {
  await commitAll(repo, { a: '' });
  repo.env.XDG_CACHE_HOME = sandbox.home.path('.cache');
  const clear = () => rmSync(sandbox.home.path('.cache'), { recursive: true });
  await expect(inCopy(repo, 'staged', clear)).rejects.toThrow('was removed while the hook ran');
});

/** A project whose copies are full of links to the user's files, and a function that says whether those are whole. */
async function linkedProject(repo) {
  await commitAll(repo, { '.gitignore': 'node_modules\n.env\n', 'packages/p/index.js': 'p' });
  for (const path of ['a/index.js', '@scope/b/index.js', '.pnpm/c/index.js']) repo.write(`node_modules/${path}`, path);
  repo.write('.env', 'KEY=1');
  symlinkSync('../packages/p', repo.path('node_modules/p'));
  const files = () => snapshot(repo, 'node_modules packages .env');
  const before = await files();
  const link = `ln -s "${repo.path('node_modules')}" by-hook; rm -r packages; ln -s "${repo.path('packages')}" .`;
  for (const source of ['staged', 'disk']) await inCopy(repo, source, (copy) => sh(copy, link));
  return async () => expect(await files()).toBe(before);
}

test("neither a later run nor uninstall follows a link to the user's node_modules", async ({ repo, sandbox }) => {
  await install(repo);
  const expectWhole = await linkedProject(repo);
  const other = await folderOf(await sandbox.init('other'));
  await folderOf(repo);
  await expectWhole();
  const [own] = findCopies(repo.env, { commonDir: repo.path('.git') });
  expect((await installer(repo, '--uninstall', '--dry-run')).stdout).toContain(`remove ${own}`);
  expect(existsSync(own)).toBe(true);
  await repo.hookline('uninstall');
  expect(existsSync(own)).toBe(false);
  expect(existsSync(other)).toBe(true);
  await expectWhole();
  await repo.hookline('uninstall', '--global');
  expect(findCopies(repo.env)).toEqual([]);
});

test('uninstall leaves the copy of a running hook, and says so', async ({ repo }) => {
  await commitAll(repo, { a: 'a' });
  await inCopy(repo, 'staged', async (copy) => {
    expect((await repo.hookline('uninstall')).stderr).toContain('a hook runs in it');
    expect(copy.read('a')).toBe('a');
  });
});

test('a month without use removes a copy, also if no other is ever made', async ({ repo, sandbox }) => {
  const expectWhole = await linkedProject(repo);
  const other = await sandbox.init('other');
  await other.hookcmd('a', { event: 'pre-commit', command: 'true', timeout: 60 });
  await install(other);
  age(repo, 29);
  await other.commit();
  const used = await folderOf(repo);
  expect(readdirSync(findCopies(repo.env)[0])).toHaveLength(2);
  age(repo, 31);
  await other.commit();
  expect(findCopies(repo.env)).toEqual([]);
  expect(existsSync(dirname(used))).toBe(false);
  await expectWhole();
});
