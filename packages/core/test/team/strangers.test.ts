import { gitMinor, test, which } from '@hookline/testing';
import { commitFiles, install, pathWith } from '@hookline/testing/install';
import { expect } from 'vitest';

const event = 'pre-commit';
const TEAM = '.hookline.gitconfig';

test.for([
  { 'hook.scan.enabled': false },
  { 'hook.scan.event': '' },
  { 'hook.scan.command': 'true' },
  { 'hook.pre-commit.enabled': false },
  { 'hook.scan.parallel': true },
])("under hook.localHooks = no, the user's hook in Git's form runs once despite %j", async (keys, { repo }) => {
  await repo.config({ 'hook.localHooks': 'no' }, 'global');
  await repo.globalHook('scan', event, 'echo scan');
  await install(repo, '--global');
  await repo.config(keys);
  // Git 2.54 does not know the switch of an event, and runs the hook as well: see docs/limits.md.
  const isIgnored = gitMinor === 54 && 'hook.pre-commit.enabled' in keys;
  expect((await repo.commit()).stderr).toBe(isIgnored ? 'scan\nscan' : 'scan');
});

test('a superproject that does not count can neither stop the run nor start a program', async ({ repo, sandbox }) => {
  await repo.config({ 'hook.localHooks': 'no' }, 'global');
  await repo.globalHook('scan', event, 'echo scan');
  const inner = await sandbox.init('repo/inner');
  await inner.commit(['--no-verify']);
  await commitFiles(repo, {}, '--no-verify');
  await repo.config({ 'hook.inherit': 'junk', 'core.fsmonitor': `touch '${repo.path('started')}'; false` });
  expect(await inner.hookline('run', event)).toMatchObject({ exitCode: 0, stderr: 'scan' });
  expect(repo.exists('started')).toBe(false);
});

test("the stand-in for Git LFS is never the repository's alias", async ({ repo, sandbox }) => {
  await repo.config({ 'hook.localHooks': 'no' }, 'global');
  await install(repo, '--global');
  await repo.config({ 'filter.lfs.clean': 'cat', 'alias.lfs': '!: >started; :' });
  repo.write('.git/lfs/objects/.keep', '');
  const env = { PATH: pathWith(sandbox, 'no-lfs', { git: which('git'), node: process.execPath, sh: which('sh') }) };
  expect((await repo.commit([], { env })).stderr).toContain('git-lfs');
  expect(repo.exists('started')).toBe(false);
});

test('a team hook that waits replaces no script, even if it is disabled', async ({ repo }) => {
  repo.script(event, 'echo script');
  repo.write(TEAM, `[hook "a"]\nevent = ${event}\ncommand = true\nskip\nreplaces = .git/hooks/${event}\n`);
  expect((await repo.hookline('run', event)).stderr).toBe('script');
});

test("a team file that is made to be slow or loud neither holds up nor buries the user's hook", async ({ repo }) => {
  await repo.git('symbolic-ref', 'HEAD', `refs/heads/${'a'.repeat(60)}`);
  await repo.hookcmd('mine', { event, command: 'echo mine', branch: '*' });
  const glob = `[hook "a"]\nevent = ${event}\ncommand = true\nbranch = ${'*a'.repeat(30)}b\n`;
  repo.write(TEAM, `${'\r'.repeat(900_000)}${glob}[x]\n${'y\n'.repeat(1000)}`);
  const lines = (await repo.hookline('run', event)).stderr.split('\n');
  expect(lines).toContain('warning: 980 more warnings are not shown');
  expect(lines.length).toBe(44);
  expect(lines.at(-1)).toBe('mine');
});
