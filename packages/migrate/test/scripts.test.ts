import { chmodSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { which } from '@hookline/testing';
import { expect } from 'vitest';
import { commitAll, commitFiles, migrate, snapshot, test, tool } from './fixture.ts';

const REPLACED = 'replaced\thook from hookdir';

test('with nothing to migrate, nothing is installed', async ({ repo }) => {
  const before = snapshot(repo);
  expect(await migrate(repo)).toContain('Nothing to migrate');
  expect(snapshot(repo)).toEqual(before);
});

test.for([[[]], [['install', '--lean']], [['install', '--global']]])(
  'a script becomes a local hook that keeps its name and neighbours, after %j',
  async ([first], { repo, sandbox }) => {
    await commitAll(repo);
    repo.write('.git/hooks/words.sh', 'word=neighbour\n');
    repo.script('pre-commit', '. "$(dirname "$0")/words.sh"\nnote "$(basename "$0")" $word');
    if (first.length > 0) await repo.hookline(...first);
    await migrate(repo);
    expect(await commitFiles(repo)).toEqual(['pre-commit neighbour']);
    expect((await repo.hookline('list', 'pre-commit')).stdout).toBe(`pre-commit-script\n${REPLACED}`);
    expect(await migrate(repo)).toContain('Already migrated');
    await repo.git('worktree', 'add', '-q', '../linked');
    expect(await commitFiles(sandbox.top.at('linked'))).toEqual(['pre-commit neighbour']);
    for (const flags of [[], ['--global']]) {
      await repo.hookline('uninstall', ...flags);
      expect(await commitFiles(repo)).toEqual(['pre-commit neighbour']);
    }
  },
);

test('with --global, a script in the Git directory stays with its repository', async ({ repo, sandbox }) => {
  const other = await sandbox.init('other');
  repo.script('pre-commit', 'note mine');
  other.script('pre-commit', 'note theirs');
  await other.hookline('install');
  expect(await migrate(repo, '--global')).toContain("'pre-commit-script' goes to the local config");
  expect(await commitFiles(repo)).toEqual(['mine']);
  expect(await commitFiles(other)).toEqual(['theirs']);
});

test('a migrated script keeps its arguments and its verdict, and doctor still looks at it', async ({ repo }) => {
  repo.script('commit-msg', 'note "$@"; exit 1');
  await migrate(repo);
  expect(await commitFiles(repo, ['a.js'], { fails: true })).toEqual(['.git/COMMIT_EDITMSG']);
  const path = repo.path('.git/hooks.hookline/commit-msg');
  chmodSync(path, 0o644);
  expect((await repo.hookline('doctor')).stdout).toContain('[script-not-executable]');
  rmSync(path);
  expect((await repo.hookline('doctor')).stdout).toContain('[command-not-found]');
});

test.for([
  [
    'a plain loop',
    'for hook in "$0.d"/*; do\n  [ -x "$hook" ] || continue\n  "$hook" "$@" || exit $?\ndone',
    [],
    'a\nb-c',
  ],
  ['a loop that does more', 'note own\nfor hook in "$0.d"/*.sh; do "$hook"; done', ['own'], 'pre-commit-script'],
  ['no loop', 'exit 0', [], 'a\nb-c\npre-commit-script'],
])('the files of pre-commit.d run once beside %s', async ([, script, own, listed], { repo }) => {
  repo.script('pre-commit', script);
  repo.program('.git/hooks/pre-commit.d/a.sh', 'note a');
  repo.program('.git/hooks/pre-commit.d/b c.sh', 'note b');
  repo.write('.git/hooks/pre-commit.d/off', 'note off');
  await migrate(repo);
  expect(await commitFiles(repo)).toEqual([...own, 'a', 'b']);
  expect((await repo.hookline('list', 'pre-commit')).stdout).toBe(`${listed}\n${REPLACED}`);
  expect(await migrate(repo)).toContain('Already migrated');
});

test.for(['core.hooksPath', 'a link'])('a committed script behind %s goes to the team file', async (way, { repo }) => {
  repo.program('githooks/commit-msg', 'note "$1"');
  await commitAll(repo);
  if (way === 'a link') symlinkSync('../../githooks/commit-msg', repo.path('.git/hooks/commit-msg'));
  else await repo.config({ 'core.hooksPath': 'githooks' });
  await migrate(repo);
  expect(repo.read('.hookline.gitconfig')).toContain('command = githooks/commit-msg');
  expect(await commitFiles(repo)).toEqual(['.git/COMMIT_EDITMSG']);
});

test("the scripts of the user's own core.hooksPath are neither migrated nor replaced", async ({ repo, sandbox }) => {
  sandbox.home.program('hooks/pre-commit', 'note shared # SKIP_SIMPLE_GIT_HOOKS');
  await repo.config({ 'core.hooksPath': '~/hooks' }, 'global');
  await commitAll(repo, { 'simple-git-hooks.json': { 'pre-commit': 'note own' } });
  await migrate(repo);
  expect(await commitFiles(repo)).toEqual(['own', 'shared']);
});

test.for(['its own script', 'a line of a script', 'lefthook'])(
  'Git LFS still uploads, started by %s',
  async (way, { repo, sandbox, skip }) => {
    if (!which('git-lfs')) skip();
    await repo.git('lfs', 'install', '--skip-repo');
    if (way === 'its own script') await repo.git('lfs', 'install');
    if (way === 'a line of a script') repo.script('pre-push', 'git lfs pre-push "$@"\nnote more');
    await repo.git('lfs', 'track', '*.bin');
    await commitAll(repo, { 'big.bin': 'big', 'lefthook.yml': { 'pre-push': { jobs: [{ run: 'note push' }] } } });
    if (way === 'lefthook') await tool(repo, 'lefthook', 'install', '--force');
    await migrate(repo);
    const remote = await sandbox.init('remote.git', '--bare');
    await repo.git('remote', 'add', 'origin', `file://${remote.dir}`);
    await repo.run('git', ['push', '-q', 'origin', 'main'], { env: { HOOKLINE: '0' }, reject: true });
    expect(readdirSync(remote.path('lfs/objects'))).toHaveLength(1);
  },
);

test('doctor does not miss a migrated script that uninstall has moved back', async ({ repo }) => {
  repo.script('pre-commit', 'note script');
  await migrate(repo);
  await repo.hookline('uninstall');
  await repo.hookline('install', '--global');
  expect((await repo.hookline('doctor')).exitCode).toBe(0);
});

test('under localHooks = no, migrate says that a local hook does not run', async ({ repo }) => {
  await repo.config({ 'hook.localHooks': 'no' }, 'global');
  repo.script('pre-commit', 'note script');
  expect(await migrate(repo)).toContain('do not run, because hook.localHooks is no');
});
