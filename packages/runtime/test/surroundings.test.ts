import { chmodSync, renameSync, rmSync, statSync, utimesSync } from 'node:fs';
import { dirname } from 'node:path';
import { test, which } from '@hookline/testing';
import { bare, installWithOwnNode } from '@hookline/testing/bare-path';
import { commitFiles, copyHookline, countNodeStarts, install, pathWith, unprivileged } from '@hookline/testing/install';
import { expect } from 'vitest';

test('a bare PATH is enough, also when config has changed', async ({ repo, sandbox }) => {
  await install(repo);
  await repo.hookcmd('a', { event: 'pre-commit', command: 'echo a', timeout: 60 });
  expect(await repo.commit([], { env: bare(sandbox) })).toMatchObject({ exitCode: 0, stderr: 'a' });
});

test('with Node gone, a current plan runs, and a stale one fails and says how to repair it', async ({
  repo,
  sandbox,
}) => {
  await repo.hook('a', 'pre-commit', 'echo a');
  (await installWithOwnNode(repo))();
  const env = bare(sandbox);
  expect(await repo.commit([], { env })).toMatchObject({ exitCode: 0, stderr: 'a' });
  await repo.hookcmd('b', { event: 'pre-commit', command: 'echo b' });
  const { exitCode, stderr } = await repo.commit([], { env });
  expect(exitCode).toBe(1);
  expect(stderr).toMatch(
    /fatal: .*Node is not.*\nhint: run `hookline install`.*run: sh .*\.git\/hookline\/uninstall\.sh'?$/,
  );
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: 'a\nb' });
});

test.for([undefined, 'mine'])(
  'with Node gone and nothing configured, scripts in %s run',
  async (hooksPath, { repo, sandbox }) => {
    repo.program(`${hooksPath ?? '.git/hooks'}/pre-commit`, 'echo script');
    if (hooksPath) await repo.config({ 'core.hooksPath': hooksPath });
    (await installWithOwnNode(repo))();
    rmSync(repo.path('.git/hookline/plans'), { recursive: true });
    const env = bare(sandbox);
    expect(await repo.commit([], { env })).toMatchObject({ exitCode: 0, stderr: 'script' });
    repo.write('.hookline.gitconfig', '[hook "a"]\nevent = pre-commit\ncommand = true\n');
    expect((await repo.commit([], { env })).exitCode).toBe(1);
  },
);

test('with a global hookline gone and nothing configured, git init works', async ({ sandbox }) => {
  await sandbox.top.run(process.execPath, [copyHookline(sandbox.top, 'hookline'), '--global'], { reject: true });
  rmSync(sandbox.top.path('hookline'), { recursive: true });
  const made = await sandbox.top.run('git', ['init', '-q', 'new'], { env: bare(sandbox) });
  expect(made).toMatchObject({ exitCode: 0, stderr: '' });
});

test('what a module in NODE_OPTIONS prints does not become code', async ({ repo, sandbox }) => {
  await install(repo);
  await repo.hookcmd('a', { event: 'pre-commit', command: 'echo a' });
  const noisy = "console.log('loaded (1)'); process.on('exit', () => console.log('echo ran >&2'));";
  const env = { NODE_OPTIONS: `--require ${sandbox.top.write('noisy.cjs', noisy)}` };
  expect(await repo.commit([], { env })).toMatchObject({ exitCode: 0, stderr: 'a' });
});

test('with Node gone, a team file outside the sparse checkout is not taken for no config', async ({
  repo,
  sandbox,
}) => {
  (await installWithOwnNode(repo))();
  repo.write('.hookline.gitconfig', '[hook "a"]\nevent = pre-commit\ncommand = true\n');
  const quietly = ['-c', 'core.hooksPath=/dev/null'];
  await repo.git(...quietly, 'add', '.');
  await repo.git(...quietly, 'commit', '-m', 'team');
  await repo.git(...quietly, 'sparse-checkout', 'init', '--no-cone');
  await repo.git(...quietly, 'sparse-checkout', 'set', '/src/');
  expect((await repo.commit([], { env: bare(sandbox) })).stderr).toMatch(/fatal: .*Node is not/);
});

test("hookline's own failure to plan is not blamed on Node", async ({ repo, sandbox }) => {
  await install(repo);
  await repo.hookcmd('a', { event: 'pre-commit', command: 'echo a' });
  const failing = "console.error('fatal: the cause'); process.exit(128);";
  const env = { NODE_OPTIONS: `--require ${sandbox.top.write('failing.cjs', failing)}` };
  expect(await repo.commit([], { env })).toMatchObject({ exitCode: 1, stderr: 'fatal: the cause' });
});

test('without its copy of the entry, an install takes the hookline on PATH, or names the loss', async ({
  repo,
  sandbox,
}) => {
  await repo.run(process.execPath, [copyHookline(sandbox.top, 'old')], { reject: true });
  await repo.hookcmd('a', { event: 'pre-commit', command: 'echo a' });
  renameSync(sandbox.top.path('old'), sandbox.top.path('new'));
  rmSync(repo.path('.git/hookline/entry'), { recursive: true });
  const env = bare(sandbox);
  expect(await repo.commit([], { env })).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('hookline is not'),
  });
  const PATH = `${pathWith(sandbox, 'bin', { hookline: sandbox.top.path('new/bundle/hookline.cjs') })}:${env.PATH}`;
  expect(await repo.commit([], { env: { PATH } })).toMatchObject({ exitCode: 0, stderr: 'a' });
});

test('an upgraded hookline replaces the runtime, and runs the hooks meanwhile', async ({ repo, sandbox }) => {
  const program = copyHookline(sandbox.top, 'hookline');
  await repo.hookcmd('a', { event: 'pre-commit', command: 'echo a' });
  await repo.run(process.execPath, [program], { reject: true });
  const bundle = sandbox.top.at(dirname(program));
  bundle.write('runtime.sh', `hl_release=2\n${bundle.read('runtime.sh')}`);
  bundle.write('hook.cjs', bundle.read('hook.cjs'));
  // The sh of macOS compares whole seconds.
  utimesSync(repo.path(`.git/hookline/plans/@${repo.dir}/@/plan.sh`), 1, 1);
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: 'a' });
  expect(repo.read('.git/hookline/runtime.sh')).toContain('hl_release=2');
  const starts = countNodeStarts(sandbox);
  expect((await repo.commit()).stderr).toBe('a');
  expect(starts()).toBe(0);
});

test('a hookline inside the work tree moves with the repository', async ({ repo, sandbox }) => {
  await repo.run(process.execPath, [copyHookline(repo, 'node_modules/hookline')], { reject: true });
  await repo.hookcmd('a', { event: 'pre-commit', command: 'echo a' });
  renameSync(repo.dir, sandbox.top.path('moved'));
  expect(await sandbox.top.at('moved').commit([], { env: bare(sandbox) })).toMatchObject({ exitCode: 0, stderr: 'a' });
});

test('a read-only plan folder costs time and nothing else', async ({ repo, sandbox }) => {
  await repo.run(process.execPath, [copyHookline(sandbox.top, 'hookline')], { reject: true });
  await repo.hook('a', 'pre-commit', 'echo a');
  const user = await unprivileged(sandbox);
  await repo.run('chmod', ['-R', 'a-w', '.git/hookline']);
  for (const _ of [1, 2]) expect(await repo.commit([], user)).toMatchObject({ exitCode: 0, stderr: 'a' });
  await repo.run('chmod', ['-R', 'u+w', '.git/hookline']);
});

test.skipIf(process.getuid() !== 0)(
  'each user of a shared server gets their own hooks and plan',
  async ({ repo, sandbox }) => {
    const server = await sandbox.init('server.git', '--bare', '--shared=all');
    await server.run('chmod', ['-R', 'a+rwX', '.']);
    await server.hookcmd('shared', { event: 'pre-receive', command: 'echo shared' });
    await server.run(process.execPath, [copyHookline(sandbox.top, 'hookline')], { reject: true });
    await repo.config({ 'safe.directory': '*' }, 'system');
    await repo.commit();
    chmodSync(sandbox.root, 0o755);
    for (const uid of [60001, 60002]) {
      sandbox.top.write(`${uid}/.gitconfig`, `[hookcmd "own"]\nevent = pre-receive\ncommand = echo ${uid}\n`);
      const env = { HOME: sandbox.top.path(`${uid}`), USER: `user${uid}` };
      const { stderr } = await repo.run('git', ['push', '-q', server.dir, `main:${uid}`], { uid, gid: uid, env });
      expect(stderr.replace(/remote: | +$/gm, '')).toBe(`${uid}\nshared`);
      expect(statSync(server.path(`hookline/plans/@user${uid}${server.dir}/@/plan.sh`)).uid).toBe(uid);
    }
  },
);

const SHELLS = { dash: which('dash'), bash: which('bash'), busybox: which('busybox') };

test.for(Object.keys(SHELLS).filter((name) => SHELLS[name]))('%s serves as sh', async (name, { repo, sandbox }) => {
  const sh = `${pathWith(sandbox, 'shell', { sh: SHELLS[name] })}/sh`;
  repo.script('post-rewrite', 'wc -l | tr -d " "');
  await repo.hook('bare', 'pre-commit', 'true');
  await repo.hookcmd('files', {
    event: 'pre-commit',
    command: 'printf "<%s>"',
    files: '*.js',
    env: 'A=b',
    branch: 'm*',
  });
  await repo.hookcmd('fails', { event: 'pre-commit', command: 'echo; exit 2; :', error: 'ignore' });
  await repo.hookcmd('reads', { event: 'post-rewrite', command: 'wc -w | tr -d " "; :' });
  await install(repo);
  await commitFiles(repo, { 'a b.js': '', "-it's\n.js": '' });
  await repo.git(
    'reset',
    '-q',
    '--soft',
    (await repo.git('commit-tree', '-m', 'x', (await repo.git('hash-object', '-wt', 'tree', '/dev/null')).stdout))
      .stdout,
  );
  const starts = countNodeStarts(sandbox);
  const fire = (event, options) => repo.run(sh, [`.git/hooks/${event}`], options);
  expect(await fire('pre-commit')).toMatchObject({ exitCode: 0, stderr: "<./-it's\n.js><a b.js>" });
  expect(await fire('post-rewrite', { input: 'a b\nc d\n' })).toMatchObject({ exitCode: 0, stderr: '4\n2' });
  expect(starts()).toBe(0);
  repo.write(`.git/hookline/plans/@${repo.dir}/@/plan.sh`, 'if (');
  expect(await fire('post-rewrite', { input: 'a b\n' })).toMatchObject({ exitCode: 0, stderr: '2\n1' });
});
