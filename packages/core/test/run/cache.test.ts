import { chmodSync, linkSync, readdirSync, statSync, utimesSync } from 'node:fs';
import { bins, test } from '@hookline/testing';
import { FIX } from '@hookline/testing/fixing';
import { addRemote, commitFiles, install } from '@hookline/testing/install';
import { expect } from 'vitest';

/** A cached hook that also runs whatever `DO` holds. Gives a function that says whether an action ran it. */
async function cachedHook(repo, keys = {}) {
  const { home } = repo.sandbox;
  await commitFiles(repo, { a: 'a\n', b: 'b\n', '.gitignore': 'ignored\n' });
  const command = home.program('hook', 'echo >>"$HOME/runs"; eval "$DO"');
  await repo.hookcmd('hook', { event: 'pre-commit', command, cache: true, ...keys });
  return async (env = {}, action = () => repo.run(process.execPath, [bins.hookline, 'run', 'pre-commit'], { env })) => {
    home.write('runs', '');
    await action();
    return home.read('runs') !== '';
  };
}

const passes = ({ top }) =>
  readdirSync(top.path('cache/hookline/passes')).map((name) => top.path('cache/hookline/passes', name));

test('a pass is remembered, until anything that the hook could see changes', async ({ repo, sandbox }) => {
  const ran = await cachedHook(repo);
  expect(await ran()).toBe(true);
  expect(await ran()).toBe(false);
  expect(await ran({ HOOKLINE_CACHE: '0' })).toBe(true);
  repo.write('ignored', '');
  const { stderr } = await repo.run(process.execPath, [bins.hookline, 'run', 'pre-commit'], {
    env: { HOOKLINE_VERBOSE: '1' },
  });
  expect(stderr).toContain('cached   hook');
  const changes = {
    'an unstaged edit': () => repo.write('a', 'A\n'),
    'staging it': () => repo.git('add', 'a'),
    'a mode': () => chmodSync(repo.path('b'), 0o755),
    'an untracked file': () => repo.write('new/c', '1'),
    'its content': () => repo.write('new/c', '2'),
    'an edit that Git is told to overlook': async () =>
      (await repo.git('update-index', '--assume-unchanged', 'a')) && repo.write('a', 'x'),
    'one more of those': () => repo.write('a', 'y'),
    'a key': () => repo.hookcmd('hook', { env: 'STRICT=1' }),
    'the program': () => sandbox.home.write('hook', `${sandbox.home.read('hook')}# newer\n`),
  };
  for (const [name, change] of Object.entries(changes)) {
    await change();
    expect(await ran(), name).toBe(true);
  }
  expect(await ran()).toBe(false);
});

test.for([
  ['fails', 'exit 1'],
  ['runs out of time', 'sleep 60', { timeout: '2s' }],
  ['is killed with its run', 'kill -9 $PPID'],
  ['has a file edited under it, and the edit taken back', 'echo other >a; echo a >a'],
])('a hook that %s runs again, even after an earlier pass', async ([, DO, keys], { repo }) => {
  const ran = await cachedHook(repo, keys);
  expect(await ran()).toBe(true);
  expect(await ran({ DO, HOOKLINE_CACHE: '0' })).toBe(true);
  expect(await ran()).toBe(true);
});

test.for([
  ['damaged', (path, { top }) => top.write(path, 'junk')],
  ['older than a day', (path) => utimesSync(path, 0, Date.now() / 1000 - 90_000)],
  ['in a folder that others can write to', (path) => chmodSync(path.replace(/[^/]*$/, ''), 0o777)],
])('a pass that is %s does not count, and is replaced', async ([, spoil], { repo, sandbox }) => {
  const ran = await cachedHook(repo);
  await ran();
  spoil(passes(sandbox)[0], sandbox);
  expect(await ran()).toBe(true);
  expect(await ran()).toBe(false);
  expect(passes(sandbox).map((path) => statSync(path).mode & 0o777)).toEqual([0o600]);
});

test('another message is checked again', async ({ repo }) => {
  const ran = await cachedHook(repo, { event: 'commit-msg' });
  await install(repo);
  const commit = (more) => ran({}, () => repo.commit(['-m', more]));
  expect(await commit('one')).toBe(true);
  expect(await commit('one')).toBe(false);
  expect(await commit('two')).toBe(true);
});

test('a fixer is not run again on its own result, but on the content that it had to fix', async ({ repo }) => {
  const ran = await cachedHook(repo, { files: '*', fix: true });
  const stageBad = () => repo.git('add', repo.write('a', 'bad\n'));
  await stageBad();
  expect(await ran({ DO: FIX })).toBe(true);
  expect(await ran()).toBe(false);
  await stageBad();
  expect(await ran()).toBe(true);
});

test('a pass in a copy before the commit counts for the push of that commit, and for no other', async ({ repo }) => {
  const ran = await cachedHook(repo, { event: ['pre-commit', 'pre-push'], view: 'tree', passArgs: false });
  await addRemote(repo);
  await install(repo);
  await repo.git('add', repo.write('a', 'staged\n'));
  repo.write('a', 'unstaged\n');
  expect(await ran({}, () => repo.commit())).toBe(true);
  await repo.git('checkout', 'a');
  expect(await ran({}, () => repo.git('push', '-q', 'origin', 'main'))).toBe(false);
  expect(await ran({}, () => repo.git('push', '-q', 'origin', 'main^:refs/heads/older'))).toBe(true);
});

test('a fixer that had something to fix in the copy of a push still runs at a commit', async ({ repo }) => {
  const ran = await cachedHook(repo, { event: ['pre-commit', 'pre-push'], files: 'c', fix: true, passArgs: false });
  await addRemote(repo);
  await commitFiles(repo, { c: 'bad\n' });
  await install(repo);
  repo.write('c', 'unstaged\n');
  expect(await ran({}, () => repo.run('git', ['push', '-q', 'origin', 'main'], { env: { DO: FIX } }))).toBe(true);
  await repo.git('checkout', 'c');
  await repo.git('reset', '--soft', 'HEAD^');
  expect(await ran()).toBe(true);
});

test('the receiving side caches nothing', async ({ repo }) => {
  const ran = await cachedHook(repo, { event: 'pre-receive' });
  const receive = () => ran({}, () => repo.hookline('run', 'pre-receive'));
  expect(await receive()).toBe(true);
  expect(await receive()).toBe(true);
});

test.for([
  ['node_modules/.package-lock.json'],
  ['node_modules/.pnpm/lock.yaml'],
  ['node_modules/left-pad/package.json'],
  ['web/node_modules/.yarn-integrity'],
  ['.venv/lib/python3.12/site-packages/ruff-1.0.dist-info/RECORD'],
])('a pass does not outlast an install that writes %s', async ([record], { repo }) => {
  const ran = await cachedHook(repo);
  await commitFiles(repo, { '.gitignore': 'node_modules\n.venv\n', 'web/yarn.lock': '' });
  await ran();
  repo.write('node_modules/.cache/state', '');
  expect(await ran()).toBe(false);
  repo.write(record, 'newer');
  expect(await ran()).toBe(true);
});

test('a pass outlasts the hard-linking of its program', async ({ repo, sandbox }) => {
  const ran = await cachedHook(repo);
  await ran();
  linkSync(sandbox.home.path('hook'), sandbox.home.path('link'));
  expect(await ran()).toBe(false);
});
