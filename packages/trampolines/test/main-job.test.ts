import { chmodSync, statSync, utimesSync } from 'node:fs';
import { hasProc, test } from '@hookline/testing';
import { addRemote, commitFiles, countNodeStarts, install, snapshot } from '@hookline/testing/install';
import { expect } from 'vitest';

test('a global hook that is added after the install runs before the script that was there', async ({ repo }) => {
  repo.script('pre-commit', 'echo script');
  await repo.hookline('install');
  await repo.globalHook('scan', 'pre-commit', 'echo scan');
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: 'scan\nscript' });
});

test('a failing hook stops the commit, and the rest still run', async ({ repo }) => {
  repo.script('pre-commit', 'echo script');
  await repo.hook('no', 'pre-commit', 'exit 3');
  await install(repo);
  expect(await repo.commit()).toMatchObject({ exitCode: 1, stderr: 'script' });
  expect((await repo.run('git', ['rev-parse', 'HEAD'])).exitCode).toBe(128);
});

test('as in Git 2.55, a bare word in its form that cannot be started ends the run', async ({ repo }) => {
  repo.script('pre-commit', 'echo script');
  await repo.hook('missing', 'pre-commit', 'no-such-program');
  await install(repo);
  for (const result of [await repo.commit(), await repo.hookline('run', 'pre-commit')]) {
    expect(result).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(/^error: .*no-such-program.*$/) });
  }
});

test('no commit starts Node, but for one start after config has changed', async ({ repo, sandbox }) => {
  repo.script('pre-commit', 'echo script');
  await repo.hook('a', 'pre-commit', 'echo a');
  await repo.hookcmd('b', { event: 'commit-msg', command: 'true', order: 1, error: 'stop', env: 'A=b', branch: 'ma*' });
  await install(repo);
  const starts = countNodeStarts(sandbox);
  expect((await repo.commit()).stderr).toBe('a\nscript');
  expect(starts()).toBe(0);
  await repo.git('config', 'hook.a.command', 'echo changed');
  expect((await repo.commit()).stderr).toBe('changed\nscript');
  expect(starts()).toBe(1);
  await repo.git('config', 'user.name', 'Other');
  expect((await repo.commit()).stderr).toBe('changed\nscript');
  expect(starts()).toBe(0);
});

test('a fixer of fully staged files, or of none, costs no start of Node', async ({ repo, sandbox }) => {
  repo.script('pre-commit', 'echo script');
  await repo.hookcmd('format', { event: 'pre-commit', command: 'echo format', files: '*.js', fix: true });
  await install(repo);
  const starts = countNodeStarts(sandbox);
  expect((await commitFiles(repo, { 'a.txt': '' })).stderr).toBe('script');
  expect(starts()).toBe(0);
  expect((await commitFiles(repo, { 'a.js': '' })).stderr).toBe('format a.js\nscript');
  expect(starts()).toBe(0);
});

test('an edit that keeps size and mtime, git -c and includeIf all count at once', async ({ repo, sandbox }) => {
  await repo.hook('a', 'pre-commit', 'echo one');
  sandbox.home.write('release', '[hook "r"]\n\tevent = pre-commit\n\tcommand = echo release\n');
  await repo.config({ 'includeIf.onbranch:release.path': '~/release' }, 'global');
  await install(repo);
  expect((await repo.commit()).stderr).toBe('one');

  const { atime, mtime } = statSync(repo.path('.git/config'));
  utimesSync(repo.write('.git/config', repo.read('.git/config').replace('one', 'two')), atime, mtime);
  expect((await repo.commit()).stderr).toBe('two');
  expect((await repo.git('-c', 'hook.a.command=echo once', 'commit', '-qm', 'x', '--allow-empty')).stderr).toBe('once');
  expect((await repo.commit()).stderr).toBe('two');
  await repo.git('checkout', '-qb', 'release');
  expect((await repo.commit()).stderr).toBe('release\ntwo');
});

test.skipIf(!hasProc)(
  "a note from an earlier process with Git's id does not stand in for reading the config",
  async ({ repo }) => {
    await install(repo);
    await repo.commit();
    await repo.hookcmd('a', { event: 'pre-commit', command: 'echo a' });
    const note = `.git/hookline/plans/@${repo.dir}/@/checked`;
    const forge = `read -r _ rest <"$0"; echo "$$ $rest" >"$0"; touch -t "$1" "$0"; exec git commit -q --allow-empty -m x`;
    for (const time of ['200101010000', '203701010000']) {
      await repo.git('config', 'hookcmd.a.command', `echo ${time}`);
      expect((await repo.run('sh', ['-c', forge, note, time])).stderr).toBe(time);
    }
  },
);

test('GIT_CONFIG, which only `git config` obeys, hides no hook', async ({ repo }) => {
  await install(repo);
  await repo.hook('a', 'pre-commit', 'echo a');
  expect((await repo.commit([], { env: { GIT_CONFIG: '/dev/null' } })).stderr).toBe('a');
});

test('names, commands and paths stay text in a plan', async ({ sandbox }) => {
  const odd = `it's "$(touch pwned)" \`touch pwned\` #1 * ü\\`;
  const repo = await sandbox.init(`${odd}\nrepo`);
  repo.script('pre-commit', 'echo script');
  await repo.hook(odd, 'pre-commit', `printf '%s\\n' '$(x) #ü' "it's" # comment`);
  await repo.hookcmd(odd, { event: 'pre-commit', command: 'printenv V', env: `V=${odd}` });
  await install(repo);
  const starts = countNodeStarts(sandbox);
  expect((await repo.commit()).stderr).toBe(`$(x) #ü\nit's\n${odd}\nscript`);
  expect(starts()).toBe(0);
  expect(Object.keys(snapshot(sandbox.root)).filter((path) => path.endsWith('/pwned'))).toEqual([]);
});

test('ten worktrees commit at once, each with its own hook', async ({ repo, sandbox }) => {
  await repo.commit();
  await repo.config({ 'extensions.worktreeConfig': true });
  const trees = [];
  for (let at = 0; at < 10; at++) {
    await repo.git('worktree', 'add', '-q', `../tree${at}`);
    trees.push(sandbox.top.at(`tree${at}`));
    await trees[at].hook('own', 'pre-commit', `echo ${at}`, 'worktree');
  }
  await install(repo);
  const commitAll = () => Promise.all(trees.map(async (tree) => (await tree.commit()).stderr));
  expect(await commitAll()).toEqual([...'0123456789']);
  const starts = countNodeStarts(sandbox);
  expect(await commitAll()).toEqual([...'0123456789']);
  expect(starts()).toBe(0);
});

test('a damaged plan is compiled again', async ({ repo }) => {
  await repo.hook('a', 'pre-commit', 'echo a');
  await install(repo);
  const plan = `.git/hookline/plans/@${repo.dir}/@/plan.sh`;
  const whole = repo.read(plan);
  for (const length of [0, whole.length >> 1, whole.length - 30]) {
    repo.write(plan, whole.slice(0, length));
    expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: 'a' });
  }
});

test('thousands of refs reach every hook whole, also when one reads none', async ({ repo }) => {
  const remote = await addRemote(repo);
  await repo.commit();
  const input = Array.from({ length: 2500 }, (_, at) => `create refs/tags/tag-${at} HEAD\n`).join('');
  await repo.run('git', ['update-ref', '--stdin'], { input, reject: true });
  await repo.hook('deaf', 'pre-push', 'true');
  await repo.hook('first', 'pre-push', 'cksum >../first; :');
  repo.script('pre-push', 'tee ../lines | cksum >../script');
  await remote.hookcmd('deaf', { event: 'pre-receive', command: 'true', timeout: '1m' });
  await remote.hookcmd('count', { event: 'pre-receive', command: 'wc -l >../received' });
  await Promise.all([install(repo), install(remote, '--lean')]);
  await repo.git('push', '-q', '--tags', 'origin');
  expect(repo.read('../lines').split('\n')).toHaveLength(2501);
  expect(repo.read('../first')).toBe(repo.read('../script'));
  expect(Number(repo.read('../received'))).toBe(2500);
});

test('a hook without a command stops the commit with its key and file, and HOOKLINE=0 is the way past', async ({
  repo,
}) => {
  repo.script('pre-commit', 'echo script');
  await install(repo);
  await repo.config({ 'hookcmd.lint.event': 'pre-push' });
  const { exitCode, stderr } = await repo.commit();
  expect(exitCode).toBe(1);
  expect(stderr).toMatch(/^fatal: .*hookcmd\.lint\.event in \S+\.git\/config.*\nhint: set hookcmd\.lint\.command.*$/);
  expect(await repo.commit([], { env: { HOOKLINE: '0' } })).toMatchObject({ exitCode: 0, stderr: 'script' });
});

test('a warning about config is shown once for a commit, cold and warm', async ({ repo }) => {
  await install(repo);
  await repo.hookcmd('a', { event: 'commit-msg', command: 'true', timout: 5 });
  await repo.config({ 'hook.runHookDir': 'sometimes' });
  for (const _ of ['cold', 'warm']) {
    const { exitCode, stderr } = await repo.commit();
    expect(exitCode).toBe(0);
    expect(stderr.match(/^warning: .*/gm)).toEqual([
      expect.stringContaining('sometimes'),
      expect.stringContaining('timout'),
    ]);
  }
});

test('whoever pushes cannot skip the hooks that receive', async ({ repo }) => {
  const remote = await addRemote(repo);
  await repo.commit();
  await remote.hookcmd('guard', { event: ['pre-receive', 'reference-transaction'], command: 'echo guard; :' });
  await install(remote);
  const { stderr } = await repo.run('git', ['push', '-q', 'origin', 'main'], {
    env: { HOOKLINE: '0', HOOKLINE_SKIP: 'guard' },
  });
  expect(stderr.match(/guard/g).length).toBeGreaterThan(2);
});

test('lines that are appended to a trampoline run, and survive an uninstall', async ({ repo }) => {
  repo.script('pre-commit', 'echo script');
  await repo.hookcmd('a', { event: ['pre-commit', 'post-commit'], command: 'echo a' });
  await install(repo);
  for (const event of ['pre-commit', 'post-commit']) {
    repo.write(`.git/hooks/${event}`, `${repo.read(`.git/hooks/${event}`)}echo added to ${event}\n`);
  }
  expect((await repo.commit()).stderr).toBe('a\nscript\nadded to pre-commit\na\nadded to post-commit');
  await install(repo, '--uninstall');
  expect((await repo.commit()).stderr).toBe('script\nadded to pre-commit\nadded to post-commit');
});

test('a script that is made executable later runs', async ({ repo }) => {
  repo.write('.git/hooks/pre-commit', '#!/bin/sh\necho script\n');
  await install(repo);
  expect((await repo.commit()).stderr).toBe('');
  chmodSync(repo.path('.git/hooks.hookline/pre-commit'), 0o755);
  expect((await repo.commit()).stderr).toBe('script');
});

test('a trampoline that is told to end starts no further hook', async ({ repo }) => {
  await repo.hookcmd('a', { event: 'pre-commit', command: 'kill -TERM $PPID' });
  await repo.hookcmd('b', { event: 'pre-commit', command: 'touch ran' });
  await install(repo);
  expect((await repo.commit()).exitCode).toBe(1);
  expect(repo.exists('ran')).toBe(false);
});
