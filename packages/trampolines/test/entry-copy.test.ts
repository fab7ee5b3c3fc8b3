import { chownSync, readdirSync, renameSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { test } from '@hookline/testing';
import { copyHookline, countNodeStarts, install, pathWith, snapshot } from '@hookline/testing/install';
import { expect } from 'vitest';

const PACKAGE = 'node_modules/hookline';

/** Puts a hookline of this version into a folder. Its entry prints the version when it runs an event. */
function putRelease(folder, version, name = PACKAGE) {
  const program = copyHookline(folder, name);
  const bundle = folder.at(`${name}/bundle`);
  const start = bundle.read('hook.cjs').replace(/^\/\/ hookline \S+/m, `// hookline ${version}`);
  bundle.write('hook.cjs', `${start}if (['run', 'resume'].includes(process.argv[2])) console.error('${version}');\n`);
  bundle.write('runtime.sh', `hl_release=${version}\n${bundle.read('runtime.sh')}`);
  return (...args) => folder.run(process.execPath, [program, ...args], { reject: true });
}

/** A project with a hook that goes through the entry, and hookline 1.9.0 as a dev dependency. */
async function makeProject(repo) {
  repo.write('.git/info/exclude', 'node_modules\n');
  await repo.commit();
  await repo.hookcmd('a', { event: 'pre-commit', command: 'true', timeout: '10m' });
  return putRelease(repo, '1.9.0')();
}

const expectVersion = async (repo, stderr) => expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr });

async function addWorktree(repo) {
  await repo.git('worktree', 'add', '-q', repo.sandbox.top.path('tree'));
  return repo.sandbox.top.at('tree');
}

function copyIn(repo) {
  const [id] = readdirSync(repo.path('.git/hookline/entry'));
  return repo.path('.git/hookline/entry', id, 'bundle/hook.code.js');
}

test('hooks run once node_modules is gone, and the command that install printed removes them', async ({ repo }) => {
  const { stdout } = await makeProject(repo);
  rmSync(repo.path('node_modules'), { recursive: true });
  repo.write('package.json', '<<<<<<< a conflict');
  await expectVersion(repo, '1.9.0');
  await repo.run('sh', ['-c', /gone: (.*)/.exec(stdout)[1]], { reject: true });
  await expectVersion(repo, '');
});

test('an upgrade arrives without an install, whatever the time of its files', async ({ repo }) => {
  await makeProject(repo);
  for (const version of ['1.10.0-rc.1', '1.10.0']) {
    putRelease(repo, version);
    utimesSync(repo.path(PACKAGE, 'bundle/hook.cjs'), 1, 1);
    await expectVersion(repo, version);
    expect(repo.read('.git/hookline/runtime.sh')).toContain(`hl_release=${version}\n`);
  }
  expect(readdirSync(repo.path('.git/hookline/entry'))).toHaveLength(2);
});

test("an upgrade arrives through pnpm's link", async ({ repo }) => {
  await makeProject(repo);
  const link = (version) => {
    const folder = `.pnpm/hookline@${version}/node_modules/hookline`;
    rmSync(repo.path('node_modules'), { recursive: true });
    const installer = putRelease(repo, version, `node_modules/${folder}`);
    symlinkSync(folder, repo.path(PACKAGE));
    return installer;
  };
  await link('2.0.0')();
  link('3.0.0');
  await expectVersion(repo, '3.0.0');
});

test('an upgrade in another folder arrives through PATH', async ({ repo, sandbox }) => {
  await repo.hookcmd('a', { event: 'pre-commit', command: 'true', timeout: '10m' });
  await putRelease(sandbox.top, '1.0.0', 'old')(repo.dir);
  rmSync(sandbox.top.path('old'), { recursive: true });
  await expectVersion(repo, '1.0.0');
  putRelease(sandbox.top, '2.0.0', 'new');
  // The sh of macOS compares whole seconds.
  utimesSync(repo.path(`.git/hookline/plans/@${repo.dir}/@/plan.sh`), 1, 1);
  repo.env.PATH += `:${pathWith(sandbox, 'bin', { hookline: sandbox.top.path('new/bundle/hookline.cjs') })}`;
  await expectVersion(repo, '2.0.0');
});

test('an older hookline in another worktree changes nothing, and is looked at once', async ({ repo, sandbox }) => {
  await makeProject(repo);
  const tree = await addWorktree(repo);
  const before = snapshot(repo.path('.git/hookline'));
  await putRelease(tree, '1.8.0')();
  expect(snapshot(repo.path('.git/hookline'))).toEqual(before);
  await expectVersion(tree, '1.9.0');
  const starts = countNodeStarts(sandbox);
  for (const folder of [tree, repo]) await expectVersion(folder, '1.9.0');
  expect(starts()).toBe(2);
});

test('an install from a worktree outlasts it, and the next upgrade still arrives', async ({ repo }) => {
  await makeProject(repo);
  const tree = await addWorktree(repo);
  await putRelease(tree, '2.0.0')();
  await repo.git('worktree', 'remove', '--force', tree.dir);
  await expectVersion(repo, '2.0.0');
  putRelease(repo, '3.0.0');
  await expectVersion(repo, '3.0.0');
});

test('a package that is half written is not taken', async ({ repo }) => {
  await makeProject(repo);
  putRelease(repo, '2.0.0');
  repo.write(`${PACKAGE}/bundle/hook.code.js`, repo.read(`${PACKAGE}/bundle/hook.code.js`).slice(0, 9000));
  await expectVersion(repo, '1.9.0');
});

test.for(['files', 'link'])(
  'a branch that tracks %s in the place of the package is not run',
  async (kind, { repo }) => {
    await makeProject(repo);
    const tree = await addWorktree(repo);
    putRelease(tree, '9.0.0', kind === 'link' ? 'vendor/hookline' : PACKAGE);
    if (kind === 'link') symlinkSync('vendor', tree.path('node_modules'));
    await tree.git('add', '--force', '.');
    await tree.git('-c', 'core.hooksPath=/dev/null', 'commit', '-qm', 'Track a package');
    await repo.git('merge', '-q', 'tree');
    await expectVersion(repo, '1.9.0');
    await repo.git('reset', '-q', 'HEAD~2');
    utimesSync(repo.path(PACKAGE, 'bundle/hook.cjs'), new Date(), new Date());
    await expectVersion(repo, '1.9.0');
  },
);

test('repositories share the files of their copies, and need no state folder for it', async ({ repo, sandbox }) => {
  await repo.hookcmd('a', { event: 'pre-commit', command: 'echo a', timeout: '10m' }, 'global');
  await install(repo);
  await install(sandbox.top, '--template');
  const other = await sandbox.init('other');
  await expectVersion(other, 'a');
  expect(statSync(copyIn(other)).ino).toBe(statSync(copyIn(repo)).ino);
  renameSync(sandbox.top.path('state'), sandbox.top.path('elsewhere'));
  await expectVersion(other, 'a');
});

test('the last uninstall removes the shared files', async ({ repo, sandbox }) => {
  await install(repo);
  await install(repo, '--uninstall');
  expect(sandbox.top.exists('state/hookline')).toBe(false);
});

test('install mends a damaged copy, and does not share the damage', async ({ repo }) => {
  await makeProject(repo);
  await repo.run('chmod', ['u+w', copyIn(repo)]);
  writeFileSync(copyIn(repo), '(');
  await putRelease(repo, '1.9.0')();
  await expectVersion(repo, '1.9.0');
});

test.skipIf(process.getuid() !== 0)("a shared file that has become another user's is not run", async ({ repo }) => {
  await makeProject(repo);
  chownSync(copyIn(repo), 65534, 65534);
  expect((await repo.commit()).stderr).toContain('run `hookline install` again');
  await putRelease(repo, '1.9.0')();
  await expectVersion(repo, '1.9.0');
});
