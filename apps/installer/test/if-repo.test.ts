import { test } from '@hookline/testing';
import { copyHookline, installer, snapshot, unprivileged } from '@hookline/testing/install';
import { expect } from 'vitest';

const CLOSED = {
  'is read-only': [['chmod', '-R', 'a-w', '.git'], /cannot write to .*\.git/],
  'cannot be read': [['chmod', 'a-r', '.git/config'], /Permission denied/],
  ...(process.getuid() === 0 ? { "is another user's": [['chown', '-R', '0:0', '.'], /another user|dubious/] } : {}),
};

test.for(Object.entries(CLOSED))('a checkout that %s fails no build', async ([, [[file, ...args], why]], { repo }) => {
  const program = copyHookline(repo.sandbox.top, 'hookline');
  const user = await unprivileged(repo.sandbox);
  await repo.run(file, args, { reject: true });
  const run = (...flags) => repo.run(process.execPath, [program, ...flags], user);
  expect(await run()).toMatchObject({ exitCode: 128, stderr: expect.stringMatching(why) });
  const { exitCode, stderr } = await run('--if-repo');
  expect(exitCode).toBe(0);
  expect(repo.exists('.git/hookline')).toBe(false);
  expect(stderr).toMatch(/^warning: nothing was done: /);
  expect(stderr).toMatch(why);
  await repo.run('chmod', ['-R', 'u+rw', '.git']);
});

test('it prints nothing on stdout, which `npm pack` would pass on', async ({ repo }) => {
  expect(await installer(repo, '--if-repo')).toMatchObject({ stdout: '', stderr: expect.stringMatching(/^Installed/) });
});

test('on Windows, install declines and points to WSL, and fails no build', async ({ repo, sandbox }) => {
  const windows = sandbox.top.write('windows.cjs', "Object.defineProperty(process, 'platform', { value: 'win32' });");
  repo.env.NODE_OPTIONS = `--require ${JSON.stringify(windows)}`;
  const before = snapshot(repo.path('.git'));
  const stderr = expect.stringMatching(/Windows\nhint: .*WSL/);
  for (const flags of [[], ['--global'], ['--template']])
    expect(await installer(repo, ...flags)).toMatchObject({ exitCode: 128, stderr });
  expect(await repo.hookline('install', '--if-repo')).toMatchObject({ exitCode: 0, stderr });
  expect(snapshot(repo.path('.git'))).toEqual(before);
});
