import { rmSync } from 'node:fs';
import { test } from '@hookline/testing';
import { countNodeStarts, install, snapshot } from '@hookline/testing/install';
import { expect } from 'vitest';

/** Starts an event's script as git-annex does, and as `git hook run` does in the Gits that have it. */
const fire = (repo, event) =>
  repo.run('sh', ['-c', '"$(git rev-parse --git-path "hooks/$0")" argument', event], { input: 'input\n' });

const BODY = 'echo "$1"; cat; exit 3';
const RAN = { exitCode: 3, stdout: 'argument\ninput' };

test.for(['my-lint', "it's $&.sh"])('beside a core.hooksPath, the script %s still runs', async (event, { repo }) => {
  repo.program(`.githooks/${event}`, BODY);
  await repo.config({ 'core.hooksPath': '.githooks' });
  const before = snapshot(repo.dir);
  await install(repo);
  expect(await fire(repo, event)).toMatchObject(RAN);
  await repo.config({ 'hook.runHookDir': 'interactive' });
  expect((await fire(repo, event)).stdout).toBe('');
  await repo.git('config', '--remove-section', 'hook');
  await install(repo, '--uninstall');
  expect(snapshot(repo.dir)).toEqual(before);
});

test('a later script is noticed once, and a removed one loses its trampoline', async ({ repo, sandbox }) => {
  await repo.config({ 'core.hooksPath': '.githooks' });
  await install(repo);
  for (const name of ['my-lint', 'pre-push.old', 'x.sample', 'lib/x']) repo.program(`.githooks/${name}`, BODY);
  await repo.commit();
  const starts = countNodeStarts(sandbox);
  await repo.commit();
  expect(await fire(repo, 'my-lint')).toMatchObject(RAN);
  expect(starts()).toBe(0);
  rmSync(repo.path('.githooks/my-lint'));
  await install(repo);
  expect(repo.exists('.git/hookline/hooks/my-lint')).toBe(false);
});

test("under --global, such a script of a repository's own still runs", async ({ repo, sandbox }) => {
  const other = await sandbox.init('other');
  repo.script('my-lint', BODY);
  other.script('pre-commit-annex', BODY);
  await install(repo, '--global');
  expect(await fire(repo, 'my-lint')).toMatchObject(RAN);
  await other.commit();
  expect(await fire(other, 'pre-commit-annex')).toMatchObject(RAN);
  expect((await install(repo, '--global', '--uninstall')).stderr).toBe('');
  expect(sandbox.top.exists('state/hookline/hooks')).toBe(false);
});
