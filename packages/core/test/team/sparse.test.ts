import { rmSync, symlinkSync } from 'node:fs';
import { test } from '@hookline/testing';
import { commitFiles, countNodeStarts, install } from '@hookline/testing/install';
import { expect } from 'vitest';

const TEAM = '.hookline.gitconfig';
const saying = (word) => `[hook "say"]\n\tevent = pre-commit\n\tcommand = echo ${word}\n`;

async function keepOnlySrc(repo) {
  await repo.git('sparse-checkout', 'init', '--no-cone');
  await repo.git('sparse-checkout', 'set', '/src/');
  expect(repo.exists(TEAM)).toBe(false);
}

async function sparseRepo(repo) {
  await commitFiles(repo, { [TEAM]: saying('one'), 'src/a': 'a' });
  await keepOnlySrc(repo);
  await install(repo);
}

test('a team file outside a sparse checkout waits for approval, then runs without Node', async ({ repo, sandbox }) => {
  await sparseRepo(repo);
  expect((await repo.commit()).stderr).toContain("not running 'team/say'");
  await repo.at('src').hookline('trust', '--yes');
  const starts = countNodeStarts(sandbox);
  for (const args of [[], ['-a'], ['src/a']]) {
    repo.write('src/a', `${args}`);
    expect((await repo.commit(args)).stderr).toBe('one');
    expect(starts()).toBe(0);
  }
});

test('the plan follows the index when the team file changes, goes and comes back', async ({ repo }) => {
  await commitFiles(repo, { 'src/a': 'a' });
  await repo.git('branch', 'none');
  await commitFiles(repo, { [TEAM]: saying('one') });
  await repo.git('branch', 'one');
  await commitFiles(repo, { [TEAM]: saying('two') });
  await repo.git('branch', 'two');
  await keepOnlySrc(repo);
  await install(repo, '--trust');
  const said = [(await repo.commit()).stderr];
  // With no hook fired on the way, it is the commit that must notice.
  for (const branch of ['one', 'none', 'two']) {
    await repo.git('-c', 'core.hooksPath=/dev/null', 'reset', '-q', '--hard', branch);
    said.push((await repo.commit()).stderr);
  }
  expect(said).toEqual(['two', expect.stringContaining("not running 'team/say'"), '', 'two']);
});

test('a team file that the user deleted stays gone, also in a sparse checkout', async ({ repo }) => {
  await commitFiles(repo, { [TEAM]: saying('one'), 'src/a': 'a' });
  await repo.git('sparse-checkout', 'init', '--cone');
  await install(repo, '--trust');
  rmSync(repo.path(TEAM));
  expect((await repo.commit()).stderr).toBe('');
});

test('a partial clone fetches the team file that it left out', async ({ repo, sandbox }) => {
  await commitFiles(repo, { [TEAM]: saying('one'), 'src/a': 'a' });
  await repo.config({ 'uploadpack.allowFilter': true });
  await sandbox.top.git('clone', '-q', '--filter=blob:none', '--no-checkout', `file://${repo.dir}`, 'clone');
  const clone = sandbox.top.at('clone');
  await keepOnlySrc(clone);
  await clone.git('checkout', '-q', 'main');
  await install(clone, '--trust');
  await commitFiles(repo, { [TEAM]: saying('two') });
  await clone.git('pull', '-q');
  await clone.hookline('trust', '--yes');
  expect((await clone.commit()).stderr).toBe('two');
});

test('a link in the index is refused as it is on disk', async ({ repo }) => {
  symlinkSync('src/a', repo.path(TEAM));
  await commitFiles(repo, { 'src/a': saying('one') });
  await keepOnlySrc(repo);
  expect((await repo.hookline('list', 'pre-commit')).stderr).toContain('is not a regular file');
});

test('a change to the team file is refused with the command that checks it out', async ({ repo }) => {
  await sparseRepo(repo);
  const add = () => repo.hookline('add', '--team', '--name', 'more', 'true', 'pre-commit');
  const [, command] = /run `git (.*)`/.exec((await add()).stderr);
  expect(repo.exists(TEAM)).toBe(false);
  await repo.git(...command.split(' '));
  await add();
  expect(repo.read(TEAM)).toMatch(/"say".*"more"/s);
});
