import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { currentBranch, findRepository } from '../src/index.ts';

test('a repository is found from a folder inside it, even with a line break in its path', async ({ sandbox }) => {
  const repo = await sandbox.init('two\nlines');
  repo.write('deep/file', '');
  const found = await findRepository(repo.at('deep').context);
  expect(found).toMatchObject({ cwd: repo.dir, workTree: repo.dir, gitDir: repo.path('.git') });
});

test('outside a repository there is none', async ({ sandbox }) => {
  expect(await findRepository(sandbox.home.context)).toBeUndefined();
});

test('a bare repository has no work tree', async ({ sandbox }) => {
  const bare = await sandbox.init('bare', '--bare');
  expect(await findRepository(bare.context)).toMatchObject({ gitDir: bare.dir, workTree: undefined });
});

test('a detached worktree shares the common directory, and has no branch', async ({ repo, sandbox }) => {
  await repo.commit();
  await repo.git('worktree', 'add', '--detach', '../linked');
  const linked = await findRepository(sandbox.top.at('linked').context);
  expect(linked.commonDir).toBe(repo.path('.git'));
  expect(await currentBranch(linked)).toBeUndefined();
  expect(await currentBranch(await findRepository(repo.context))).toBe('main');
});
