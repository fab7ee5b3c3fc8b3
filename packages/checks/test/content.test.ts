import { generateKeyPairSync } from 'node:crypto';
import { rmSync, truncateSync } from 'node:fs';
import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { openFiles, runBuiltin } from '../src/index.ts';
import { findings, findingsIn, utf16 } from './checking.ts';

const conflict = (size = 7) => `${'<'.repeat(size)} HEAD\na\n${'='.repeat(size)}\nb\n${'>'.repeat(size)} topic\n`;
const lineNumbers = (found) => found.map((line) => Number(line.split(':')[1]));

test('each conflict is one finding, as is a marker that was left over', async ({ repo }) => {
  const text = `${conflict()}${conflict().replaceAll('\n', '\r\n')}>>>>>>> topic\n`;
  expect(lineNumbers(await findingsIn(repo, 'conflict-markers', 'a', text))).toEqual([1, 6, 11]);
});

test('an underline, an indented marker and a longer row of signs are no conflict', async ({ repo }) => {
  const text = 'Heading\n=======\n  <<<<<<< HEAD\n>>>>>>>>>>>> note\n';
  expect(await findingsIn(repo, 'conflict-markers', 'a.md', text)).toEqual([]);
});

test('conflict-marker-size lets a manual show markers, and still finds its real conflict', async ({ repo }) => {
  repo.write('.gitattributes', '*.md conflict-marker-size=12\n');
  expect(lineNumbers(await findingsIn(repo, 'conflict-markers', 'a.md', conflict() + conflict(12)))).toEqual([6]);
});

const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
const pem = privateKey.export({ format: 'pem', type: 'pkcs8' });
const [header, body] = pem.split('\n');

test.for([
  ['a PEM file', pem],
  ['CRLF in UTF-16', utf16(pem.replaceAll('\n', '\r\n'))],
  ['a JSON string', JSON.stringify({ private_key: pem })],
  ['indented YAML', `key: |\n${pem.replace(/^/gm, '  ')}`],
  ['joined strings', pem.replace(/^.+$/gm, '  "$&\\n" +')],
  ['one line', pem.replaceAll('\n', ' ')],
  ['an encrypted key', privateKey.export({ format: 'pem', type: 'sec1', cipher: 'aes-128-cbc', passphrase: 'p' })],
  ['a PGP block', `${header.replace('PRIVATE KEY', 'PGP PRIVATE KEY BLOCK')}\nComment: a b\n\n${body}\n`],
  ['a PuTTY file', `PuTTY-User-Key-File-3: ssh-ed25519\nPrivate-Lines: 1\n${body}\n`],
])('a private key is refused in %s, and not printed', async ([, content], { repo }) => {
  const found = await findingsIn(repo, 'private-keys', 'a', content);
  expect(found).toEqual([expect.stringContaining('private key')]);
  expect(found[0]).not.toContain(body.slice(0, 8));
});

test.for([
  ['a sentence', `A key starts with ${header} and has a digest such as ${'ab12'.repeat(10)}.`],
  ['a parser', `if (text.startsWith("${header}")) parseThePrivateKeyWithAVeryLongFunctionName();`],
  ['a placeholder', `${header}\n${'X'.repeat(64)}\n`],
  ['a body that is cut short', `${header}\n${body.slice(0, 40)}...\n`],
  ['a public key', publicKey.export({ format: 'pem', type: 'spki' })],
])('%s is no private key', async ([, content], { repo }) => {
  expect(await findingsIn(repo, 'private-keys', 'a', content)).toEqual([]);
});

test.for([
  ['forbid console\\.log\\(', [1]],
  ["forbid '^do not$'", [2]],
  ['forbid (?i)^DO NOT$', [2]],
  ['forbid ^.$', [3]],
  ['forbid ^$', [4]],
])('%s finds its lines', async ([check, lines], { repo }) => {
  expect(lineNumbers(await findingsIn(repo, check, 'a', 'console.log(1)\ndo not\r\né\n\n'))).toEqual(lines);
});

test('forbid does not refuse the team file that names its pattern', async ({ repo }) => {
  expect(await findingsIn(repo, 'forbid WIP', '.hookline.gitconfig', 'builtin = forbid WIP\n')).toEqual([]);
});

test('forbid without a pattern refuses any file', async ({ repo }) => {
  expect(await findingsIn(repo, 'forbid', '.env', '\0')).toEqual(['.env: this file is forbidden; remove it']);
});

test('a pattern that backtracks ends at the deadline, or on an abort', async ({ repo }) => {
  repo.write('a', `${'a'.repeat(80)}!`);
  const search = (limits) => findings(repo, 'forbid ^(a+)+$', ['a'], limits);
  await expect(search({ deadline: Date.now() + 200 })).rejects.toMatchObject({ code: 'timed-out' });
  await expect(search({ signal: AbortSignal.timeout(200) })).rejects.toMatchObject({ name: 'TimeoutError' });
});

test('text above the limit is a finding, and a binary of that size is none', async ({ repo }) => {
  truncateSync(repo.write('text', 'a'.repeat(9000)), 65 * 2 ** 20);
  truncateSync(repo.write('video', ''), 65 * 2 ** 20);
  expect(await findings(repo, 'private-keys', ['text', 'video'])).toEqual([
    "text: 65 MiB is too large to be checked (the limit is 64 MiB); leave it out of the hook's `files`",
  ]);
});

test('the disk, the index and a commit are each read as they are', async ({ repo }) => {
  repo.write('[a] b', 'x\n');
  await repo.git('add', '.');
  await repo.commit();
  repo.write('[a] b', '\nx\n');
  await repo.git('add', '.');
  repo.write('[a] b', '\n\nx\n');
  const lines = async (version) => lineNumbers(await findings(repo, 'forbid x', ['[a] b', 'gone'], { version }));
  expect(await lines({ commit: 'HEAD' })).toEqual([1]);
  expect(await lines('index')).toEqual([2]);
  expect(await lines('disk')).toEqual([3]);
});

test('a second check does not read the file again', async ({ sandbox }) => {
  const input = { reader: openFiles(sandbox.top.context), paths: ['a'] };
  const path = sandbox.top.write('a', 'a ');
  await runBuiltin('trailing-whitespace', input);
  rmSync(path);
  expect(await runBuiltin('final-newline', input)).toMatchObject([{ path: 'a', line: 1, isFixable: true }]);
});

test.for([
  ['jsn', "did you mean 'json'?"],
  ['json strict', 'json takes no option'],
  ['large-files 500', 'a size with its unit'],
  ['line-endings cr', 'lf or crlf'],
  ['forbid (', 'Unterminated group'],
  ['forbid [[:space:]]', 'JavaScript has no [:space:]'],
  ['protect-branch --branch main', 'globs for branches'],
])('%s is named as bad', async ([check, reason]) => {
  await expect(runBuiltin(check, {})).rejects.toThrow(reason);
});
