import { existsSync } from 'node:fs';
import { bins, test } from '@hookline/testing';
import { expect } from 'vitest';

const WHERE = 'echo "$(pwd -P)|$GIT_PREFIX|$GIT_DIR"';

test('includes, the worktree and the command line are scopes too', async ({ repo, sandbox }) => {
  sandbox.home.write('more', '[hook "included"]\nevent = pre-commit\ncommand = true\n');
  await repo.config({ 'includeIf.onbranch:main.path': '~/more' }, 'global');
  await repo.config({ 'extensions.worktreeConfig': true });
  await repo.hook('here', 'pre-commit', 'true', 'worktree');
  const env = { GIT_CONFIG_PARAMETERS: "'hook.once.event=pre-commit' 'hook.once.command=true'" };
  const { stdout } = await repo.run(bins.hookline, ['list', '--show-scope', 'pre-commit'], { env });
  expect(stdout).toBe('global\tincluded\nworktree\there\ncommand\tonce');
});

test('from a subfolder, a hook starts at the top and learns the way back', async ({ repo }) => {
  await repo.hook('where', 'pre-commit', WHERE);
  repo.write('a/b/file', '');
  expect((await repo.at('a/b').hookline('run', 'pre-commit')).stderr).toBe(`${repo.dir}|a/b/|`);
});

test('in a linked worktree, a hook is told its Git directory', async ({ repo }) => {
  await repo.commit();
  await repo.git('worktree', 'add', '-q', '../linked');
  await repo.hook('where', 'pre-commit', WHERE);
  const linked = repo.at('../linked');
  expect((await linked.hookline('run', 'pre-commit')).stderr).toBe(`${linked.dir}||${repo.dir}/.git/worktrees/linked`);
});

test('a bare repository runs its hooks and its script', async ({ sandbox }) => {
  const bare = await sandbox.init('bare.git', '--bare');
  await bare.hook('where', 'update', WHERE);
  bare.script('update', 'echo script');
  expect((await bare.hookline('run', 'update')).stderr).toBe(`${bare.dir}||.\nscript`);
});

test("outside a repository the user's own hooks still run", async ({ sandbox: { home } }) => {
  await home.globalHook('where', 'pre-commit', WHERE);
  expect(await home.hookline('run', 'pre-commit')).toMatchObject({ exitCode: 0, stderr: `${home.dir}||` });
});

test('a dir that leads through a file fails that hook alone', async ({ repo }) => {
  repo.write('file', '');
  await repo.hookcmd('lost', { event: 'pre-commit', command: 'true', dir: 'file/below' });
  await repo.hookcmd('next', { event: 'pre-commit', command: 'echo next' });
  const stderr = expect.stringMatching(/no such folder.*\nnext\nhookline: pre-commit failed\n/);
  expect(await repo.hookline('run', 'pre-commit')).toMatchObject({ exitCode: 1, stderr });
});

test('HOOKLINE=0 gets past a broken setting, and the script runs', async ({ repo }) => {
  await repo.config({ 'hook.order': 'x', 'hook.disableAll': 'x', 'hook.inherit': 'x' });
  repo.script('pre-commit', 'echo script');
  const result = await repo.run(bins.hookline, ['run', 'pre-commit'], { env: { HOOKLINE: '0' } });
  expect(result).toMatchObject({ exitCode: 0, stderr: 'script' });
});

test.for([
  ['without trampolines', [], ['hook', 'script', 'script']],
  [
    'behind a trampoline',
    ['install'],
    existsSync('/proc/self/stat') ? ['hook', 'hook', 'script', 'script'] : ['hook', 'script'],
  ],
])('a script that calls `hookline run` for its own event comes to an end, %s', async ([, commands, ran], { repo }) => {
  await repo.hookcmd('a', { event: 'pre-commit', command: 'echo hook' });
  // The count ends the calls if hookline does not.
  repo.script('pre-commit', `[ "$N" != xxx ] && N=x$N '${bins.hookline}' run pre-commit && echo script`);
  for (const command of commands) await repo.hookline(command);
  const { exitCode, stderr } = await repo.commit();
  expect(exitCode).toBe(0);
  expect(stderr).toContain('warning: the pre-commit script calls `hookline run pre-commit`');
  expect(stderr.split('\n').filter((line) => !/^(warning|hint):/.test(line))).toEqual(ran);
});
