// What each released build has stored, used after its package is replaced with the build of this checkout.
import { cpSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { beforeAll, describe, expect } from 'vitest';
import { commitAlone, FIX, KILL, kept, seed, show, stage } from '../../packages/testing/fixing.ts';
import { countNodeStarts, snapshot } from '../../packages/testing/install.ts';
import { checkout, type Folder, type Sandbox, test } from '../../packages/testing/sandbox.ts';
import { BUILD_TIMEOUT, manifestOf, RELEASES, releasedBuild } from './released-build.ts';

/** Puts what a build's tarball holds into a folder. */
function copyPackage(build: string, folder: string): void {
  for (const path of ['package.json', ...manifestOf(build).files]) {
    cpSync(join(build, path), join(folder, path), { recursive: true });
  }
}

/** Does what `npm install -g` does: the package that was there is gone, and this build's commands are on PATH. */
function installPackage(sandbox: Sandbox, build: string, folder = 'hookline'): void {
  const prefix = sandbox.top.at('prefix');
  rmSync(prefix.dir, { recursive: true, force: true });
  copyPackage(build, prefix.path(folder));
  mkdirSync(prefix.path('bin'));
  for (const [name, file] of Object.entries<string>(manifestOf(build).bin)) {
    symlinkSync(prefix.path(folder, file), prefix.path('bin', name));
  }
  sandbox.env.PATH = prefix.path('bin') + delimiter + sandbox.env.PATH;
}

/** Runs the `hookline` on PATH, and throws if it fails. */
const hookline = (folder: Folder, ...args: string[]) => folder.run('hookline', args, { reject: true });

/** Commits, and expects a pass in which the hooks print these lines. */
async function expectCommit(repo: Folder, ...lines: string[]): Promise<void> {
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: lines.join('\n') });
}

/** Uses a repository with the hook `first` and a script: as it is, then with more hooks, in `sh` and in Node. */
async function expectHooksWork(repo: Folder): Promise<void> {
  await expectCommit(repo, 'first', 'script');
  await repo.hookcmd('second', { event: 'pre-commit', command: 'echo second' });
  await expectCommit(repo, 'first', 'second', 'script');
  const nodeStarts = countNodeStarts(repo.sandbox);
  await expectCommit(repo, 'first', 'second', 'script');
  expect(nodeStarts()).toBe(0);

  await repo.hookcmd('refuse', { event: 'pre-commit', command: 'echo refused; false', timeout: '10m' });
  expect(await repo.commit()).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('refused') });
  await repo.git('config', '--remove-section', 'hookcmd.refuse');
}

interface Kind {
  readonly flags: string[];
  readonly undo: string[];
  readonly hooksPath?: string;
}

const KINDS: Record<string, Kind> = {
  'in place': { flags: [], undo: [] },
  'beside a core.hooksPath': { flags: [], undo: [], hooksPath: '.githooks' },
  'with --lean': { flags: ['--lean'], undo: [] },
  'with --lean beside a core.hooksPath': { flags: ['--lean'], undo: [], hooksPath: '.githooks' },
  'with --global': { flags: ['--global'], undo: ['--global'] },
};

/** Installs with the released build, and commits so that it stores a plan. Gives a check that all is as before. */
async function installReleased(
  released: string,
  repo: Folder,
  { flags, hooksPath }: Kind,
): Promise<() => Promise<void>> {
  const hooks = hooksPath ?? '.git/hooks';
  repo.program(`${hooks}/pre-commit`, 'echo script');
  if (hooksPath) await repo.config({ 'core.hooksPath': hooksPath });
  await repo.hookcmd('first', { event: 'pre-commit', command: 'echo first' });
  const usersFiles = async () => ({
    hooks: snapshot(repo.path(hooks)),
    config: (await repo.git('config', '--list')).stdout.split('\n').filter((line: string) => !/^hookcmd\./.test(line)),
  });
  const before = await usersFiles();
  installPackage(repo.sandbox, released);
  await hookline(repo, 'install', ...flags);
  await expectCommit(repo, 'first', 'script');
  return async () => {
    expect(await usersFiles()).toEqual(before);
    await expectCommit(repo, 'script');
  };
}

const STAGED = 'bad\n2\n3\n';
const UNSTAGED = `${STAGED}mine\n`;

/** Has the released build killed while a fix hook runs and the unstaged edit is hidden, and then upgrades. */
async function killReleasedCommit(released: string, repo: Folder): Promise<void> {
  await seed(repo, { a: '' });
  const command = repo.sandbox.home.program('fix', `if mkdir "$HOME/once" 2>/dev/null; then ${KILL}; fi; ${FIX}`);
  await repo.hookcmd('fix', { event: 'pre-commit', command, files: '*', fix: true });
  installPackage(repo.sandbox, released);
  await hookline(repo, 'install');
  await stage(repo, { a: STAGED });
  repo.write('a', UNSTAGED);
  await commitAlone(repo);
  expect(repo.read('a')).toBe(STAGED);
  installPackage(repo.sandbox, checkout);
}

describe.for(RELEASES)('after %s', (release) => {
  let released: string;
  beforeAll(async () => {
    released = await releasedBuild(release);
  }, BUILD_TIMEOUT);

  test.for(Object.entries(KINDS))('a released install %s goes on working', async ([, kind], { repo, sandbox }) => {
    const expectUndone = await installReleased(released, repo, kind);
    installPackage(sandbox, checkout);
    await expectHooksWork(repo);

    await hookline(repo, 'add', 'echo after', 'post-commit', '--order', '1');
    await expectCommit(repo, 'first', 'second', 'script', 'after');
    await hookline(repo, 'doctor');
    await hookline(repo, 'uninstall', ...kind.undo);
    await expectUndone();
  });

  test.for(Object.entries(KINDS))(
    'a released install %s is undone before any commit has updated it',
    async ([, kind], { repo, sandbox }) => {
      const expectUndone = await installReleased(released, repo, kind);
      installPackage(sandbox, checkout);
      await hookline(repo, 'uninstall', ...kind.undo);
      await expectUndone();
    },
  );

  test('a released install finds a package that the upgrade has put in another folder', async ({ repo, sandbox }) => {
    await installReleased(released, repo, { flags: [], undo: [] });
    installPackage(sandbox, checkout, 'hookline-next');
    await expectHooksWork(repo);
  });

  test('a released --template serves the repositories from before and after the upgrade', async ({ sandbox }) => {
    const { top, home } = sandbox;
    home.program('template/hooks/pre-commit', 'echo script');
    await top.config({ 'init.templateDir': home.path('template') }, 'global');
    await top.hookcmd('first', { event: 'pre-commit', command: 'echo first' }, 'global');
    const config = home.read('.gitconfig');
    installPackage(sandbox, released);
    await hookline(top, 'install', '--template');
    const earlier = await sandbox.init('earlier');
    await expectCommit(earlier, 'first', 'script');

    installPackage(sandbox, checkout);
    const later = await sandbox.init('later');
    for (const repo of [earlier, later]) await expectHooksWork(repo);

    await hookline(top, 'uninstall', '--template');
    expect(home.read('.gitconfig')).toBe(config);
    await expectCommit(await sandbox.init('last'), 'script');
    await expectCommit(later, 'first', 'second', 'script');
    await hookline(earlier, 'uninstall');
    await expectCommit(earlier, 'script');
  });

  test('a released dev dependency is upgraded by npm', async ({ repo, sandbox }) => {
    const npm = (...args: string[]) =>
      repo.run('npm', ['--offline', '--no-audit', '--no-update-notifier', ...args], { reject: true });
    const pack = async (name: string, build: string): Promise<string> => {
      const folder = sandbox.top.at(name);
      copyPackage(build, folder.path('package'));
      await folder.run('tar', ['-czf', 'hookline.tgz', 'package'], { reject: true });
      return `file:${folder.path('hookline.tgz')}`;
    };
    const devDependencies = { hookline: await pack('released', released) };
    repo.write('package.json', JSON.stringify({ devDependencies, scripts: { prepare: 'hookline install --if-repo' } }));
    repo.script('pre-commit', 'echo script');
    await repo.hookcmd('first', { event: 'pre-commit', command: 'echo first' });
    const hooks = snapshot(repo.path('.git/hooks'));
    await npm('install');
    await expectCommit(repo, 'first', 'script');

    // With a package named, npm does not run the project's `prepare`.
    await npm('install', '--save-dev', `hookline@${await pack('today', checkout)}`);
    await expectHooksWork(repo);
    await npm('run', 'prepare');
    await expectCommit(repo, 'first', 'second', 'script');
    await repo.run(repo.path('node_modules/.bin/hookline'), ['uninstall'], { reject: true });
    expect(snapshot(repo.path('.git/hooks'))).toEqual(hooks);
  });

  test('released approvals count for what was approved, and for nothing else', async ({ repo, sandbox }) => {
    const teamFile = (command: string): string =>
      repo.write(
        '.hookline.gitconfig',
        '[hook "plain"]\n\tevent = pre-commit\n\tcommand = echo plain\n' +
          `[hookcmd "with keys"]\n\tevent = pre-commit\n\tcommand = ${command}\n\tenv = WORD=approved\n\torder = 600\n`,
      );
    teamFile('echo $WORD');
    installPackage(sandbox, released);
    await hookline(repo, 'install');
    await hookline(repo, 'trust', '--yes');
    await expectCommit(repo, 'plain', 'approved');

    installPackage(sandbox, checkout);
    await expectCommit(repo, 'plain', 'approved');
    teamFile('touch changed');
    expect((await repo.commit()).stderr).toMatch(/not running 'team\/with keys'.*^plain$/ms);
    expect(repo.exists('changed')).toBe(false);
    await hookline(repo, 'trust', '--yes');
    await expectCommit(repo, 'plain');
    expect(repo.exists('changed')).toBe(true);
    teamFile('echo $WORD');
    await expectCommit(repo, 'plain', 'approved');
    await hookline(repo, 'untrust');
    expect((await repo.commit()).stderr).not.toMatch(/^(plain|approved)$/m);
  });

  test('`hookline restore` brings back the work from a released backup', async ({ repo }) => {
    await killReleasedCommit(released, repo);
    await hookline(repo, 'restore');
    expect(repo.read('a')).toEqual(UNSTAGED);
    expect(await show(repo, ':a')).toEqual(STAGED);
    expect(kept(repo)).toEqual([]);
  });

  test('the next commit brings back the work from a released backup', async ({ repo }) => {
    await killReleasedCommit(released, repo);
    expect((await repo.commit()).exitCode).toBe(0);
    expect(await show(repo, 'HEAD:a')).toBe('good\n2\n3\n');
    expect(repo.read('a')).toBe('good\n2\n3\nmine\n');
  });
});

// The first release stored neither a copy of the entry, nor approved text, passes or copies of the work tree.
describe.for(RELEASES.slice(1))('after %s', (release) => {
  let released: string;
  beforeAll(async () => {
    released = await releasedBuild(release);
  }, BUILD_TIMEOUT);

  test('the next commit replaces the released copy of the entry, and the release does not take it back', async ({
    repo,
    sandbox,
  }) => {
    const versionInUse = () => {
      const entry = /^entry ?= ?(.*)$/m.exec(repo.read('.git/hookline/install.ini'))[1];
      return repo.read(`.git/hookline/${entry}`).split('\n')[1].split(' ')[2];
    };
    await installReleased(released, repo, { flags: [], undo: [] });
    expect(versionInUse()).toBe(manifestOf(released).version);
    installPackage(sandbox, checkout);
    await expectCommit(repo, 'first', 'script');
    expect(versionInUse()).toBe(manifestOf(checkout).version);

    installPackage(sandbox, released);
    await hookline(repo, 'install');
    await expectHooksWork(repo);
    expect(versionInUse()).toBe(manifestOf(checkout).version);
  });

  test('`trust` shows a change against the text that the release approved', async ({ repo, sandbox }) => {
    const teamFile = (command) =>
      repo.write('.hookline.gitconfig', `[hook "a"]\n\tevent = pre-commit\n\tcommand = ${command}\n`);
    teamFile('echo before');
    installPackage(sandbox, released);
    await hookline(repo, 'trust', '--yes');
    installPackage(sandbox, checkout);
    teamFile('echo after');
    const { stdout, stderr } = await hookline(repo, 'trust', '--yes');
    expect(stdout + stderr).toContain('echo before');
  });

  test('the release warns of `view = tracked` on a commit, and fails `check`', async ({ repo, sandbox }) => {
    repo.write('.hookline.gitconfig', '[hookcmd "types"]\nevent = pre-commit\ncommand = true\nview = tracked\n');
    installPackage(sandbox, released);
    await hookline(repo, 'install', '--trust');
    expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: expect.stringMatching(/^warning: .*'tracked'/) });
    expect((await repo.run('hookline', ['check', '--trust', '--all'])).exitCode).toBe(1);
  });

  test('a released pass and copy do not pass a commit that is bad', async ({ repo, sandbox }) => {
    await seed(repo, { a: 'good\n' });
    await repo.hookcmd('scan', { event: 'pre-commit', command: '! grep -q bad a', view: 'tree', cache: true });
    repo.write('stray', '');
    installPackage(sandbox, released);
    await hookline(repo, 'install');
    await expectCommit(repo);

    installPackage(sandbox, checkout);
    await expectCommit(repo);
    await stage(repo, { a: 'bad\n' });
    repo.write('a', 'good\n');
    expect((await repo.commit()).exitCode).toBe(1);
  });
});
