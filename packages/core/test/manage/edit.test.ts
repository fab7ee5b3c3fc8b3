import { readdirSync, readFileSync } from 'node:fs';
import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { applyHookList, renderHookList } from '../../src/index.ts';
import { append, hookText, inScope, listed, section } from './hooks.ts';

const ABC = section('hook', 'a') + section('hook', 'b') + section('hook', 'c');

async function edit(repo, text, scope?) {
  const list = await renderHookList('pre-commit', inScope(repo, scope));
  return applyHookList(list, typeof text === 'function' ? text(list.text) : text, repo.context);
}

test('one edit reorders, disables, drops and adds', async ({ repo }) => {
  append(repo, ABC);
  await edit(repo, 'pick c\nadd echo "new" # all of it\ndisable a\n');
  expect(await listed(repo)).toEqual(['c', 'echo', 'a (disabled)']);
  expect((await repo.git('config', 'hook.echo.command')).stdout).toBe('echo "new" # all of it');
  expect(hookText(repo)).not.toContain('"b"');
});

test('short verbs, slips, a byte-order mark and CRLF are all read', async ({ repo }) => {
  append(repo, `${ABC}[hook "b"]\n\tenabled = false\n`);
  await edit(repo, '\ufeff  Pikc b # old\r\n\r\nr a\r\nd c\r\na --name c echo other\r\n');
  expect(await listed(repo)).toEqual(['b', 'a', 'c']);
  expect((await repo.git('config', 'hook.c.command')).stdout).toBe('echo other');
});

test('odd names and commands survive the list', async ({ repo }) => {
  await repo.config({ 'hook.pre-commit.command': ['echo "a" # b', 'echo c\ndrop d', '#e\u202e'] });
  const before = await listed(repo);
  await edit(repo, (text) => text.split('\n').toReversed().join('\n'));
  expect(await listed(repo)).toEqual(before.toReversed());
});

test('a drop is for this event alone, and a hook from elsewhere is switched off', async ({ repo }) => {
  await repo.hookcmd('wide', { event: ['pre-commit', 'pre-push'], command: 'wide' }, 'global');
  await repo.globalHook('scan', 'pre-commit', 'scan');
  append(repo, section('hook', 'a', 'event = pre-push') + section('hook', 'b'));
  await edit(repo, 'pick b\n');
  expect(await listed(repo)).toEqual(['scan (disabled)', 'b', 'wide (disabled)']);
  expect(await listed(repo, 'pre-push')).toEqual(['a', 'wide']);
});

test('reordering one event leaves another as it was', async ({ repo }) => {
  append(repo, ['a', 'b'].map((name) => section('hook', name, 'event = pre-push')).join('') + section('hookcmd', 'c'));
  await edit(repo, 'pick b\npick c\npick a\n');
  expect(await listed(repo)).toEqual(['b', 'c', 'a']);
  expect(await listed(repo, 'pre-push')).toEqual(['a', 'b']);
});

test('in the team file only what the user wrote becomes approved', async ({ repo }) => {
  repo.write('.hookline.gitconfig', section('hook', 'theirs'));
  await repo.hook('local', 'pre-commit', 'local');
  await edit(repo, 'add mine\npick theirs\n', 'team');
  expect(await listed(repo)).toEqual(['local', 'team/mine', 'team/theirs (unapproved)']);
});

test.for([
  ['pick a\nnpm test', "line 2: 'npm' is not a verb"],
  ['# note\n\npick z', "line 3: no hook of this list is named 'z'"],
  ['pick a\ndrop a', "line 2: 'a' is in line 1 already"],
  ['pick a echo other', 'line 1: unexpected text'],
  ['drop b\npick', 'line 2: the name of the hook is missing'],
  ['add --name x', 'line 1: the command is missing'],
  ['pick a\nadd --name a other', "line 2: another hook is already named 'a'"],
  ['pick a\nadd echo a', "line 2: 'a' runs that command"],
])('%j is a mistake that changes nothing', async ([text, message], { repo }) => {
  append(repo, ABC);
  await expect(edit(repo, text)).rejects.toThrow(message);
  expect(hookText(repo)).toBe(ABC);
});

test('an emptied file changes nothing, but deleting every line of a hook drops them', async ({ repo }) => {
  append(repo, ABC);
  expect((await edit(repo, '\n')).files).toEqual([]);
  await edit(repo, (text) => text.replace(/^pick.*/gm, ''));
  expect(hookText(repo)).toBe('');
});

test('a hook that arrives during the edit is not dropped', async ({ repo }) => {
  append(repo, ABC);
  const list = await renderHookList('pre-commit', inScope(repo));
  await repo.hook('late', 'pre-commit', 'late');
  await expect(applyHookList(list, 'pick a', repo.context)).rejects.toMatchObject({ code: 'stale-list' });
});

test("Git's editor gets the list, with its arguments and from the top of the work tree", async ({ repo, sandbox }) => {
  append(repo, ABC);
  repo.program('tools/my editor', 'echo "$1" > "$2"');
  await repo.config({ 'core.editor': `"tools/my editor" 'pick b'` });
  expect((await repo.at('tools').hookline('edit', 'pre-commit')).exitCode).toBe(0);
  expect(await listed(repo)).toEqual(['b']);
  expect(readdirSync(sandbox.env.TMPDIR)).toEqual([]);
});

test.for([
  [':', 0, undefined],
  ['sh -c \'echo "pick b" > "$0"; exit 1\'', 128, 'pick b\n'],
  ['echo bogus >', 128, 'bogus\n'],
])('the editor `%s` changes nothing, and no text is lost', async ([editor, status, kept], { repo }) => {
  append(repo, ABC);
  await repo.config({ 'core.editor': editor });
  const { exitCode, stderr } = await repo.hookline('edit', 'pre-commit');
  const path = /your text is kept in (.*)/.exec(stderr)?.[1];
  expect(exitCode).toEqual(status);
  expect(hookText(repo)).toEqual(ABC);
  expect(path && readFileSync(path, 'utf8')).toEqual(kept);
});

test('a flag of `hookline add` is refused, and does not become the command', async ({ repo }) => {
  const list = await renderHookList('pre-commit', repo.context);
  await expect(applyHookList(list, "add --files '*.js' eslint", repo.context)).rejects.toMatchObject({
    message: "line 1: '--files' is not a command",
  });
});
