import { rmSync } from 'node:fs';
import { test } from '@hookline/testing';
import { install, seed, stage, write } from '@hookline/testing/fixing';
import { expect } from 'vitest';

/** Adds a hook that records its arguments. The function that it returns gives them, and forgets them. */
async function recordOn(repo, event, keys = {}) {
  const { home } = repo.sandbox;
  const command = home.program('record', 'for f; do printf "%s\\0" "$f"; done >>"$HOME/seen"');
  await repo.hookcmd('record', { event, command, files: '*.ts', ...keys });
  await install(repo);
  return () => {
    const seen = home.exists('seen') ? home.read('seen').split('\0').slice(0, -1) : undefined;
    rmSync(home.path('seen'), { force: true });
    return seen;
  };
}

test('each kind of commit gives its own files, one argument each', async ({ repo }) => {
  const seen = await recordOn(repo, 'pre-commit');
  const odd = ['"q\'.ts', '*.ts', '-x.ts', '[ab].ts', 'a b.ts', 'a\nb.ts', 'é.ts'];
  const asArguments = odd.map((name) => name.replace(/^-/, './-')).sort();
  // The first commit compiles the plan, and the second one runs it.
  for (const text of ['1', '2']) {
    await stage(repo, Object.fromEntries([...odd, 'other.md'].map((name) => [name, text])));
    await repo.commit();
    expect(seen().sort()).toEqual(asArguments);
  }
  await repo.git('mv', 'a b.ts', 'a.ts');
  write(repo, { 'é.ts': '3' });
  await repo.commit(['é.ts']);
  expect(seen()).toEqual(['é.ts']);
  write(repo, { 'é.ts': '4' });
  await repo.commit(['-a']);
  expect(seen()).toEqual(['a.ts', 'é.ts']);
  await repo.git('rm', '-q', 'a.ts');
  await repo.commit(['--amend']);
  expect(seen()).toBeUndefined();
});

test('with `dir`, pathspecs and arguments are relative to it', async ({ repo }) => {
  await stage(repo, { 'web/src/a.ts': '', 'web/b.md': '', 'api/c.ts': '', 'api/d.json': '' });
  const seen = await recordOn(repo, 'pre-commit', { dir: 'web', files: ['*.ts', 'web/*.md', ':/*.json'] });
  await repo.commit();
  expect(seen()).toEqual(['../api/d.json', 'b.md', 'src/a.ts']);
});

test('`passFiles = false` makes the files a condition', async ({ repo }) => {
  const seen = await recordOn(repo, 'pre-commit', { passFiles: false });
  await repo.commit();
  expect(seen()).toBeUndefined();
  await stage(repo, { 'a.ts': '' });
  await repo.commit();
  expect(seen()).toEqual([]);
});

test('`--all-files` gives every tracked file', async ({ repo }) => {
  await seed(repo, { 'a.ts': '', 'b.md': '' });
  write(repo, { 'untracked.ts': '' });
  const seen = await recordOn(repo, 'pre-commit', { fix: true });
  await repo.hookline('run', '--all-files', 'pre-commit');
  expect(seen()).toEqual(['a.ts']);
});

test('a push, a checkout, a merge and a rewrite give the files that they bring', async ({ repo, sandbox }) => {
  await repo.git('remote', 'add', 'origin', (await sandbox.init('remote', '--bare')).dir);
  await seed(repo, { 'base.ts': '' });
  await repo.git('branch', 'side');
  await seed(repo, { 'main.ts': '' });
  const seen = await recordOn(repo, ['pre-push', 'post-checkout', 'post-merge', 'post-rewrite']);
  const after = async (...args) => {
    await repo.git(...args);
    return seen();
  };
  expect(await after('push', 'origin', 'main')).toEqual(['base.ts', 'main.ts']);
  expect(await after('push', 'origin', 'main')).toBeUndefined();
  expect(await after('checkout', 'side')).toBeUndefined();
  await seed(repo, { 'side.ts': '' });
  expect(await after('push', 'origin', 'side')).toEqual(['side.ts']);
  await stage(repo, { 'amended.ts': '' });
  expect(await after('commit', '--amend', '--no-edit')).toEqual(['amended.ts']);
  expect(await after('push', '--force', 'origin', 'side')).toEqual(['amended.ts', 'side.ts']);
  expect(await after('push', 'origin', ':side')).toBeUndefined();
  expect(await after('-c', 'hookcmd.record.post-checkout-skip=true', 'rebase', 'main')).toEqual(['main.ts']);
  await repo.git('checkout', 'main');
  expect(await after('merge', 'side')).toEqual(['amended.ts', 'side.ts']);
  await repo.git('checkout', 'HEAD~1');
  expect(await after('checkout', 'main')).toEqual(['amended.ts', 'side.ts']);
});
