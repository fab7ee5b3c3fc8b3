import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { disableHook, enableHook, removeHook, untrustHooks } from '../../src/index.ts';
import { append, hookText, inScope, listed, section } from './hooks.ts';

const SPELLINGS = [
  ["Git's form", section('hook', 'x')],
  ['a hookcmd', section('hookcmd', 'x', 'timeout = 5')],
  ['a list', '[hook "pre-commit"]\n\tcommand = x\n[hookcmd "x"]\n\tcommand = echo\n'],
  ['the numbered form', '[hook]\n\tpre-commit = 010:x\n'],
];

test.for(SPELLINGS)('a hook in %s is disabled, enabled and removed without a trace', async ([, text], { repo }) => {
  const empty = repo.read('.git/config');
  append(repo, text);
  await disableHook('x', inScope(repo));
  expect(await listed(repo)).toEqual(['x (disabled)']);
  expect((await disableHook('x', inScope(repo))).files).toEqual([]);
  await enableHook('x', inScope(repo));
  expect(repo.read('.git/config')).toBe(empty + text);
  expect((await enableHook('x', inScope(repo))).files).toEqual([]);
  await removeHook('x', inScope(repo));
  expect(repo.read('.git/config')).toBe(empty);
});

test.for(SPELLINGS)('a global hook in %s is disabled in one repository alone', async ([, text], { repo, sandbox }) => {
  sandbox.home.write('.gitconfig', text);
  await disableHook('x', inScope(repo));
  expect(await listed(repo)).toEqual(['x (disabled)']);
  expect(await listed(sandbox.home)).toEqual(['x']);
});

test('remove in the wrong scope names the right one, and leaves a local switch alone', async ({ repo }) => {
  await repo.globalHook('scan', 'pre-commit', 'scan');
  expect((await repo.hookline('disable', 'scan')).exitCode).toBe(0);
  const { exitCode, stderr } = await repo.hookline('remove', 'scan');
  expect(exitCode).toBe(128);
  expect(await listed(repo)).toEqual(['scan (disabled)']);
  expect(stderr).toContain('`hookline remove --global scan`');
  expect((await repo.hookline('enable', 'scna')).stderr).toContain("did you mean 'scan'");
});

test('remove takes one hook out of a shared section, with the references to it', async ({ repo }) => {
  const list = (...lines) => `[hook "pre-commit"]\n\tjobs = 2\n${lines.map((one) => `\tcommand = ${one}\n`).join('')}`;
  append(repo, `${list('a', 'a.b')}[hookcmd "a.b"]\n\tafter = a\n`);
  await removeHook('a', inScope(repo));
  expect(hookText(repo)).toBe(list('a.b'));
  await expect(removeHook('pre-commit', inScope(repo))).rejects.toMatchObject({ code: 'unknown-hook' });
});

test('remove and disable are ways out of fatal config, and enable is no way back in', async ({ repo }) => {
  await repo.config({ 'hook.a.event': 'pre-commit', 'hookcmd.b.event': 'pre-commit' });
  expect((await removeHook('b', inScope(repo))).warnings[0].message).toContain('still broken');
  await disableHook('a', inScope(repo));
  await expect(enableHook('a', inScope(repo))).rejects.toMatchObject({ code: 'missing-command' });
  expect(await listed(repo)).toEqual(['a (disabled)']);
});

test('a command is not removed from under an event in another scope', async ({ repo }) => {
  await repo.globalHook('scan', 'pre-commit', 'scan');
  await repo.config({ 'hook.scan.event': 'pre-push' });
  await expect(removeHook('scan', inScope(repo, 'global'))).rejects.toMatchObject({
    hint: 'run `hookline remove --local scan` first',
  });
});

test('a hook of an included file is not removed, but is switched after the include', async ({ repo }) => {
  const text = section('hook', 'x', 'enabled = true');
  const path = repo.write('common.cfg', text);
  await repo.config({ 'hook.x.parallel': true, 'include.path': '../common.cfg' });
  await expect(removeHook('x', inScope(repo))).rejects.toThrow(path);
  await disableHook('x', inScope(repo));
  expect(await listed(repo)).toEqual(['x (disabled)']);
  expect(repo.read('common.cfg')).toEqual(text);
});

test('a key with an event prefix in another scope does not defeat a switch', async ({ repo }) => {
  const keys = { event: ['pre-commit', 'pre-push'], command: 'x', skip: true, 'pre-commit-skip': false };
  await repo.hookcmd('x', keys, 'global');
  const both = async () => [...(await listed(repo)), ...(await listed(repo, 'pre-push'))];
  await disableHook('x', inScope(repo));
  expect(await both()).toEqual(['x (disabled)', 'x (disabled)']);
  await enableHook('x', inScope(repo));
  expect(await both()).toEqual(['x', 'x']);
});

test('a later scope that overrules a switch is named', async ({ repo }) => {
  await repo.globalHook('x', 'pre-commit', 'x');
  await repo.config({ 'hook.x.enabled': true });
  const { warnings } = await disableHook('x', inScope(repo, 'global'));
  expect(warnings).toMatchObject([{ hint: 'run `hookline disable --local x`' }]);
});

test('a team hook answers to its short name, unless another hook has that', async ({ repo }) => {
  const text = section('hook', 'a') + section('hookcmd', 'b');
  repo.write('.hookline.gitconfig', text);
  await repo.hook('b', 'pre-commit', 'mine');
  await disableHook('a', inScope(repo));
  await disableHook('b', inScope(repo));
  expect(await listed(repo)).toEqual(['b (disabled)', 'team/a (disabled)', 'team/b (unapproved)']);
  expect(repo.read('.hookline.gitconfig')).toEqual(text);
  expect(await untrustHooks(repo.context)).toBe(false);
  await removeHook('b', inScope(repo, 'team'));
  expect(repo.read('.hookline.gitconfig')).toBe(section('hook', 'a'));
  await expect(disableHook('b', inScope(repo, 'team'))).rejects.toMatchObject({ code: 'wrong-scope' });
});

test('an inherited hook is disabled in the submodule, and removed only in the superproject', async ({
  repo,
  sandbox,
}) => {
  await (await sandbox.init('library')).commit();
  await repo.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', sandbox.top.path('library'), 'sub');
  append(repo, `${section('hook', 'x')}[hook]\n\tinherit = true\n`);
  const sub = repo.at('sub');
  await expect(removeHook('x', inScope(sub))).rejects.toThrow('is inherited');
  await disableHook('x', inScope(sub));
  expect(await listed(sub)).toEqual(['x (disabled)']);
  expect(await listed(repo)).toEqual(['x']);
});

test("the global switch that overrules the team file's is the one that is named", async ({ repo }) => {
  repo.write('.hookline.gitconfig', section('hook', 'x'));
  await repo.hookline('trust', '--yes');
  await repo.config({ 'hookcmd.team/x.enabled': true }, 'global');
  const { warnings } = await disableHook('x', inScope(repo, 'team'));
  expect(warnings).toMatchObject([{ hint: 'run `hookline disable --global team/x`' }]);
});
