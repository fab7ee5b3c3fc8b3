import { chmodSync, renameSync, rmSync, statSync } from 'node:fs';
import { gitMinor, test } from '@hookline/testing';
import { expect } from 'vitest';
import { codes, findings, manager } from './health.ts';

const RECORD = '.git/hookline/install.ini';
const record = (repo, pattern, text) => repo.write(RECORD, repo.read(RECORD).replace(pattern, text));
const greet = (repo, scope) => repo.hookcmd('greet', { event: 'pre-commit', command: 'echo hello' }, scope);

test('an install is missed only once a hook needs it, and --fix does not make one', async ({ repo }) => {
  await repo.script('pre-commit', 'true');
  expect(await repo.hookline('doctor')).toMatchObject({ exitCode: 0, stderr: '' });
  await repo.hook('lint', 'pre-push', 'true');
  expect(await codes(repo)).toEqual(gitMinor >= 54 ? [] : ['not-installed']);
  await greet(repo);
  const { exitCode, stdout } = await repo.hookline('doctor', '--fix');
  expect(exitCode).toBe(1);
  expect(repo.exists(RECORD)).toBe(false);
  expect(stdout).toContain('fix: run `hookline install`');
});

test.for([
  ['trampoline-missing', (repo) => rmSync(repo.path('.git/hooks/pre-commit'))],
  ['trampoline-missing', (repo) => rmSync(repo.path('.git/hooks'), { recursive: true })],
  ['trampoline-not-executable', (repo) => chmodSync(repo.path('.git/hooks/pre-commit'), 0o644)],
  ['runtime-missing', (repo) => rmSync(repo.path('.git/hookline'), { recursive: true })],
  ['record-damaged', (repo) => rmSync(repo.path(RECORD))],
  ['node-gone', (repo) => record(repo, /^(node\w*) = .*/gm, '$1 = /gone/node')],
  ['hookline-gone', (repo) => record(repo, /^entry = .*/m, 'entry = /gone/hook.cjs')],
])('--fix repairs %s, and a lean install stays lean', async ([code, damage], { repo }) => {
  await greet(repo);
  await repo.hookline('install', '--lean');
  damage(repo);
  const { exitCode, stdout } = await repo.hookline('doctor', '--fix', '--json');
  expect(JSON.parse(stdout)).toMatchObject({ findings: [], fixed: [{ code, fixable: true }] });
  expect(exitCode).toBe(0);
  expect(repo.exists('.git/hooks/pre-push')).toBe(false);
  expect((await repo.commit()).stderr).toBe('hello');
});

test('--fix chains to the script that overwrote a trampoline, and says so', async ({ repo }) => {
  await greet(repo);
  await repo.hookline('install');
  repo.script('pre-commit', 'echo newcomer');
  expect(await codes(repo)).toEqual(['trampoline-overwritten']);
  expect((await repo.hookline('doctor', '--fix')).stdout).toMatch(
    /^fixed: .*overwritten[\s\S]*hooks.hookline\/pre-commit/,
  );
  expect((await repo.commit()).stderr).toBe('hello\nnewcomer');
});

test('--fix approves nothing and leaves a script switched off', async ({ repo }) => {
  repo.write('.git/hooks/pre-commit', '#!/bin/sh\necho off\n');
  repo.write('.hookline.gitconfig', '[hook "x"]\nevent = pre-commit\ncommand = echo team\n');
  await repo.hookline('install');
  rmSync(repo.path('.git/hooks/pre-push'));
  expect((await repo.hookline('doctor', '--fix')).exitCode).toBe(1);
  expect(await codes(repo)).toEqual(['approval-waiting', 'script-not-executable']);
  expect(statSync(repo.path('.git/hooks.hookline/pre-commit')).mode & 0o111).toBe(0);
});

test.for([
  [['--lean'], 'pre-push'],
  [[], 'reference-transaction'],
])('an event that install %j left out is missed once it has a hook', async ([flags, event], { repo }) => {
  await greet(repo);
  await repo.hookline('install', ...flags);
  expect(await codes(repo)).toEqual([]);
  await repo.hookcmd('late', { event, command: 'true' });
  expect(await findings(repo)).toMatchObject([{ code: 'trampoline-missing', message: expect.stringContaining(event) }]);
  expect((await repo.hookline('doctor', '--fix')).exitCode).toBe(0);
});

test('a record from a newer hookline is left as it is', async ({ repo }) => {
  await repo.hookline('install');
  record(repo, 'version = 1', 'version = 99');
  const before = repo.read(RECORD);
  const { stdout } = await repo.hookline('doctor', '--fix', '--json');
  expect(JSON.parse(stdout)).toMatchObject({ findings: [{ code: 'record-newer' }], fixed: [] });
  expect(repo.read(RECORD)).toBe(before);
});

test('a core.hooksPath that bypasses the trampolines, or turns hooks off', async ({ repo }) => {
  await repo.hookline('install');
  await repo.git('config', 'core.hooksPath', '/dev/null');
  expect(await codes(repo)).toEqual(['hooks-off']);
  await repo.git('config', 'core.hooksPath', '.githooks');
  expect(await codes(repo)).toEqual(['bypassed']);
  await repo.hookline('doctor', '--fix');
  expect(await codes(repo)).toEqual([]);
});

test('a move breaks the redirect for a linked worktree only', async ({ sandbox, repo }) => {
  await repo.config({ 'core.hooksPath': '.githooks' });
  await repo.commit();
  await greet(repo);
  await repo.hookline('install');
  renameSync(repo.dir, sandbox.top.path('moved'));
  const [moved, linked] = [sandbox.top.at('moved'), sandbox.top.at('linked')];
  expect(await codes(moved)).toEqual([]);
  await moved.git('-c', 'core.hooksPath=/dev/null', 'worktree', 'add', linked.dir);
  expect(await codes(moved)).toEqual(['redirect-broken']);
  expect(await codes(linked)).toEqual(['bypassed']);
  expect((await linked.hookline('doctor', '--fix')).exitCode).toBe(0);
  expect((await linked.commit()).stderr).toBe('hello');
});

test('a global install is repaired as one, also from outside a repository', async ({ sandbox, repo }) => {
  await repo.hookline('install', '--global');
  expect(await codes(repo)).toEqual([]);
  rmSync(sandbox.top.path('state/hookline/hooks/pre-commit'));
  expect(await codes(repo)).toEqual(['trampoline-missing']);
  expect((await sandbox.home.hookline('doctor', '--fix')).stdout).toMatch(/^fixed:/);
  await repo.config({ 'core.hooksPath': '.githooks' });
  expect(await codes(repo)).toEqual([]);
  await greet(repo, 'global');
  expect(await codes(repo)).toEqual(['bypassed']);
});

test('a clone from the template is healthy', async ({ sandbox }) => {
  await sandbox.home.hookline('install', '--template');
  expect(await codes(await sandbox.init('fresh'))).toEqual([]);
});

test('husky is no problem, until its file has CRLF line ends', async ({ repo }) => {
  await manager(repo, 'husky');
  repo.write('.husky/pre-commit', 'echo husky\n');
  await greet(repo);
  await repo.hookline('install');
  expect(await codes(repo)).toEqual([]);
  const { events } = JSON.parse((await repo.hookline('status', '--json')).stdout);
  expect(events).toMatchObject([{ event: 'pre-commit', hooks: [{ name: 'greet' }, { kind: 'script' }] }]);
  repo.write('.husky/pre-commit', 'echo husky\r\n');
  expect(await codes(repo)).toEqual(['script-crlf']);
});

test('prek may move a trampoline and chain to it', async ({ repo }) => {
  await greet(repo);
  repo.script('pre-commit', 'echo script');
  await repo.hookline('install');
  repo.write('.pre-commit-config.yaml', 'repos: []\n');
  await manager(repo, 'prek', 'install');
  expect(await codes(repo)).toEqual([]);
  expect((await repo.hookline('status')).stdout).toMatch(/hello\n.*hooks.hookline\/pre-commit\n.*hooks\/pre-commit$/);
});
