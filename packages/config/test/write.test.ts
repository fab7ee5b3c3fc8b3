import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { findRepository } from '@hookline/git';
import { test } from '@hookline/testing';
import fc from 'fast-check';
import { expect } from 'vitest';
import { changeScope, openScope, saveScope } from '../src/index.ts';
import { addedText, entriesIn, ownEntries } from '../src/internal.ts';

const add = (key, value, after?) => ({ kind: 'add', key, value, after });
const LINT = [add('hook.lint.event', 'pre-commit'), add('hook.lint.command', 'lint')];
const removeAll = (pattern) => (entries) =>
  entries.filter(({ key }) => pattern.test(key)).map((entry) => ({ kind: 'remove', entry }));

async function change(folder, scope, changes, env = {}) {
  const place = { cwd: folder.dir, env: { ...folder.env, ...env } };
  const context = (await findRepository(place)) ?? place;
  const opened = await openScope(context, scope);
  const config = changeScope(opened, typeof changes === 'function' ? changes(ownEntries(opened)) : changes);
  await saveScope(context, config);
  return config;
}

test.for([
  ['plain', '[user]\n\tname = A\n'],
  ['spaced', '# mine\n[user]\n  name = A ; who\n\n[core]\n  pager = less\n# the end\n'],
  ['CRLF with a mark', '\xef\xbb\xbf[user]\r\n\tname = A\r\n'],
  ['Latin-1', '# caf\xe9\n[user]\n\tname = Ren\xe9\n'],
  ['odd', '[a] b = "x ; [y]" \\\n  [z] # c\n[c.D][e "f\\"]"]g\n[empty]\n'],
])('adding and removing a hook leaves a %s file byte for byte', async ([, text], { sandbox }) => {
  const path = sandbox.home.write('.gitconfig', Buffer.from(text, 'latin1'));
  await change(sandbox.home, 'global', LINT);
  expect((await sandbox.home.git('config', 'hook.lint.command')).stdout).toBe('lint');
  expect(/(?<!\r)\n/.test(readFileSync(path, 'latin1'))).toBe(!text.includes('\r'));
  await change(sandbox.home, 'global', removeAll(/^hook/));
  expect(readFileSync(path, 'latin1')).toBe(text);
});

test.for(['[a]\nb = c', '[a]\nb = c\\', '[a]\nb = c\\\n', '[a]', '# note'])(
  'the unfinished last line of %j swallows nothing',
  async (text, { sandbox }) => {
    sandbox.home.write('.gitconfig', text);
    const before = (await sandbox.home.git('config', '--global', '-l')).stdout;
    await change(sandbox.home, 'global', LINT);
    const { stdout } = await sandbox.home.git('config', '--global', '-l');
    expect(stdout).toBe(`${before}\nhook.lint.event=pre-commit\nhook.lint.command=lint`.trimStart());
  },
);

test('any name and value is read back by Git as it was given', async ({ repo }) => {
  const text = (extra) => fc.string({ unit: fc.constantFrom(...'a \t"\\#;[]=.$\'é😀\b\v\r', ...extra) });
  const pairs = fc.sample(fc.tuple(text([]), text(['\n'])), { seed: 1, numRuns: 300 });
  await change(
    repo,
    'local',
    pairs.map(([name, value]) => add(`hook.${name}.command`, value)),
  );
  const { stdout } = await repo.git('config', '-z', '--get-regexp', '^hook');
  expect(stdout).toBe(pairs.map(([name, value]) => `hook.${name}.command\n${value}\0`).join(''));
});

test('what config cannot hold is refused', async ({ repo }) => {
  for (const bad of [add('hook.a\n[core].command', 'x'), add('hook.a.b c', 'x'), add('hook.a.command', 'x\0y')]) {
    await expect(change(repo, 'local', [bad])).rejects.toMatchObject({ code: 'bad-entry' });
  }
  await expect(change(repo, 'team', [add('hook.a.command', 'x\ry')])).rejects.toMatchObject({ code: 'bad-entry' });
  expect(repo.exists('.hookline.gitconfig')).toBe(false);
});

test('comments outlive their section, and travel with one that moves', async ({ sandbox: { home } }) => {
  home.write(
    '.gitconfig',
    '[x]\n\ty = 1 # one\n# on a\n[hook "a"]\n\tk = 1\n[hook "b"] k = 2\n[hook "c"]\n\t# on c\n\tk = 3\n',
  );
  await change(home, 'global', ([y, a, b, c]) => [
    { kind: 'set', entry: y, value: '2' },
    { kind: 'move-section', entry: a, after: b },
    { kind: 'rename-section', entry: b, section: 'hookcmd' },
    { kind: 'remove', entry: c },
  ]);
  expect(home.read('.gitconfig')).toBe(
    '[x]\n\ty = 2 # one\n[hookcmd "b"] k = 2\n# on a\n[hook "a"]\n\tk = 1\n\t# on c\n',
  );
});

test('a new entry comes last, after an include, even if its section exists', async ({ repo }) => {
  repo.write('.git/more', '[hook "b"]\n\tevent = pre-commit\n');
  await repo.config({ 'hook.a.event': 'pre-commit', 'include.path': 'more' });
  const config = await change(repo, 'local', [add('hook.a.event', 'pre-push')]);
  const listed = (await repo.git('config', '--local', '--includes', '-l')).stdout.split('\n');
  expect(listed.slice(-2)).toEqual(['hook.b.event=pre-commit', 'hook.a.event=pre-push']);
  expect(entriesIn(config).map(({ key, value }) => `${key}=${value}`)).toEqual(listed);
  expect(addedText(config)).toBe('[hook "a"]\n\tevent = pre-push\n');
});

test('a link stays a link, and the file keeps its mode', async ({ sandbox: { top } }) => {
  chmodSync(top.write('dotfiles/git', ''), 0o600);
  symlinkSync('dotfiles/git', top.path('link'));
  symlinkSync('dotfiles/new', top.path('dangling'));
  for (const link of ['link', 'dangling']) {
    await change(top, 'global', LINT, { GIT_CONFIG_GLOBAL: top.path(link) });
    expect(lstatSync(top.path(link)).isSymbolicLink()).toBe(true);
    expect(top.read(link)).toContain('command = lint');
  }
  expect(statSync(top.path('link')).mode & 0o777).toBe(0o600);
});

test('the XDG file is written where Git would write it, and changed where it holds the entry', async ({ sandbox }) => {
  const home = sandbox.top.at('other');
  home.write('.config/git/config', '');
  await change(home, 'global', LINT, { HOME: home.dir });
  expect(home.exists('.gitconfig')).toBe(false);
  home.write('.gitconfig', '[hook "lint"]\n\tenabled = false\n');
  await change(home, 'global', removeAll(/^hook/), { HOME: home.dir });
  expect(home.read('.config/git/config') + home.read('.gitconfig')).toBe('');
});

test('the system file is the one that Git names', async ({ repo }) => {
  const { path } = await openScope({ cwd: repo.dir, env: { ...repo.env, GIT_CONFIG_SYSTEM: undefined } }, 'system');
  expect(path).toMatch(/^\/.*gitconfig$/);
  await change(repo, 'system', LINT);
  expect((await repo.git('config', '--system', 'hook.lint.command')).stdout).toBe('lint');
});

test.for([
  ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le'), '\r\n'],
  ['UTF-16BE without a mark', (text) => Buffer.from(text, 'utf16le').swap16(), '\n'],
  ['UTF-32LE', (text) => Buffer.from(Uint32Array.from(`\ufeff${text}`, (one) => one.codePointAt(0)).buffer), '\n'],
  ['UTF-8 with CR', (text) => Buffer.from(`\ufeff${text}`), '\r'],
])('a team file in %s stays so', async ([, encode, eol], { repo }) => {
  const before = '# é😀\n[hook "a"]\n\tevent = pre-push\n';
  const path = repo.write('.hookline.gitconfig', encode(before.replaceAll('\n', eol)));
  await change(repo, 'team', [add('hook.b.command', 'ü')]);
  expect(readFileSync(path)).toEqual(encode(`${before}\n[hook "b"]\n\tcommand = ü\n`.replaceAll('\n', eol)));
});

test('--worktree follows Git: local with one worktree, refused with more, its own file once enabled', async ({
  repo,
}) => {
  expect((await change(repo, 'worktree', LINT)).scope).toBe('local');
  await repo.git('config', '--remove-section', 'hook.lint');
  await repo.commit();
  await repo.git('worktree', 'add', '-q', '../second');
  const second = repo.at('../second');
  await expect(change(second, 'worktree', LINT)).rejects.toThrow('extensions.worktreeConfig is off');
  await repo.config({ 'extensions.worktreeConfig': true });
  await change(second, 'worktree', LINT);
  expect((await second.git('config', '--show-scope', 'hook.lint.command')).stdout).toBe('worktree\tlint');
});

test("Git's lock is respected and left in place", async ({ repo }) => {
  const before = repo.read('.git/config');
  repo.write('.git/config.lock', 'theirs');
  await expect(change(repo, 'local', LINT)).rejects.toMatchObject({ code: 'locked' });
  expect(repo.read('.git/config')).toEqual(before);
  expect(repo.read('.git/config.lock')).toBe('theirs');
});

test('a change that was made meanwhile is not overwritten', async ({ repo }) => {
  const config = changeScope(await openScope(await findRepository(repo.context), 'local'), LINT);
  await repo.config({ 'user.name': 'B' });
  await expect(saveScope(repo.context, config)).rejects.toMatchObject({ code: 'changed' });
  expect(repo.read('.git/config')).toContain('name = B');
  expect(repo.exists('.git/config.lock')).toBe(false);
});

test('what is no regular file is not replaced', async ({ repo }) => {
  await repo.run('mkfifo', ['pipe']);
  const context = { cwd: repo.dir, env: { ...repo.env, GIT_CONFIG_GLOBAL: repo.path('pipe') } };
  await expect(openScope(context, 'global')).rejects.toMatchObject({ code: 'unwritable' });
});

test.skipIf(process.getuid() === 0)('a read-only file is left alone', async ({ repo }) => {
  chmodSync(repo.path('.git/config'), 0o444);
  await expect(change(repo, 'local', LINT)).rejects.toMatchObject({ code: 'unwritable' });
  expect(repo.exists('.git/config.lock')).toBe(false);
});
