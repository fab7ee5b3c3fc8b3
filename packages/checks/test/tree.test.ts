import { chmodSync, renameSync, symlinkSync } from 'node:fs';
import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { findings, findingsIn } from './checking.ts';

const pathsOf = (found) => found.map((line) => line.split(':')[0]);
const big = (letter) => `${letter}\n`.repeat(256 * 1024 + 1);

test('large-files draws its line at 500 KiB, or at the option', async ({ repo }) => {
  expect(await findingsIn(repo, 'large-files', 'a', 'a'.repeat(512_000))).toEqual([]);
  expect(await findingsIn(repo, 'large-files', 'a', 'a'.repeat(512_001))).toEqual([
    expect.stringContaining('a: 501 KiB is more than 500 KiB'),
  ]);
  expect(await findings(repo, 'large-files 2MB', ['a'])).toEqual([]);
});

test('a large file that is edited, renamed or merged in is not new', async ({ repo }) => {
  for (const name of ['edited', 'old-name']) repo.write(name, big(name));
  await repo.git('add', '.');
  const staged = (paths) => findings(repo, 'large-files', paths, { version: 'index', onlyNew: true });
  expect(pathsOf(await staged(['edited']))).toEqual(['edited']);
  await repo.commit();
  await repo.git('switch', '-qc', 'topic');
  repo.write('merged', big('m'));
  await repo.git('add', '.');
  await repo.commit();
  await repo.git('switch', '-q', 'main');
  await repo.git('merge', '--no-ff', '--no-commit', 'topic');
  await repo.git('mv', 'old-name', 'renamed');
  for (const name of ['edited', 'new']) repo.write(name, big(name.toUpperCase()));
  await repo.git('add', '.');
  expect(pathsOf(await staged(['edited', 'merged', 'new', 'renamed']))).toEqual(['new']);
});

test('a file of Git LFS passes, unless the filter has not run', async ({ repo }) => {
  repo.write('.gitattributes', '*.bin filter=lfs\n');
  expect(await findingsIn(repo, 'large-files', 'a.bin', big('a'))).toEqual([]);
  await repo.git('add', 'a.bin');
  expect(await findings(repo, 'large-files', ['a.bin'], { version: 'index' })).toEqual([
    expect.stringContaining('git lfs install'),
  ]);
});

test.for(['aux.c', 'a/CON/b', 'com1.tar.gz', 'a?b', 'a:b', 'a\\b', 'a\tb', 'a.', 'a /b', 'a\udce9'])(
  'Windows cannot hold %j',
  async (path, { repo }) => {
    expect(await findings(repo, 'portable-names', [path])).toEqual([expect.stringContaining('Windows')]);
  },
);

test('names that only look reserved pass', async ({ repo }) => {
  const paths = ['auxiliary.c', 'a.con', 'com10', '.github/a b', 'é/日本'];
  expect(await findings(repo, 'portable-names', paths)).toEqual([]);
});

test('files and folders collide by case and by Unicode form', async ({ repo }) => {
  const { stdout: id } = await repo.run('git', ['hash-object', '-w', '--stdin'], { input: '' });
  const paths = ['readme', 'docs/b', 'docs/c', 'cafe\u0301'];
  const input = ['README', 'Docs/a', 'caf\u00e9', ...paths].map((path) => `100644 ${id}\t${path}\n`).join('');
  await repo.run('git', ['-c', 'core.ignoreCase=false', 'update-index', '--index-info'], { input });
  expect(await findings(repo, 'portable-names', paths, { version: 'index' })).toEqual([
    "readme: 'readme' and 'README' differ only in case; rename one",
    "docs/b: 'docs' and 'Docs' differ only in case; rename one",
    "cafe\u0301: 'cafe\u0301' and 'caf\u00e9' differ only in Unicode form; rename one",
  ]);
});

test('a file that was renamed on disk does not collide with its old name', async ({ repo }) => {
  repo.write('README', '');
  await repo.git('add', '.');
  renameSync(repo.path('README'), repo.path('readme'));
  expect(await findings(repo, 'portable-names', ['readme'])).toEqual([]);
});

test('a staged link has to lead to something that is staged, ignored or outside', async ({ repo }) => {
  for (const path of ['dir/file', 'build/out', 'forgotten', '../outside']) repo.write(path, '');
  repo.write('.gitignore', 'build\n');
  const sound = { a: 'dir/file', b: 'dir', c: 'b/../a', d: 'build/out', e: '../outside', f: repo.dir, g: 'sub/x' };
  const broken = { gone: 'nothing', loop: 'loop', through: 'dir/file/x', untracked: 'forgotten', far: '/no/such' };
  const links = { ...sound, ...broken };
  for (const [path, target] of Object.entries(links)) symlinkSync(target, repo.path(path));
  await repo.git('add', 'dir', ...Object.keys(links));
  await repo.git('update-index', '--add', '--cacheinfo', `160000,${'1'.repeat(40)},sub`);
  const refused = async (version) => pathsOf(await findings(repo, 'symlinks', Object.keys(links), { version }));
  expect(await refused('index')).toEqual(Object.keys(broken));
  expect(await refused('disk')).toEqual(['gone', 'loop', 'through', 'far']);
});

test('only an executable text file needs #!, by the mode that Git records', async ({ repo }) => {
  const files = { script: '#!/bin/sh\n', binary: '\x7fELF\0', text: 'echo\n', marked: '\ufeff#!/bin/sh\n' };
  for (const [path, content] of Object.entries(files)) repo.write(path, content, 0o755);
  repo.write('plain', 'echo\n');
  const paths = [...Object.keys(files), 'plain'];
  expect(pathsOf(await findings(repo, 'shebangs', paths))).toEqual(['text', 'marked']);
  await repo.git('add', '.');
  await repo.config({ 'core.fileMode': false });
  chmodSync(repo.path('plain'), 0o755);
  expect(pathsOf(await findings(repo, 'shebangs', paths))).toEqual(['text', 'marked']);
});
