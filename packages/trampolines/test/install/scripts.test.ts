import { copyFileSync, rmSync, symlinkSync } from 'node:fs';
import { hasProc, test, which } from '@hookline/testing';
import { commitFiles, install, snapshot } from '@hookline/testing/install';
import { expect } from 'vitest';

const hooksPath = (repo, value, scope) => repo.config({ 'core.hooksPath': value }, scope);

/** Each set-up makes a commit print `old`, unless it gives other text. */
const SETUPS = {
  'a script that dispatches on its name': (repo) =>
    repo.script('pre-commit', 'case $(basename "$0") in pre-commit) echo old ;; esac'),
  'a script that sources a neighbour': (repo) => {
    repo.write('.git/hooks/.lib.sh', 'echo old');
    repo.script('pre-commit', '. "$(dirname "$0")/.lib.sh"');
  },
  'a script that reaches into the work tree': (repo) => {
    repo.program('scripts/x', 'echo old');
    repo.script('pre-commit', 'exec "$(dirname "$0")/../../scripts/x"');
  },
  'a script that loops over $0.d': (repo) => {
    repo.program('.git/hooks/pre-commit.d/one', 'echo old');
    repo.script('pre-commit', 'for part in "$0.d"/*; do "$part"; done');
  },
  "a script that calls another event's": (repo) => {
    repo.script('post-merge', 'echo old');
    repo.script('pre-commit', '"${0%/*}/post-merge"');
  },
  'a relative link': (repo) => {
    repo.program('scripts/x', 'echo old');
    symlinkSync('../../scripts/x', repo.path('.git/hooks/pre-commit'));
  },
  'one script that other events link to': (repo) => {
    repo.script('pre-commit', 'case ${0##*/}:$1 in reference-transaction:committed) echo old ;; esac');
    symlinkSync('pre-commit', repo.path('.git/hooks/reference-transaction'));
  },
  'a binary': (repo) => {
    copyFileSync(which('echo'), repo.path('.git/hooks/commit-msg'));
    return { prints: '.git/COMMIT_EDITMSG' };
  },
  'a script without a #! line': (repo) => repo.write('.git/hooks/pre-commit', 'echo old', 0o750),
  'a script that is not executable': (repo) => {
    repo.write('.git/hooks/pre-commit', '#!/bin/sh\necho old', 0o640);
    return { prints: undefined };
  },
  'a link that leads nowhere': (repo) => {
    symlinkSync('nowhere', repo.path('.git/hooks/pre-commit'));
    return { prints: undefined };
  },
  'no hooks directory': (repo) => {
    rmSync(repo.path('.git/hooks'), { recursive: true });
    return { prints: undefined };
  },
  'a hooks directory that is a link': (repo) => {
    repo.program('tools/pre-commit', 'echo old');
    rmSync(repo.path('.git/hooks'), { recursive: true });
    symlinkSync('../tools', repo.path('.git/hooks'));
  },
  'a tracked .githooks': (repo) => {
    repo.program('.githooks/pre-commit', 'echo old');
    return hooksPath(repo, '.githooks');
  },
  'a busy event in a tracked .githooks': (repo) => {
    repo.program('.githooks/reference-transaction', '[ "$1" != committed ] || echo old');
    return hooksPath(repo, '.githooks');
  },
  "a company's folder in global config": (repo) => {
    repo.sandbox.home.program('company/pre-commit', 'echo old');
    return hooksPath(repo, '~/company', 'global');
  },
  'a core.hooksPath of one worktree': async (repo) => {
    repo.program('mine/pre-commit', 'echo old');
    await repo.config({ 'extensions.worktreeConfig': true });
    await hooksPath(repo, 'mine', 'worktree');
  },
  'a config file without a final line break': async (repo) => {
    repo.program('mine/pre-commit', 'echo old');
    repo.write('.git/config', `${repo.read('.git/config')}\thooksPath = mine\n# the end`);
  },
};

test.for(Object.keys(SETUPS))(
  '%s runs once after install, and uninstall restores it',
  async (name, { repo, sandbox }) => {
    const made = await SETUPS[name](repo);
    const prints = typeof made === 'object' ? made.prints : 'old';
    await repo.hook('new', 'pre-commit', 'echo new');
    await commitFiles(repo, {});
    const ours = () =>
      Object.entries(snapshot(sandbox.root)).filter(([path]) => !/\.git\/(objects|logs|refs|index|COMMIT)/.test(path));
    const before = ours();

    await install(repo);
    const installed = ours();
    const isTheUsers = ([path]) => !/^repo\/\.git\/|^state(\/|$)/.test(path);
    expect(installed.filter(isTheUsers)).toEqual(before.filter(isTheUsers));
    expect((await install(repo)).stdout).toMatch(/^Already installed/);
    expect(ours()).toEqual(installed);
    const { exitCode, stderr } = await repo.commit();
    expect(exitCode).toBe(0);
    // Some Gits make more than one ref transaction for a commit.
    expect(name.match(/busy|other events/) ? [...new Set(stderr.split('\n'))] : stderr.split('\n')).toEqual(
      ['new', prints].filter(Boolean),
    );

    await install(repo, '--uninstall');
    // XDG_STATE_HOME itself is every program's, so it stays.
    expect(ours().filter(([path]) => path !== 'state')).toEqual(before);
  },
);

test('a neighbour that comes after the install is found', async ({ repo }) => {
  repo.script('pre-commit', 'for part in "$0.d"/*; do "$part"; done');
  await install(repo);
  repo.program('.git/hooks/pre-commit.d/late', 'echo late');
  expect((await repo.commit()).stderr).toBe('late');
});

test('core.hooksPath = /dev/null is respected, and named', async ({ repo }) => {
  await hooksPath(repo, '/dev/null');
  const before = snapshot(repo.dir);
  expect((await install(repo)).stderr).toMatch(
    /^warning: hooks are turned off by core\.hooksPath = \/dev\/null in .*\nhint: /,
  );
  expect(snapshot(repo.dir)).toEqual(before);
});

test('install follows a core.hooksPath that comes, changes and goes', async ({ repo }) => {
  repo.script('pre-commit', 'echo default');
  repo.program('one/pre-commit', 'echo one');
  repo.program('two/pre-commit', 'echo two');
  await repo.hookcmd('new', { event: 'pre-commit', command: 'echo new' });
  await install(repo);
  await repo.git('config', 'core.hooksPath', 'one');
  await install(repo);
  expect((await repo.commit()).stderr).toBe('new\none');
  await repo.git('config', 'core.hooksPath', 'two');
  expect((await repo.commit()).stderr).toBe('new\ntwo');
  await repo.git('config', '--unset', 'core.hooksPath');
  expect((await repo.commit()).stderr).toBe('new\ndefault');
  await install(repo);
  expect((await repo.commit()).stderr).toBe('new\ndefault');
  expect(repo.read('.git/config').includes('include')).toBe(false);
});

test('a script that overwrites a trampoline is reported, and install keeps it and the one before', async ({ repo }) => {
  repo.script('commit-msg', 'echo first');
  await repo.hookcmd('new', { event: 'commit-msg', command: 'echo new; :' });
  await install(repo);
  repo.script('commit-msg', 'echo second');
  expect((await repo.commit()).stderr).toMatch(
    // Without /proc, each trampoline of the commit looks for itself.
    hasProc
      ? /^warning: the trampoline \S+commit-msg was replaced.*\nhint: .*\nsecond$/
      : /^(warning: the trampoline \S+commit-msg was replaced.*\nhint: .*\n)+second\n/,
  );
  expect((await install(repo)).stderr).toContain('commit-msg.hookline-old');
  expect((await repo.commit()).stderr).toBe('new\nsecond');
  expect(repo.read('.git/hooks/commit-msg.hookline-old')).toContain('echo first');
});

test.for([
  ['a hook', (repo) => repo.hook('new', 'pre-push', 'true')],
  ['a script', (repo) => repo.script('pre-push', 'true')],
])('an overwrite in place is reported after earlier commits too, where the event has %s', async ([, add], { repo }) => {
  await add(repo);
  await install(repo);
  await repo.commit();
  await repo.commit();
  repo.script('pre-push', 'echo other');
  expect((await repo.commit()).stderr).toMatch(/^warning: the trampoline \S+pre-push was replaced/);
});

test('`replaces` follows a script to where it is set aside', async ({ repo }) => {
  repo.script('pre-commit', 'echo script');
  await repo.hookcmd('a', { event: 'pre-commit', command: 'echo hook', replaces: '.git/hooks/pre-commit' });
  await install(repo);
  expect((await repo.commit()).stderr).toBe('hook');
  expect((await repo.hookline('run', 'pre-commit')).stderr).toBe('hook');
});
