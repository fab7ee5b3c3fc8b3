import { test } from '@hookline/testing';
import { countNodeStarts, install } from '@hookline/testing/install';
import { expect } from 'vitest';

const event = 'pre-commit';
const hintsIn = ({ stderr }) => stderr.split('\n').filter((line) => line.startsWith('hint:'));

test.for([
  ['sh', {}],
  ['the executor', { timeout: '1m' }],
])("a hook's own hint replaces ours, when %s runs it", async ([, keys], { repo }) => {
  const hint = "run $(make) 'fmt'";
  await repo.hookcmd('lint', { event, command: 'echo linting; false', hint, ...keys });
  await repo.hookcmd('next', { event, command: 'echo next', hint: 'not shown' });
  await install(repo);
  const result = await repo.commit();
  expect(result.stderr).toMatch(/^linting\nerror: [^\n]*'lint' failed \(defined in \.git\/config\)\nnext\nhookline: /);
  expect(hintsIn(result)).toEqual([`hint: ${hint}`]);
  expect(hintsIn(await repo.hookline('check'))).toEqual([`hint: ${hint}`]);
});

test('our hint stays for the hooks that have none, and a hook that stops the run still does', async ({ repo }) => {
  await repo.hookcmd('plain', { event, command: 'false' });
  await repo.hookcmd('lint', { event, command: 'false', hint: 'ask the linter', error: 'stop' });
  await repo.hookcmd('never', { event, command: 'echo too far' });
  await install(repo);
  const result = await repo.commit();
  expect(hintsIn(result)).toEqual(['hint: ask the linter', 'hint: to skip it once: HOOKLINE_SKIP=plain git ...']);
  expect(result.stderr).not.toContain('too far');
});

test('a hook whose errors are ignored shows its hint, and the commit goes on', async ({ repo }) => {
  await repo.hookcmd('stale', { event, command: 'false', hint: 'run npm install', error: 'ignore' });
  await install(repo);
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: 'hint: run npm install' });
});

test('a hook with a hint does not wait for Node while it passes', async ({ repo, sandbox }) => {
  await repo.hookcmd('lint', { event, command: 'true', hint: 'ask the linter' });
  await install(repo);
  await repo.commit();
  const nodeStarts = countNodeStarts(sandbox);
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: '' });
  expect(nodeStarts()).toBe(0);
});

test('the team file is named from the top of the work tree, and a replaced script is left out', async ({ repo }) => {
  repo.script(event, 'echo old');
  const keys = `event = ${event}\ncommand = false\nreplaces = .git/hooks/${event}`;
  repo.write('.hookline.gitconfig', `[hookcmd "lint"]\n${keys}\n`);
  repo.write('below/file', '');
  await install(repo);
  await repo.hookline('trust', '--yes');
  const below = repo.at('below');
  for (const { stderr } of [await repo.commit(), await below.hookline('run', event), await below.hookline('check')]) {
    expect(stderr).toContain("'team/lint' failed (defined in .hookline.gitconfig)");
    expect(stderr).not.toMatch(/script|old/);
  }
});

test.for([
  ['sh', ''],
  ['the executor', 'timeout = 1m'],
  ['a copy', 'view = tree'],
])('a worktree inside the project finds the tools above it, under %s', async ([, key], { repo }) => {
  repo.program('node_modules/.bin/lint', 'echo found');
  repo.write('.gitignore', 'node_modules\n.worktrees\n');
  repo.write('.hookline.gitconfig', `[hookcmd "lint"]\nevent = ${event}\ncommand = lint\n${key}\n`);
  await repo.git('add', '.');
  await repo.commit();
  await install(repo);
  await repo.hookline('trust', '--yes');
  await repo.git('worktree', 'add', '-q', '.worktrees/task');
  repo.write('.worktrees/task/stray', '');
  expect(await repo.at('.worktrees/task').commit()).toMatchObject({ exitCode: 0, stderr: 'found' });
});

test.for([
  ['1777', '755', 1],
  ['1777', '777', 1],
  ['777', '755', 1],
  ['777', '777', 0],
])('tools that others could have planted are not found: %j', async ([above, own, status], { sandbox }) => {
  const repo = await sandbox.init('public/project');
  sandbox.top.program('public/node_modules/.bin/planted', 'true');
  await sandbox.top.run('chmod', [above, 'public']);
  await sandbox.top.run('chmod', [own, 'public/project']);
  repo.write('.hookline.gitconfig', `[hookcmd "lint"]\nevent = ${event}\ncommand = planted\n`);
  await repo.hookline('trust', '--yes');
  expect((await repo.hookline('run', event)).exitCode).toBe(status);
});
