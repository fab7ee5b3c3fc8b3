import { linkSync, statSync, utimesSync } from 'node:fs';
import { test } from '@hookline/testing';
import { FIX, fixWith, install, show, stage, write } from '@hookline/testing/fixing';
import { expect } from 'vitest';

const TO_LF = 'tr -d "\\r" <a | sed s/bad/good/ >"$HOME/out"; cat "$HOME/out" >a';
const crlf = (text) => text.replaceAll('\n', '\r\n');

test.for([
  ['core.autocrlf = true', (repo) => repo.config({ 'core.autocrlf': true })],
  ['core.autocrlf = input', (repo) => repo.config({ 'core.autocrlf': 'input' })],
  ['eol=crlf', (repo) => repo.write('.git/info/attributes', '* text eol=crlf\n')],
])("under %s, a fixer that writes LF reaches the user's file, which keeps CRLF", async ([, setUp], { repo }) => {
  await setUp(repo);
  await fixWith(repo, TO_LF);
  await stage(repo, { a: crlf('bad\n-\n') });
  write(repo, { a: crlf('bad\n-\nmine\n') });
  expect((await repo.commit()).stderr).not.toContain('overlap');
  expect(await show(repo, 'HEAD:a')).toBe('good\n-\n');
  expect(repo.read('a')).toBe(crlf('good\n-\nmine\n'));
});

test('where Git records line ends, a fix of them overlaps every edit', async ({ repo }) => {
  await fixWith(repo, TO_LF);
  await stage(repo, { a: crlf('bad\n-\n') });
  write(repo, { a: crlf('bad\n-\nmine\n') });
  expect((await repo.commit()).stderr).toContain('overlap');
  expect(repo.read('a')).toBe(crlf('bad\n-\nmine\n'));
});

test('versions of one size never share a whole second, by which Python tells them apart', async ({ repo, sandbox }) => {
  await fixWith(repo, 'touch -r a "$HOME/stand-in"');
  await stage(repo, { a: 'x = 1\n' });
  write(repo, { a: 'x = 2\n' });
  const secondOf = (path) => Math.floor(statSync(path).mtimeMs / 1000);
  // The second in which the stand-in is most likely written.
  const before = Math.round(Date.now() / 1000);
  utimesSync(repo.path('a'), before, before);
  await repo.commit();
  const standIn = secondOf(sandbox.home.path('stand-in'));
  expect(standIn).not.toBe(before);
  expect(secondOf(repo.path('a'))).not.toBe(standIn);
});

test('a fix from the copy replaces the file in one step, and keeps it private', async ({ repo, sandbox }) => {
  const command = sandbox.home.program('fix', FIX);
  await repo.hookcmd('fix', { event: 'pre-commit', command, files: 'a', view: 'tree', fix: true });
  await install(repo);
  repo.write('a', 'bad\n', 0o600);
  await repo.git('add', 'a');
  write(repo, { untracked: '' });
  linkSync(repo.path('a'), sandbox.home.path('old'));
  await repo.commit();
  expect(repo.read('a')).toBe('good\n');
  expect(sandbox.home.read('old')).toBe('bad\n');
  expect(statSync(repo.path('a')).mode & 0o777).toBe(0o600);
  expect(repo.exists('.git/hookline-backup')).toBe(false);
});
