import { rmSync } from 'node:fs';
import { gitMinor, test } from '@hookline/testing';
import { expect } from 'vitest';
import { append, codes } from './health.ts';

const json = async (folder) => JSON.parse((await folder.hookline('status', '--json')).stdout);

test('one screen says what runs, in which order and from where', async ({ repo }) => {
  repo.script('pre-commit', 'true');
  await repo.hookcmd('lint', { event: 'pre-commit', command: 'echo lint', files: '*.ts' });
  await repo.globalHook('scan', 'pre-commit', 'echo scan');
  repo.write('.hookline.gitconfig', '[hook "test"]\nevent = pre-push\ncommand = npm test\npassArgs = false\n');
  await repo.hookline('install', '--lean');
  expect((await repo.hookline('status')).stdout.split('\n')).toEqual([
    'Installed with --lean: Git calls hookline on 2 events, from .git/hooks.',
    '',
    'pre-commit',
    '  scan       global  ~/.gitconfig         echo scan',
    '  lint       local   .git/config          echo lint',
    '      only for *.ts',
    '  (script)   local   .git/hooks.hookline/pre-commit',
    'pre-push',
    '  team/test  team    .hookline.gitconfig  npm test',
    '      will not run: waiting for approval: run `hookline trust`',
    '',
    'Waiting for approval: team/test. Run `hookline trust`.',
  ]);
});

test('it names each kind of install', async ({ repo }) => {
  const after = async (step) => (await step) && (await json(repo)).install.state;
  expect(await after(true)).toBe('none');
  expect(await after(repo.hookline('install'))).toBe('in-place');
  expect(await after(repo.git('config', 'core.hooksPath', '.githooks'))).toBe('bypassed');
  expect(await after(repo.hookline('install'))).toBe('redirected');
  await repo.hookline('uninstall');
  await repo.git('config', '--unset', 'core.hooksPath');
  expect(await after(repo.hookline('install', '--global'))).toBe('global');
});

test('without trampolines only what Git starts itself is shown to run', async ({ repo }) => {
  await repo.hook('a', 'pre-commit', 'true');
  await repo.hookcmd('b', { event: 'pre-commit', command: 'true' });
  repo.script('pre-commit', 'true');
  await repo.config({ 'hook.runHookDir': 'no' });
  const [{ hooks }] = (await json(repo)).events;
  expect(hooks.map(({ skipped }) => skipped)).toEqual([gitMinor >= 54 ? null : 'no-trampoline', 'no-trampoline', null]);
});

test('a hook that is enabled and still will not run has its reason', async ({ repo }) => {
  repo.script('pre-push', 'true');
  await repo.hookline('install');
  rmSync(repo.path('.git/hooks/pre-push'));
  await repo.hook('a', 'pre-commit', 'absent');
  await repo.hook('b', 'prepush', 'true');
  const { events } = await json(repo);
  expect(events.map(({ hooks }) => hooks[0].skipped)).toEqual(['cannot-start', 'no-trampoline', 'unknown-event']);
});

test('broken config is shown, with the hooks that it stops', async ({ repo }) => {
  await repo.hookline('install');
  await repo.hook('sound', 'pre-push', 'true');
  append(repo, '[hook "half"]\nevent = pre-commit');
  const { exitCode, stdout } = await repo.hookline('status');
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/sound.*\n +will not run: the config has an error[\s\S]*'half' has an event but no command/);
  append(repo, '[oops');
  expect(await repo.hookline('status')).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('bad config') });
});

test("outside a repository it shows the user's own hooks", async ({ sandbox }) => {
  await sandbox.home.globalHook('scan', 'pre-commit', './scripts/scan');
  expect(await json(sandbox.home)).toMatchObject({
    repository: null,
    events: [{ event: 'pre-commit', hooks: [{ name: 'scan', scope: 'global', skipped: null }] }],
    findings: [],
  });
});

test('config cannot write control characters to the screen', async ({ repo }) => {
  await repo.hookcmd('a\x1b[2J', { event: 'pre-commit', command: 'absent\x1b' });
  for (const command of ['status', 'doctor']) {
    const { stdout } = await repo.hookline(command);
    expect(stdout).toContain('a\\x1b[2J');
    expect(stdout).not.toContain('\x1b');
  }
});

test('the backup of a run that died waits for restore', async ({ repo }) => {
  repo.write('.git/hookline-backup/4194305-s1-1/unstaged/a.txt', 'work');
  expect((await repo.hookline('status')).stdout).toContain('`hookline restore`');
  expect(await codes(repo)).toEqual(['backup-waiting']);
});

test('it says for which files a hook runs, where and how often', async ({ repo }) => {
  const keys = { types: ['#!sh', '#!bash'], workspace: 'go.mod', view: 'tree', cache: true };
  await repo.hookcmd('lint', { event: 'pre-commit', command: 'true', ...keys });
  await repo.hookline('install');
  expect((await repo.hookline('status')).stdout.replace(/\s+/g, ' ')).toContain(
    'only for files of type #!sh or #!bash; once in each folder with a go.mod; sees the whole project as Git will record it; skipped if nothing has changed',
  );
});
