import { test } from '@hookline/testing';
import { describe, expect } from 'vitest';
import { git } from '../src/index.ts';

describe.for([true, false])('with brief: %s', (brief) => {
  test('input reaches Git, and its output comes back as bytes', async ({ repo }) => {
    const input = Buffer.from([0xff, 0, 10]);
    const { stdout } = await git(repo.context, ['hash-object', '-w', '--stdin'], { input, brief });
    const { bytes } = await git(repo.context, ['cat-file', 'blob', stdout.trim()], { brief });
    expect(bytes).toEqual(input);
  });

  test('Git may end without reading its input', async ({ repo }) => {
    expect((await git(repo.context, ['version'], { input: Buffer.alloc(1 << 20), brief })).status).toBe(0);
  });

  test('an accepted exit code is an answer', async ({ repo }) => {
    expect((await git(repo.context, ['config', 'no.such'], { accept: [1], brief })).status).toBe(1);
  });

  test('broken config is an error of its own kind', async ({ repo }) => {
    repo.write('.git/config', '[broken');
    await expect(git(repo.context, ['status'], { brief })).rejects.toMatchObject({ code: 'bad-config' });
  });

  test('a missing Git is told from a missing folder', async ({ repo }) => {
    const withoutGit = { cwd: repo.dir, env: { PATH: repo.dir } };
    await expect(git(withoutGit, ['status'], { brief })).rejects.toMatchObject({ code: 'git-missing' });
    await expect(git(repo.at('gone').context, ['status'], { brief })).rejects.toMatchObject({ code: 'no-such-folder' });
  });
});
