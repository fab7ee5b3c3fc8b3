import { appendFileSync, rmSync } from 'node:fs';
import { test, which } from '@hookline/testing';
import { bare, installWithOwnNode } from '@hookline/testing/bare-path';
import { install, snapshot } from '@hookline/testing/install';
import { expect } from 'vitest';

const FILE_TOOLS = Object.fromEntries(['mv', 'rm', 'rmdir', 'dirname', 'readlink'].map((name) => [name, which(name)]));

test.for([{}, { timeout: '10m' }])('a hook with %o that finds no node gets ours', async (keys, { repo, sandbox }) => {
  const command = repo.write('tool', '#!/usr/bin/env node\nconsole.log(process.execPath)\n', 0o755);
  await repo.hookcmd('a', { event: 'pre-commit', command, ...keys });
  repo.script('pre-commit', 'node -p 1+1');
  await install(repo);
  expect(await repo.commit([], { env: bare(sandbox) })).toMatchObject({
    exitCode: 0,
    stderr: `${process.execPath}\n2`,
  });
});

test.for([
  ['[hook "a"]\nevent = pre-push\ncommand = echo pre-commit', 0],
  ['[hookcmd "a"]\nevent = "pre-"commit\ncommand = true', 1],
  ['[hook "pre-commit"]\ncommand = true', 1],
  ['[hook]\nPre-Commit = 10:true', 1],
  ['[hook]\nrunHookDir = no', 1],
])('with Node gone, a commit under %j ends with %i', async ([config, exitCode], { repo, sandbox }) => {
  repo.script('pre-commit', 'echo script');
  (await installWithOwnNode(repo))();
  appendFileSync(repo.path('.git/config'), `${config}\n`);
  const env = bare(sandbox);
  expect(await repo.commit([], { env })).toMatchObject({
    exitCode,
    stderr: exitCode ? expect.stringContaining('cannot run the pre-commit hooks') : 'script',
  });
  expect(await repo.commit(['--no-verify'], { env })).toMatchObject({ exitCode: 0, stderr: '' });
  const added = await repo.run('git', ['worktree', 'add', '-q', sandbox.top.path('tree')], { env });
  expect(added).toMatchObject({ exitCode: 0, stderr: '' });
});

const KINDS = { 'in place': [[]], 'beside a core.hooksPath': [[], '.githooks'], 'with --global': [['--global']] };

test.for(
  Object.keys(KINDS).flatMap((kind) => [
    [kind, 'Node'],
    [kind, 'no Node'],
  ]),
)('the printed command undoes an install %s, with %s and no hookline', async ([kind, node], { repo, sandbox }) => {
  const [flags, hooksPath] = KINDS[kind];
  const hooks = hooksPath ?? '.git/hooks';
  repo.program(`${hooks}/pre-commit`, 'echo script');
  repo.write(`${hooks}/shared.sh`, '');
  if (hooksPath) await repo.config({ 'core.hooksPath': hooksPath });
  await repo.hookcmd('a', { event: 'pre-commit', command: 'echo a', timeout: '10m' });
  const state = async () => [snapshot(repo.path(hooks)), (await repo.git('config', '--list')).stdout];
  const before = await state();
  (await installWithOwnNode(repo, ...flags))();
  rmSync(sandbox.top.path('hookline'), { recursive: true });
  const env = bare(sandbox, FILE_TOOLS);
  const [, command] = /run: (.*)$/.exec((await repo.commit([], { env })).stderr);
  const undone = await sandbox.top.run('sh', ['-c', command], node === 'Node' ? {} : { env });
  expect(undone).toMatchObject({ exitCode: 0, stderr: '', stdout: expect.stringContaining('Removed the trampolines') });
  expect(await state()).toEqual(before);
  expect(repo.exists('.git/hookline')).toBe(false);
  expect(repo.exists('.git/hooks.hookline')).toBe(false);
  expect(await repo.commit([], { env })).toMatchObject({ exitCode: 0, stderr: 'script' });
});
