import { linkSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { checkout, gitMinor, test, which } from '@hookline/testing';
import { install } from '@hookline/testing/install';
import { expect } from 'vitest';
import { parseVersion, runsConfigHooks } from '../../git/src/version.ts';

const VERSIONS = {
  'git version 2.32.0': false,
  'git version 2.39.5 (Apple Git-154)': false,
  'git version 2.5.4': false,
  'git version 2.53.GIT': false,
  'git version 1.99.0': false,
  'git version 2.54.0.rc0': true,
  'git version 2.55.0.windows.1': true,
  'git version 2.100.0': true,
  'git version 3.0.0': true,
  'hub version 2.55.0': false,
  '': false,
};

test.for(Object.entries(VERSIONS))("'%s' runs config hooks: %s", async ([text, expected], { sandbox }) => {
  expect(runsConfigHooks(parseVersion(text))).toBe(expected);
  const part = `${checkout}/packages/runtime/shell/git-version.sh`;
  const { exitCode } = await sandbox.top.run('sh', ['-c', '. "$0" && hl_version_runs_hooks "$1"', part, text]);
  expect(exitCode === 0).toBe(expected);
});

async function withEveryKind(repo) {
  repo.script('pre-commit', 'echo script');
  await repo.hookcmd('extra', { event: 'pre-commit', command: 'echo hookcmd' });
  await repo.hook('plain', 'pre-commit', 'echo git-form');
  await install(repo);
}
const ALL = 'git-form\nhookcmd\nscript';

test('a caller that is not Git gets every hook, unless GIT_EXEC_PATH names a new Git', async ({ repo, sandbox }) => {
  await withEveryKind(repo);
  const call = async (env) => (await repo.run('.git/hooks/pre-commit', [], { env })).stderr;
  const fake = (version) =>
    sandbox.top.program('exec/git', `echo >>'${sandbox.root}/asked'; echo git version ${version}`);
  const env = { GIT_EXEC_PATH: sandbox.top.path('exec') };
  expect(await call({})).toBe(ALL);
  expect(await call(env)).toBe(ALL);
  fake('2.55.0');
  expect(await call(env)).toBe('hookcmd\nscript');
  expect(await call(env)).toBe('hookcmd\nscript');
  expect(sandbox.top.read('asked')).toBe('\n');
  fake('2.39.5');
  expect(await call(env)).toBe(ALL);
});

const realGit = readFileSync(which('git'), 'latin1');

const canClaim = process.platform === 'linux' && gitMinor < 54 && !realGit.startsWith('#!');

/** A Git that only claims to be new, and so shows whether the trampoline leaves the Git-form hook to it. */
function claimingGit(sandbox) {
  const claims = Buffer.from(realGit.replace(new RegExp(`2\\.${gitMinor}(?=\\.\\d+)`, 'g'), '2.55'), 'latin1');
  return sandbox.top.write('new er/git', claims, 0o755);
}

test.skipIf(!canClaim)('the parent process outranks GIT_EXEC_PATH', async ({ repo, sandbox }) => {
  await withEveryKind(repo);
  sandbox.top.program('exec/git', `[ "$1" != --version ] || exec echo git version 2.55.0; exec '${which('git')}' "$@"`);
  expect((await repo.commit([], { env: { GIT_EXEC_PATH: sandbox.top.path('exec') } })).stderr).toBe(ALL);
  const newer = claimingGit(sandbox);
  const env = { GIT_EXEC_PATH: dirname(newer) };
  expect((await repo.run(newer, ['commit', '-qm', 'x', '--allow-empty'], { env })).stderr).toBe('hookcmd\nscript');
});

test.skipIf(!canClaim)('only the Git that fires the event counts, whichever started it', async ({ repo, sandbox }) => {
  await withEveryKind(repo);
  const [older, newer] = [which('git'), claimingGit(sandbox)];
  const throughAlias = async (git, command) => {
    const env = git === newer ? { GIT_EXEC_PATH: dirname(newer) } : {};
    return (await repo.run(git, ['-c', `alias.go=!${command}; :`, 'go'], { env })).stderr;
  };
  const commit = 'commit -qm x --allow-empty';
  expect(await throughAlias(newer, `'${older}' ${commit}`)).toBe(ALL);
  expect(await throughAlias(older, `'${newer}' ${commit}`)).toBe('hookcmd\nscript');
  expect(await throughAlias(newer, `git ${commit}`)).toBe('hookcmd\nscript');
  expect(await throughAlias(newer, '.git/hooks/pre-commit')).toBe(ALL);
});

test.skipIf(!canClaim)('a plain commit does not ask ps, under an old Git or a new one', async ({ repo, sandbox }) => {
  await withEveryKind(repo);
  sandbox.top.program('spy/ps', `touch '${sandbox.root}/asked'`);
  const folder = dirname(claimingGit(sandbox));
  const PATH = `${sandbox.top.path('spy')}:${sandbox.env.PATH}`;
  expect((await repo.commit([], { env: { PATH } })).stderr).toBe(ALL);
  const env = { PATH: `${folder}:${PATH}`, GIT_EXEC_PATH: sandbox.top.path('exec') };
  linkSync(`${folder}/git`, sandbox.top.write('exec/.keep', '').replace(/\.keep$/, 'git'));
  expect((await repo.commit([], { env })).stderr).toBe('hookcmd\nscript');
  expect(sandbox.top.exists('asked')).toBe(false);
});

test('hookline run and git hook run agree with a commit', async ({ repo }) => {
  await withEveryKind(repo);
  expect((await repo.commit()).stderr).toBe(ALL);
  expect((await repo.hookline('run', 'pre-commit')).stderr).toBe(ALL);
  if (gitMinor >= 36) expect((await repo.git('hook', 'run', 'pre-commit')).stderr).toBe(ALL);
});

const other = process.env.HOOKLINE_TEST_OTHER_GIT;

test.skipIf(!other)('two Gits take turns, and start each other', async ({ repo }) => {
  await withEveryKind(repo);
  // A Git that another one started would run its maintenance with that one, which may not know its flags.
  await repo.config({ 'maintenance.auto': false });
  const commit = ['commit', '-qm', 'x', '--allow-empty'];
  for (const _ of ['in the shell', 'in the executor']) {
    for (const [one, two] of [
      [which('git'), other],
      [other, which('git')],
    ]) {
      expect((await repo.run(one, commit)).stderr).toBe(ALL);
      expect((await repo.run(one, ['-c', `alias.two=!'${two}'`, 'two', ...commit])).stderr).toBe(ALL);
    }
    await repo.hookcmd('extra', { timeout: '1m' });
  }
});
