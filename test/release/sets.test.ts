// A teammate who still has an earlier release must not take a set's hooks, or inherited ones, for passed.
import { join } from 'node:path';
import { beforeAll, describe, expect } from 'vitest';
import { commitFiles } from '../../packages/testing/install.ts';
import { test } from '../../packages/testing/sandbox.ts';
import { BUILD_TIMEOUT, manifestOf, RELEASES, releasedBuild } from './released-build.ts';

describe.for(RELEASES)('%s', (release) => {
  let bin = '';
  beforeAll(async () => {
    const build = await releasedBuild(release);
    bin = join(build, manifestOf(build).bin.hookline);
  }, BUILD_TIMEOUT);

  test('warns of a set on a commit, and fails `check`', async ({ repo, sandbox }) => {
    const released = (...args: string[]) => repo.run(process.execPath, [bin, ...args]);
    const set = await sandbox.init('org');
    await commitFiles(set, { 'hookset.gitconfig': '[hookcmd "test"]\nevent = pre-push\ncommand = false\n' });
    repo.write('.hookline.gitconfig', '[hookcmd "own"]\nevent = pre-commit\nevent = pre-push\ncommand = echo own\n');
    await repo.hookline('use', set.dir, '--yes');
    await released('install', '--trust');
    const commit = await commitFiles(repo, {});
    expect(commit).toMatchObject({ exitCode: 0, stderr: expect.stringMatching(/needs-hookline-0\.2\.0.*\nown$/s) });
    // The first release has no `check`.
    for (const event of release === RELEASES[0] ? [] : ['pre-commit', 'pre-push']) {
      const check = await released('check', '--all', '--trust', '--event', event);
      expect(check, event).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('needs-hookline-0.2.0') });
    }
  });

  test('refuses a commit under `hook.inherit = all`, and names the key', async ({ repo }) => {
    await repo.run(process.execPath, [bin, 'install']);
    await repo.config({ 'hook.inherit': 'all' });
    expect(await repo.commit()).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(/'all'.*hook\.inherit/) });
  });
});
