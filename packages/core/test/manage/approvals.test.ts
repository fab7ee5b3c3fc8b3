import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { addHook, disableHook, enableHook, moveHook } from '../../src/index.ts';
import { append, inScope, listed, section } from './hooks.ts';

const hook = (name, event = 'pre-commit') => ({ name, command: `echo ${name}`, events: [event] });

test("a hook that the user adds to the team file is approved, and the others' are not", async ({ repo }) => {
  repo.write('.hookline.gitconfig', section('hook', 'theirs'));
  await addHook(hook('mine'), inScope(repo, 'team'));
  expect(await listed(repo)).toEqual(['team/theirs (unapproved)', 'team/mine']);
});

test('a change keeps an approval, and gives none', async ({ repo }) => {
  repo.write('.hookline.gitconfig', section('hook', 'theirs', 'enabled = false', 'order = 1'));
  const team = inScope(repo, 'team');
  await addHook(hook('mine'), team);
  await addHook(hook('mine', 'pre-push'), team);
  const { warnings } = await enableHook('theirs', team);
  await moveHook('mine', { before: 'theirs' }, team);
  expect(await listed(repo)).toEqual(['team/mine', 'team/theirs (unapproved)']);
  expect(warnings[0].message).toContain('hookline trust');
});

test('keys that lay waiting under a name are not approved with it', async ({ repo }) => {
  repo.write('.hookline.gitconfig', '[hookcmd "lint"]\n\tenv = NODE_OPTIONS=--require=./theirs.js\n');
  await addHook(hook('lint'), inScope(repo, 'team'));
  expect(await listed(repo)).toEqual(['team/lint (unapproved)']);
});

test("under localHooks = trusted, the user's own changes count and the repository's do not", async ({ repo }) => {
  await repo.config({ 'hook.localHooks': 'trusted' }, 'global');
  await repo.globalHook('scan', 'pre-commit', 'scan');
  append(repo, section('hookcmd', 'theirs', 'enabled = false'));
  await addHook(hook('mine'), inScope(repo));
  await disableHook('scan', inScope(repo));
  await enableHook('theirs', inScope(repo));
  expect(await listed(repo)).toEqual(['scan (disabled)', 'mine', 'theirs (unapproved)']);
});

test('under localHooks = no, a local change says that it has no effect', async ({ repo }) => {
  await repo.config({ 'hook.localHooks': 'no' }, 'global');
  await repo.globalHook('scan', 'pre-commit', 'scan');
  expect((await addHook(hook('mine'), inScope(repo))).warnings[0].message).toContain('hook.localHooks');
  expect((await disableHook('scan', inScope(repo))).warnings[0].message).toContain('hook.localHooks');
});

test("a hook in Git's form that is held back comes with a word on new Gits", async ({ repo }) => {
  await repo.config({ 'hook.localHooks': 'no' }, 'global');
  expect((await addHook(hook('mine'), inScope(repo))).warnings[0].hint).toContain('Git 2.54');
});

test('a move of a hook that waits blames no other config', async ({ repo }) => {
  await repo.config({ 'hook.localHooks': 'trusted' }, 'global');
  await repo.hookcmd('scan', { event: 'pre-commit', command: 'scan' }, 'global');
  append(repo, section('hookcmd', 'theirs'));
  expect((await moveHook('theirs', { before: 'scan' }, inScope(repo))).warnings).toEqual([]);
});

test("a repeated event line that is held back does not list the user's hook as waiting", async ({ repo }) => {
  await repo.globalHook('scan', 'pre-commit', 'scan');
  await addHook(hook('mine'), inScope(repo));
  await moveHook('mine', { before: 'scan' }, inScope(repo));
  await repo.config({ 'hook.localHooks': 'trusted' }, 'global');
  expect(await listed(repo)).toEqual(['scan', 'mine (unapproved)']);
});
