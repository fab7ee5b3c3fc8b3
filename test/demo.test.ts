import { join } from 'node:path';
import { expect } from 'vitest';
import { checkout, test } from '../packages/testing/sandbox.ts';

test('the demo commits through both hooks, and leaves the user and their repository alone', async ({ repo }) => {
  const { home } = repo.sandbox;
  const before = home.read('.gitconfig');
  const env = { GIT_DIR: repo.path('.git'), GIT_CONFIG_GLOBAL: home.path('.gitconfig') };
  const { stdout, exitCode } = await repo.run(process.execPath, [join(checkout, 'scripts/demo.mjs')], { env });
  expect(stdout).toContain("$ git commit -m 'Say hello'\nscanning\nthe script that was already there\n[main");
  expect(exitCode).toBe(0);
  expect(home.read('.gitconfig')).toBe(before);
  expect(repo.exists('.git/hooks/pre-commit')).toBe(false);
  expect((await repo.run('ls', ['-A', repo.env.TMPDIR])).stdout).toBe('');
});
