import { rmSync, symlinkSync } from 'node:fs';
import { test, which } from '@hookline/testing';
import { expect } from 'vitest';
import { codes, findings } from './health.ts';

const COMMANDS = [
  [{ command: 'absent' }, 'command-not-found'],
  [{ command: 'A=1 B="x y" absent --flag && true' }, 'command-not-found'],
  [{ command: '~/absent' }, 'command-not-found'],
  [{ command: '"$HOME/absent" x' }, 'command-not-found'],
  [{ command: 'sh absent.sh' }, 'command-not-found'],
  [{ command: 'packaged' }, 'command-not-found'],
  [{ command: './sub/tool', dir: 'sub' }, 'command-not-found'],
  [{ command: 'true', dir: 'absent' }, 'folder-missing'],
  [{ command: './plain' }, 'script-not-executable'],
  [{ command: "'./with crlf' x" }, 'script-crlf'],
  [{ command: 'sh "with crlf"' }, 'script-crlf'],
  [{ command: './orphan' }, 'interpreter-missing'],
  [{ command: './env-orphan' }, 'interpreter-missing'],
  ...[
    'cd sub && ./tool',
    'exit 1',
    ': x',
    'if absent; then true; fi',
    '(absent)',
    '{ absent; }',
    'f() { true; }; f',
    'absent || true',
    'A=$(echo a b) true',
    '2>/dev/null true',
    'PATH=sub:$PATH tool',
    '$TOOL --flag',
    '~/mine',
    '"${HOME}"/mine x',
    'sh plain',
    'sh -c absent',
    './no-first-line',
    '# only a comment',
  ].map((command) => [{ command }]),
  [{ command: './tool', dir: 'sub' }],
  [{ command: './mine', dir: '~' }],
  [{ command: 'tool', env: 'PATH=sub' }],
  [{ command: 'absent', enabled: false }],
];

test('a command is reported only if it surely cannot start', async ({ sandbox, repo }) => {
  await repo.hookline('install');
  for (const path of ['sub/tool', 'node_modules/.bin/packaged', sandbox.home.path('mine')]) repo.program(path, 'true');
  repo.write('plain', 'true\n');
  repo.write('no-first-line', 'true\n', 0o755);
  repo.write('with crlf', '#!/bin/sh\r\ntrue\r\n', 0o755);
  repo.write('orphan', '#!/absent/python\n', 0o755);
  repo.write('env-orphan', '#!/usr/bin/env absent\n', 0o755);
  for (const [at, [keys]] of COMMANDS.entries()) await repo.hookcmd(`h${at}`, { event: 'pre-commit', ...keys });
  const found = await findings(repo.at('sub'));
  for (const [at, [keys, code]] of COMMANDS.entries()) {
    expect.soft(found.find(({ message }) => message.includes(`'h${at}'`))?.code, JSON.stringify(keys)).toBe(code);
  }
});

test('a team hook finds the programs of node_modules', async ({ repo }) => {
  repo.write('.hookline.gitconfig', '[hook "x"]\nevent = pre-commit\nevent = pre-push\ncommand = packaged\n');
  await repo.hookline('install', '--trust');
  expect(await codes(repo)).toEqual(['command-not-found']);
  repo.program('node_modules/.bin/packaged', 'true');
  expect(await codes(repo)).toEqual([]);
});

test('scripts are checked in place and when set aside', async ({ repo }) => {
  repo.write('.git/hooks/pre-commit', '#!/bin/sh\r\n', 0o755);
  repo.write('.git/hooks/commit-msg', '#!/bin/sh\n');
  repo.write('.git/hooks/post-commit', '#!/absent\n', 0o755);
  symlinkSync('../../absent', repo.path('.git/hooks/pre-push'));
  const all = ['script-crlf', 'script-not-executable', 'interpreter-missing', 'script-missing'];
  expect(await codes(repo)).toEqual(all);
  await repo.hookline('install');
  expect(await codes(repo)).toEqual(all);
  await repo.config({ 'advice.ignoredHook': false });
  expect(await codes(repo)).not.toContain('script-not-executable');
});

test.skipIf(!which('git-lfs'))('Git LFS is reported whenever nothing would upload its files', async ({ repo }) => {
  await repo.git('lfs', 'install', '--local');
  await repo.git('lfs', 'track', '*.bin');
  repo.write('a.bin', 'large');
  await repo.git('add', '.');
  expect(await codes(repo)).toEqual([]);
  rmSync(repo.path('.git/hooks/pre-push'));
  expect(await codes(repo)).toEqual(['lfs-without-hook']);
  await repo.hookline('install');
  expect(await codes(repo)).toEqual([]);
  for (const setting of ['hook.runhookdir=no', 'hook.disableall=true']) {
    expect(await codes(repo, { GIT_CONFIG_PARAMETERS: `'${setting}'` })).toEqual(['lfs-without-hook']);
  }
  repo.program('.git/hooks.hookline/pre-push', '# git lfs pre-push "$@"');
  expect(await codes(repo)).toEqual(['lfs-without-hook']);
  await repo.hook('lfs', 'pre-push', 'git lfs pre-push');
  expect(await codes(repo)).toEqual([]);
});

test('the program of a workspace hook may be in one package alone', async ({ repo }) => {
  repo.write('packages/web/package.json', '{}');
  await repo.hookcmd('lint', { event: 'pre-commit', command: 'packaged', workspace: 'package.json' });
  await repo.hookline('install');
  expect(await codes(repo)).toEqual(['command-not-found']);
  repo.program('packages/web/node_modules/.bin/packaged', 'true');
  expect(await codes(repo)).toEqual([]);
});
