import { readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { test } from '@hookline/testing';
import fc from 'fast-check';
import { expect } from 'vitest';
import { fixWithBuiltin } from '../src/index.ts';
import { findings, findingsIn, fixed, latin1, utf16 } from './checking.ts';

const BOM = '\xef\xbb\xbf';
const FIXERS = ['trailing-whitespace', 'final-newline', 'line-endings', 'byte-order-mark'];
/** Every fixer has something to do in this. */
const MESSY = `${BOM}a \r\nb\nc`;

// biome-ignore format: a table reads best with one row a line
test.for([
  ['trailing-whitespace', 'a.txt', 'a \t\nb  \r\n \nc ', 'a\nb\r\n\nc'],
  ['trailing-whitespace', 'a.txt', 'caf\xe9\xa0 \n\f\n', 'caf\xe9\xa0\n\f\n'],
  ['trailing-whitespace', 'a.txt', 'a \rb\r \n', 'a \rb\r \n'],
  ['trailing-whitespace', '.gitignore', 'a\\ \nb\\   \nc\\\\ \n', 'a\\ \nb\\ \nc\\\\\n'],
  ['trailing-whitespace', 'a.MD', 'a  \nb \nc    \r\n  \nd\t\n', 'a  \nb\nc  \r\n\nd\n'],
  ['final-newline', 'a.txt', 'a', 'a\n'],
  ['final-newline', 'a.txt', 'a\r\nb', 'a\r\nb\r\n'],
  ['final-newline', 'a.txt', 'a\r\n\r\n\n', 'a\r\n'],
  ['final-newline', 'a.txt', '\n\n\n', '\n'],
  ['final-newline', 'a.txt', 'a\nb\r', 'a\nb\r'],
  ['final-newline', 'a.txt', '', ''],
  ['final-newline', 'a.txt', BOM, BOM],
  ['line-endings', 'a.txt', 'a\r\nb\r\nc\n', 'a\r\nb\r\nc\r\n'],
  ['line-endings', 'a.txt', 'a\r\nb\rc\n', 'a\nb\rc\n'],
  ['line-endings', 'a.txt', 'a\r\nb\r\n', 'a\r\nb\r\n'],
  ['line-endings lf', 'a.txt', 'a\r\nb\r\n', 'a\nb\n'],
  ['line-endings crlf', 'a.txt', 'a\nb', 'a\r\nb'],
  ['byte-order-mark', 'a.txt', `${BOM}${BOM}a${BOM}`, `a${BOM}`],
  ['byte-order-mark', 'a.ps1', `${BOM}a`, `${BOM}a`],
  ['byte-order-mark', 'a.CSV', `${BOM}a`, `${BOM}a`],
  ['byte-order-mark', 'a.sln', `${BOM}a`, `${BOM}a`],
])('%s turns %s from %j into %j', async ([check, path, before, after], { repo }) => {
  expect(await fixed(repo, check, path, before)).toBe(after);
});

test('.gitattributes outranks both the majority and the option', async ({ repo }) => {
  repo.write('.gitattributes', '*.bat eol=crlf\n');
  expect(await fixed(repo, 'line-endings', 'a.bat', 'a\nb\nc\r\n')).toBe('a\r\nb\r\nc\r\n');
  expect(await fixed(repo, 'line-endings lf', 'a.bat', 'a\r\n')).toBe('a\r\n');
});

test('a blob that Git has normalized is not refused for its LF', async ({ repo }) => {
  repo.write('.gitattributes', '* text eol=crlf\n');
  repo.write('a.txt', 'a\r\n');
  await repo.git('add', 'a.txt');
  expect(await findings(repo, 'line-endings crlf', ['a.txt'], { version: 'index' })).toEqual([]);
});

test.for(FIXERS)('%s leaves alone the files whose bytes are data', async (check, { repo }) => {
  repo.write('.gitattributes', 'raw -text\nblanks -whitespace\nlfs filter=lfs\nmacro binary\n');
  const named = ['a.patch', 'a.diff', 'a.snap', 'a.golden', 'a.approved.txt', 'a.tsv', 'raw', 'blanks', 'lfs', 'macro'];
  for (const path of [...named, 'plain']) repo.write(path, latin1(MESSY));
  const byContent = {
    utf16: utf16('日本 '),
    late: latin1(`${MESSY.padEnd(9000, 'x')}\0`),
    pdf: '%PDF-1.4 \r\nb\nc',
    brotli: latin1(`${MESSY}\x03\xf1`),
  };
  for (const [path, content] of Object.entries(byContent)) repo.write(path, content);
  symlinkSync('plain', repo.path('link'));
  const paths = [...named, ...Object.keys(byContent), 'link'];
  expect(await findings(repo, check, paths)).toEqual([]);
  expect(await fixWithBuiltin(check, repo.context, [...paths, 'plain'])).toEqual(['plain']);
});

test('a fix keeps the mode, leaves no other file, and does not write a sound file', async ({ repo }) => {
  repo.write('bin/run', '#!/bin/sh \n', 0o750);
  const { ino } = statSync(repo.write('bin/sound', 'a\n'));
  await fixWithBuiltin('trailing-whitespace', repo.context, ['bin/run', 'bin/sound']);
  expect(statSync(repo.path('bin/run')).mode & 0o777).toBe(0o750);
  expect(statSync(repo.path('bin/sound')).ino).toBe(ino);
  expect(readdirSync(repo.path('bin'))).toEqual(['run', 'sound']);
});

test('a file with many findings shows ten, and counts the rest', async ({ repo }) => {
  const found = await findingsIn(repo, 'trailing-whitespace', 'a', 'ok\na \n'.repeat(25));
  expect(found).toHaveLength(10);
  expect(found[9]).toBe('a:20: blanks at the end of the line; remove them (and 15 more below)');
});

const PIECES = ['a', ' ', '  ', '\t', '\n', '\n', '\r\n', '\r', '\\', BOM, '\xe9', '\f'];
const samples = fc.sample(fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }), { seed: 21, numRuns: 400 });

test.for([
  ['trailing-whitespace', (text) => text.replace(/[ \t]+(?=\r?\n|$)/g, '')],
  ['final-newline', (text) => text.replace(/[\r\n]+$/, '')],
  ['line-endings', (text) => text.replace(/\r\n/g, '\n')],
  ['line-endings lf', (text) => text.replace(/\r\n/g, '\n')],
  ['line-endings crlf', (text) => text.replace(/\r\n/g, '\n')],
  ['byte-order-mark', (text) => text.replace(/^(\xef\xbb\xbf)+/, '')],
])('%s is idempotent, changes only its own bytes, and fixes just what it refuses', async ([check, rest], { repo }) => {
  const texts = new Map(samples.map((pieces, at) => [`${at}.${at % 2 ? 'md' : 'txt'}`, pieces.join('')]));
  const paths = [...texts.keys()];
  for (const [path, text] of texts) repo.write(path, latin1(text));
  const refused = new Set((await findings(repo, check, paths)).map((line) => line.split(':')[0]));
  expect(refused.size).toBeGreaterThan(10);
  expect(await fixWithBuiltin(check, repo.context, paths)).toEqual([...refused]);
  expect(await findings(repo, check, paths)).toEqual([]);
  for (const [path, text] of texts) expect(rest(readFileSync(repo.path(path), 'latin1')), path).toBe(rest(text));
});
