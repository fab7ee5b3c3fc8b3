import { chmodSync, symlinkSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { test } from '@hookline/testing';
import { commitFiles, install } from '@hookline/testing/install';
import { awaitFile } from '@hookline/testing/processes';
import { expect } from 'vitest';

async function run(repo, keys) {
  await repo.hookcmd('hook', { event: 'pre-commit', ...keys });
  await repo.git('add', '-A');
  return repo.hookline('run', 'pre-commit');
}

test('workspace runs a hook in each nearest folder, with its files and its tools', async ({ repo }) => {
  for (const name of [
    'top.js',
    'a/package.json',
    'a/src/x.js',
    'a/in/package.json',
    'a/in/y.js',
    'b/z.js',
    'idle/package.json',
  ])
    repo.write(name, '');
  repo.write('.gitignore', 'node_modules\n');
  repo.program('node_modules/.bin/tool', 'echo top tool in "$(basename "$PWD")": "$@"');
  repo.program('a/in/node_modules/.bin/tool', 'echo own tool: "$@"; exit 1');
  const { stderr } = await run(repo, { command: 'tool', files: '*.js', workspace: 'package.json' });
  expect(stderr.split('\n').slice(0, 4)).toEqual([
    'own tool: y.js',
    'top tool in a: src/x.js',
    'top tool in repo: b/z.js top.js',
    expect.stringContaining("hook 'hook' failed in 'a/in'"),
  ]);
});

test.skipIf(availableParallelism() < 2)(
  'split runs parts at once, and gives each file to one of them',
  async ({ repo }) => {
    for (const name of ['a', 'b']) repo.write(name, '');
    const command = repo.sandbox.home.program(
      'part',
      `touch ../$1; ${awaitFile('../a')}; ${awaitFile('../b')}; echo "$@"; test $1 = b`,
    );
    const { exitCode, stderr } = await run(repo, { command, files: '*', split: true });
    expect(exitCode).toBe(1);
    expect(stderr).toMatch(/^==> hook\na\nb\nerror/);
  },
);

test.for([
  [{ types: 'binary' }, 'image'],
  [{ types: 'executable' }, 'tool'],
  [{ types: ['symlink', '#!bash'] }, 'link plain.sh'],
  [{ types: '#!python' }, 'tool'],
  [{ types: 'text', files: '*.sh' }, 'plain.sh'],
  [{ types: ['python', 'shell'] }, 'plain.sh tool'],
  [{ types: ['file', '!shell'] }, 'image tool'],
  [{ types: '!text' }, 'image link'],
])('%j chooses by the staged content', async ([keys, expected], { repo }) => {
  repo.write('image', 'a\0b');
  repo.write('plain.sh', '#!/bin/bash -e\n');
  chmodSync(repo.write('tool', '#!/usr/bin/env -S python3.12 -u\n'), 0o755);
  symlinkSync('image', repo.path('link'));
  expect((await run(repo, { command: 'echo', ...keys })).stderr).toBe(expected);
});

test.for([{}, { timeout: '5m' }])(
  'Git works in a dir that is another repository, with %j',
  async (keys, { repo, sandbox }) => {
    await commitFiles(await sandbox.init('repo/inner'), { own: '' });
    repo.write('.gitignore', 'inner\n');
    await repo.hookcmd('hook', { event: 'pre-commit', command: 'git ls-files', dir: 'inner', ...keys });
    await install(repo);
    expect((await commitFiles(repo, { outer: '' }, '-a')).stderr).toBe('own');
  },
);
