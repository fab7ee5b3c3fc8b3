import { cpSync, renameSync } from 'node:fs';
import { bins, test } from '@hookline/testing';
import {
  addRemote,
  commitFiles,
  copyHookline,
  install,
  installer,
  snapshot,
  unprivileged,
} from '@hookline/testing/install';
import { describe, expect } from 'vitest';

const hook = (repo, event = 'pre-commit') => repo.hookcmd('new', { event, command: 'echo new; :' }, 'global');

describe.for([
  ['in place', () => {}],
  ['redirected', (repo) => repo.config({ 'core.hooksPath': '~/company' })],
])('%s', ([, arrange]) => {
  test('worktrees made before and after, and the receiving side, all have the hooks', async ({ repo }) => {
    await repo.commit();
    await arrange(repo);
    await repo.git('worktree', 'add', '-q', '../before');
    await install(repo.at('../before'));
    await repo.git('worktree', 'add', '-q', '../after');
    await hook(repo, ['pre-commit', 'pre-receive']);
    for (const tree of ['.', '../before', '../after']) expect((await repo.at(tree).commit()).stderr).toBe('new');
    expect((await repo.git('push', '-q', '.', 'main:pushed')).stderr).toMatch(/^remote: new *$/);
  });

  test('a bare repository has them', async ({ repo }) => {
    const remote = await addRemote(repo);
    await arrange(remote);
    await install(remote);
    await repo.commit();
    await hook(repo, 'update');
    expect((await repo.git('push', '-q', 'origin', 'main')).stderr).toMatch(/^remote: new *$/);
  });

  test('a separate Git directory has them', async ({ sandbox }) => {
    const repo = await sandbox.init('tree', `--separate-git-dir=${sandbox.root}/else where*`);
    await arrange(repo);
    await install(repo);
    await hook(repo);
    expect((await repo.commit()).stderr).toBe('new');
  });

  test('a repository that is moved or copied has them, and so have its later worktrees', async ({ repo, sandbox }) => {
    await arrange(repo);
    await hook(repo);
    await install(repo);
    cpSync(repo.dir, sandbox.top.path('copy'), { recursive: true });
    renameSync(repo.dir, sandbox.top.path('moved'));
    for (const name of ['copy', 'moved']) {
      expect((await sandbox.top.at(name).commit()).stderr).toBe('new');
      await sandbox.top.at(name).git('worktree', 'add', '-q', `../${name}-tree`);
      expect((await sandbox.top.at(`${name}-tree`).commit()).stderr).toBe('new');
    }
  });
});

async function withSubmodule(repo) {
  const library = await repo.sandbox.init('library');
  await library.commit();
  await repo.git('-c', 'protocol.file.allow=always', 'submodule', '-q', 'add', library.dir, 'sub');
  await commitFiles(repo, {});
  await install(repo, '--recurse-submodules');
  return repo.at('sub');
}

test.for(['superproject', 'submodule'])(
  'hook.inherit in the %s hands hooks down, and changes count at once',
  async (where, { repo }) => {
    const sub = await withSubmodule(repo);
    await repo.hook('parent', 'pre-commit', 'echo parent');
    await sub.hookcmd('own', { event: 'pre-commit', command: 'echo own' });
    expect((await sub.commit()).stderr).toBe('own');
    await (where === 'submodule' ? sub : repo).config({ 'hook.inherit': true });
    expect((await sub.commit()).stderr).toBe('parent\nown');
    await repo.git('config', 'hook.parent.command', 'echo changed');
    expect((await sub.commit()).stderr).toBe('changed\nown');
    await sub.config({ 'hook.parent.enabled': false });
    expect((await sub.commit()).stderr).toBe('own');
  },
);

test.for([{}, { timeout: '10m' }])(
  "a Git that a hook starts in a submodule as its `dir` reads that one's index (%j)",
  async (keys, { repo }) => {
    const sub = await withSubmodule(repo);
    await repo.commit();
    sub.write('inner', '');
    await sub.git('add', 'inner');
    await repo.hookcmd('a', { event: 'pre-commit', command: 'git status --short', dir: 'sub', ...keys });
    for (const flags of [[], ['--all']])
      expect(await repo.commit(flags)).toMatchObject({ exitCode: 0, stderr: 'A  inner' });
  },
);

test('hook.inherit reaches nested submodules and their linked worktrees, unless a level declines', async ({ repo }) => {
  const sub = await withSubmodule(repo);
  await sub.git('-c', 'protocol.file.allow=always', 'submodule', '-q', 'add', repo.path('../library'), 'deep');
  const [deep, linked] = [sub.at('deep'), repo.at('../linked')];
  await install(deep);
  await deep.git('worktree', 'add', '-q', '--detach', linked.dir);
  await repo.hookcmd('top', { event: 'pre-commit', command: 'echo top' });
  await sub.hookcmd('middle', { event: 'pre-commit', command: 'echo middle' });
  const ran = async () => [(await deep.commit()).stderr, (await linked.commit()).stderr];
  expect(await ran()).toEqual(['', '']);
  await repo.config({ 'hook.inherit': true });
  expect(await ran()).toEqual(['top\nmiddle', 'top\nmiddle']);
  await sub.config({ 'hook.inherit': false });
  expect(await ran()).toEqual(['', '']);
  await deep.config({ 'hook.inherit': true });
  expect(await ran()).toEqual(['middle', 'middle']);
});

test('a hooks directory that cannot be written gives one message, and nothing is written', async ({
  repo,
  sandbox,
}) => {
  repo.script('pre-commit', 'echo old');
  const program = copyHookline(sandbox.top, 'hookline');
  const user = await unprivileged(sandbox);
  await repo.run('chmod', ['a-w', '.git/hooks']);
  const before = snapshot(repo.dir);
  const { exitCode, stderr } = await repo.run(process.execPath, [program], user);
  expect(exitCode).toBe(128);
  expect(stderr).toMatch(/^fatal: cannot write to \S+\/\.git\/hooks \(EACCES\)\nhint: .*$/);
  expect(snapshot(repo.dir)).toEqual(before);
  await repo.run('chmod', ['u+w', '.git/hooks']);
});

test('a record from a newer hookline is refused and left as it is', async ({ repo }) => {
  await install(repo);
  repo.write('.git/hookline/install.ini', 'version = 2\n');
  const before = snapshot(repo.dir);
  for (const args of [[], ['--uninstall']]) {
    expect(await installer(repo, ...args)).toMatchObject({
      exitCode: 128,
      stderr: expect.stringMatching(/newer hookline.*\nhint: upgrade/),
    });
  }
  expect(snapshot(repo.dir)).toEqual(before);
});

test('outside a repository it fails, or with --if-repo does nothing quietly, even without Git', async ({ sandbox }) => {
  expect(await installer(sandbox.home)).toMatchObject({
    exitCode: 128,
    stderr: expect.stringMatching(/^fatal: not in a Git repository/),
  });
  for (const env of [{}, { PATH: '/nowhere' }]) {
    expect(await sandbox.home.run(process.execPath, [bins.install, '--if-repo'], { env })).toMatchObject({
      exitCode: 0,
      stdout: '',
      stderr: '',
    });
  }
});

test('a usage error exits 129', async ({ repo }) => {
  for (const args of [['--nope'], ['--global', '--template'], ['--uninstall', '--lean']]) {
    expect(await installer(repo, ...args)).toMatchObject({ exitCode: 129, stderr: expect.stringMatching(/^error: /) });
  }
});

const KILLER = `
const fs = require('fs');
let left = Number(process.env.KILL_AT);
for (const name of ['renameSync', 'linkSync', 'symlinkSync', 'mkdirSync', 'rmdirSync']) {
  const real = fs[name];
  fs[name] = (...args) => (--left === 0 ? process.kill(process.pid, 'SIGKILL') : real(...args));
}`;

test.for(['install', 'uninstall'])(
  'an %s that is killed at any step loses no script',
  async (verb, { repo, sandbox }) => {
    const killer = sandbox.top.write('killer.cjs', KILLER);
    repo.write('.git/hooks/lib.sh', 'echo old');
    repo.script('pre-commit', '. "${0%/*}/lib.sh"');
    await repo.hookcmd('new', { event: 'pre-commit', command: 'echo new' });
    const before = snapshot(repo.dir);
    const flag = verb === 'install' ? '--lean' : '--uninstall';
    const fire = async () => (await repo.run('.git/hooks/pre-commit', [], { all: true })).all;
    let step = 1;
    for (; ; step++) {
      if (verb === 'uninstall') await install(repo, '--lean');
      const { signal } = await repo.run(process.execPath, ['-r', killer, bins.install, flag], {
        env: { KILL_AT: `${step}` },
      });
      if (!signal) break;
      expect(await fire()).toMatch(/^(new\n)?old$/);
      await install(repo, flag);
      expect(await fire()).toBe(verb === 'install' ? 'new\nold' : 'old');
      if (verb === 'install') await install(repo, '--uninstall');
      expect(snapshot(repo.dir)).toEqual(before);
    }
    expect(step).toBeGreaterThan(5);
  },
);

test('an install that is killed on its way back from a core.hooksPath loses no script', async ({ repo, sandbox }) => {
  const killer = sandbox.top.write('killer.cjs', KILLER);
  repo.script('commit-msg', 'echo script');
  const config = repo.read('.git/config');
  for (let step = 1, signal = 'none yet'; signal; step += 2) {
    await repo.git('config', 'core.hooksPath', '.githooks');
    await install(repo, '--lean');
    await repo.git('config', '--unset', 'core.hooksPath');
    await repo.commit();
    ({ signal } = await repo.run(process.execPath, ['-r', killer, bins.install, '--lean'], {
      env: { KILL_AT: `${step}` },
    }));
    expect((await repo.commit()).stderr).toMatch(/^script$/m);
    await install(repo, '--uninstall');
    expect(repo.read('.git/config')).toBe(config);
  }
});

test('a --template that is killed leaves no draft for good', async ({ repo, sandbox }) => {
  const killer = sandbox.top.write('killer.cjs', KILLER);
  for (const step of [3, 4, 5]) {
    await repo.run(process.execPath, ['-r', killer, bins.install, '--template'], { env: { KILL_AT: `${step}` } });
  }
  await install(repo, '--template', '--uninstall');
  expect(snapshot(sandbox.top.path('state/hookline'))).toEqual({});
});

describe('beside a core.hooksPath, its scripts still run where a move hides the trampolines', () => {
  async function arrange(repo) {
    repo.sandbox.home.program('company/pre-commit', 'echo script');
    await repo.config({ 'core.hooksPath': '~/company' });
    await hook(repo);
    await repo.commit();
    await install(repo);
  }

  test('in a linked worktree', async ({ repo, sandbox }) => {
    await arrange(repo);
    await repo.git('worktree', 'add', '-q', '../linked');
    renameSync(repo.dir, sandbox.top.path('moved'));
    const [moved, linked] = [sandbox.top.at('moved'), sandbox.top.at('linked')];
    await moved.git('worktree', 'repair');
    expect((await linked.commit()).stderr).toBe('script');
    expect((await linked.hookline('doctor')).stdout).toContain('hookline install');
    for (const tree of [moved, linked]) expect((await tree.commit()).stderr).toBe('new\nscript');
  });

  test('in a submodule that Git has absorbed', async ({ repo, sandbox }) => {
    const sub = await sandbox.init('repo/sub');
    await arrange(sub);
    await repo.git('submodule', '-q', 'add', './sub');
    await repo.git('submodule', '-q', 'absorbgitdirs');
    expect((await sub.commit()).stderr).toBe('script');
    await install(sub);
    expect((await sub.commit()).stderr).toBe('new\nscript');
  });
});

test('a bare repository with a core.hooksPath can be renamed', async ({ repo, sandbox }) => {
  const remote = await addRemote(repo);
  await remote.config({ 'core.hooksPath': '~/company' });
  await install(remote);
  await repo.commit();
  await hook(repo, 'update');
  renameSync(remote.dir, sandbox.top.path('renamed'));
  expect((await repo.git('push', '-q', '../renamed', 'main')).stderr).toMatch(/^remote: new *$/);
});
