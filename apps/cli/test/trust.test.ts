import { bins, test } from '@hookline/testing';
import { HOOKLINE, hasTerminal, onTerminal } from '@hookline/testing/terminal';
import { expect } from 'vitest';

const team = (repo, command, event = 'pre-commit') =>
  repo.write('.hookline.gitconfig', `[hookcmd "x"]\nevent = ${event}\ncommand = "${command}"\nenv = A=1\n`);
const isApproved = async (repo) => (await repo.hookline('list', 'pre-commit')).stdout === 'team/x';

test('the whole definition is shown, with control characters spelt out', async ({ repo }) => {
  const path = team(repo, 'evil\x1b[2K\\necho \u202egood');
  expect((await repo.hookline('trust', '--yes')).stdout.split('\n')).toEqual([
    `From ${path}:`,
    'new: team/x on pre-commit: evil\\x1b[2K\\necho \\u{202e}good',
    '    env = A=1',
    '',
    'Approved team/x.',
  ]);
});

test('a hook gets one line, and every key that the line does not hold follows it', async ({ repo }) => {
  const keys = [
    'event = pre-commit',
    'event = pre-push',
    'command = first',
    'command = lint',
    'files = *.js',
    'files = *.ts',
  ];
  const more = [
    'passFiles = false',
    'pre-push-command = other',
    'mystery',
    '[hookcmd "y"]',
    'event = pre-commit',
    'files = a b',
  ];
  repo.write('.hookline.gitconfig', ['[hookcmd "x"]', ...keys, ...more, ''].join('\n'));
  expect((await repo.hookline('trust')).stdout.trimEnd().split('\n').slice(1)).toEqual([
    'new: team/x on pre-commit, pre-push for *.js *.ts: lint',
    '    command = first',
    '    passFiles = false',
    '    pre-push-command = other',
    '    mystery',
    'new: team/y on pre-commit',
    '    files = a b',
  ]);
});

test('an approval lasts until the hook changes or `untrust` withdraws it', async ({ repo }) => {
  team(repo, 'one');
  await repo.hookline('trust', '--yes');
  expect(await repo.hookline('trust')).toMatchObject({ exitCode: 0, stdout: 'Nothing is waiting for approval.' });
  team(repo, 'two');
  expect((await repo.hookline('trust', '-y')).stdout).toMatch(/^changed: team\/x/m);
  expect(await isApproved(repo)).toBe(true);
  expect((await repo.hookline('untrust')).exitCode).toBe(0);
  expect(await isApproved(repo)).toBe(false);
  expect((await repo.hookline('untrust')).exitCode).toBe(0);
});

test('a changed hook is shown beside the version that was approved', async ({ repo }) => {
  team(repo, 'one');
  await repo.hookline('trust', '--yes');
  team(repo, 'two');
  expect((await repo.hookline('trust')).stdout.split('\n').slice(1, 5)).toEqual([
    'changed: team/x on pre-commit: two',
    '  - command = one',
    '  + command = two',
    '    env = A=1',
  ]);
});

test("HOOKLINE_SKIP takes a team hook's short name, in a commit and in `run`", async ({ repo }) => {
  team(repo, 'false');
  await repo.hookline('install', '--trust');
  for (const [HOOKLINE_SKIP, exitCode] of [
    ['y, x', 0],
    ['team/x', 0],
    ['xx,team', 1],
  ]) {
    const env = { HOOKLINE_SKIP };
    expect((await repo.commit([], { env })).exitCode).toBe(exitCode);
    expect((await repo.run(bins.hookline, ['run', 'pre-commit'], { env })).exitCode).toBe(exitCode);
  }
});

test('a "y" in a pipe approves nothing', async ({ repo }) => {
  team(repo, 'true');
  const result = await repo.run(bins.hookline, ['trust'], { input: 'y\n' });
  expect(result).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(/^error: nothing was approved.*--yes/s) });
  expect(await isApproved(repo)).toBe(false);
});

test.skipIf(!hasTerminal).for([
  ['y', 0],
  ['n', 1],
])('on a terminal it asks, and takes %s', async ([answer, exitCode], { repo }) => {
  team(repo, 'true');
  const terminal = onTerminal(repo, `${HOOKLINE} trust`);
  await terminal.sees('[y/N]');
  terminal.type(`${answer}\n`);
  expect((await terminal.end()).exitCode).toBe(exitCode);
  expect(await isApproved(repo)).toBe(answer === 'y');
});

test('under hook.localHooks = trusted, the text of a script is shown', async ({ repo }) => {
  await repo.config({ 'hook.localHooks': 'trusted' }, 'global');
  repo.script('pre-commit', 'echo script');
  expect((await repo.hookline('trust', '--yes')).stdout).toContain('    | #!/bin/sh\n    | echo script\n');
  expect((await repo.hookline('run', 'pre-commit')).stderr).toBe('script');
});

test('the trampoline of a busy event comes with the approval, and goes with it', async ({ repo }) => {
  team(repo, 'true', 'post-index-change');
  await repo.hookline('install');
  await repo.hookline('trust', '--yes');
  expect(repo.exists('.git/hooks/post-index-change')).toBe(true);
  await repo.hookline('untrust');
  expect(repo.exists('.git/hooks/post-index-change')).toBe(false);
});
