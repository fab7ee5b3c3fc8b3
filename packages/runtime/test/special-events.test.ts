import { test } from '@hookline/testing';
import { addRemote, commitFiles, install } from '@hookline/testing/install';
import { expect } from 'vitest';

test('a busy event has a trampoline only while a hook wants it', async ({ repo }) => {
  await install(repo);
  const covered = () =>
    ['reference-transaction', 'post-index-change'].filter((event) => repo.exists(`.git/hooks/${event}`));
  expect(covered()).toEqual([]);
  await repo.hook('refs', 'reference-transaction', 'echo >>../refs');
  await repo.commit();
  expect(covered()).toEqual(['reference-transaction']);
  expect(repo.read('../refs')).toContain('committed');
  await repo.git('-c', 'hook.refs.enabled=false', 'branch', 'one');
  expect(covered()).toEqual(['reference-transaction']);
  await repo.git('config', '--remove-section', 'hook.refs');
  expect((await repo.git('branch', 'two')).stderr).toBe('');
  expect(covered()).toEqual([]);
});

test('a worktree without the hook does not take the trampoline from one that has it', async ({ repo }) => {
  await repo.commit();
  await repo.config({ 'extensions.worktreeConfig': true });
  await repo.hook('refs', 'reference-transaction', 'echo refs', 'worktree');
  await install(repo);
  await repo.git('worktree', 'add', '-q', '../tree');
  await repo.at('../tree').commit();
  expect((await repo.git('branch', 'one')).stderr).toContain('refs committed');
});

test('a lean install covers the events with hooks, and follows config when it notices', async ({ repo }) => {
  await repo.hook('a', 'pre-commit', 'echo a');
  await install(repo, '--lean');
  expect(repo.exists('.git/hooks/pre-commit')).toBe(true);
  expect(repo.exists('.git/hooks/post-commit')).toBe(false);
  await repo.hook('b', 'post-commit', 'echo b');
  expect((await repo.commit()).stderr).toBe('a\nb');
});

const DEPLOYS = {
  'a plain install': (server) => install(server),
  'a global install': (server) => install(server, '--global'),
  'an install whose hook is gone': async (server) => {
    await server.hook('deploy', 'push-to-checkout', 'false');
    await install(server);
    await server.git('config', '--remove-section', 'hook.deploy');
  },
  'an install whose hook the executor skips': async (server) => {
    await server.hookcmd('deploy', { event: 'push-to-checkout', command: 'false', timeout: 5, branch: 'other' });
    await install(server);
  },
};

test.for(Object.keys(DEPLOYS))('updateInstead updates a clean work tree after %s', async (kind, { repo, sandbox }) => {
  const server = await sandbox.init('server');
  await server.config({ 'receive.denyCurrentBranch': 'updateInstead' });
  await DEPLOYS[kind](server);
  await commitFiles(repo, { page: 'one' });
  await repo.git('push', '-q', server.dir, 'main');
  expect(server.read('page')).toBe('one');
  server.write('page', 'edited');
  await commitFiles(repo, { page: 'two' });
  expect((await repo.run('git', ['push', '-q', server.dir, 'main'])).exitCode).toBe(1);
  expect(server.read('page')).toBe('edited');
});

test('a push-to-checkout hook takes the place of the default', async ({ repo, sandbox }) => {
  const server = await sandbox.init('server');
  await server.config({ 'receive.denyCurrentBranch': 'updateInstead' });
  await server.hook('deploy', 'push-to-checkout', 'echo deploying');
  await install(server);
  await commitFiles(repo, { page: 'one' });
  expect((await repo.git('push', '-q', server.dir, 'main')).stderr.match(/deploying/g)).toHaveLength(1);
  expect(server.exists('page')).toBe(false);
});

const PROC_RECEIVE = `
const fs = require('fs');
const take = (size) => { const bytes = Buffer.alloc(size); fs.readSync(0, bytes); return bytes.toString(); };
const read = () => { const lines = []; for (let size; (size = parseInt(take(4), 16)); ) lines.push(take(size - 4)); return lines; };
const write = (...lines) => fs.writeSync(1, lines.map((line) => (line.length + 4).toString(16).padStart(4, 0) + line).join('') + '0000');
read();
write('version=1');
write(...read().flatMap((command) => ['ok ' + command.trim().split(' ')[2], 'option refname refs/review/1']));`;

test('proc-receive holds its exchange with git push, and takes one hook only', async ({ repo, sandbox }) => {
  const remote = await addRemote(repo);
  const command = `'${process.execPath}' '${sandbox.top.write('proc.cjs', PROC_RECEIVE)}'`;
  await repo.commit();
  await remote.config({ 'receive.procReceiveRefs': 'refs/for' });
  const push = () => repo.run('git', ['push', 'origin', 'HEAD:refs/for/main']);
  await remote.hook('review', 'proc-receive', command);
  await install(remote);
  expect(await push()).toMatchObject({ exitCode: 0, stderr: expect.stringContaining('refs/review/1') });

  await install(remote, '--uninstall');
  remote.script('proc-receive', command);
  await install(remote);
  expect(await push()).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('exactly one hook') });
  await remote.git('config', 'hook.review.enabled', 'false');
  expect(await push()).toMatchObject({ exitCode: 0, stderr: expect.stringContaining('refs/review/1') });
});

test.for([{}, { timeout: '1m' }])(
  'skipDuring knows a clean revert from a pick of it (%j)',
  async (extras, { repo }) => {
    repo.write('file', '');
    await repo.git('add', 'file');
    await repo.commit();
    await repo.hookcmd('a', { event: 'prepare-commit-msg', command: 'echo ran; :', skipDuring: 'revert', ...extras });
    await install(repo);
    expect((await repo.git('revert', '--no-edit', 'HEAD')).stderr).toBe('');
    await repo.git('switch', '-q', '--detach', 'HEAD^');
    expect((await repo.git('cherry-pick', 'main')).stderr).toBe('ran');
  },
);

for (const [route, keys] of Object.entries({ sh: {}, 'the executor': { timeout: 60 } })) {
  test(`under ${route}, a veto of automatic maintenance puts it off and prints only the hook's own words`, async ({
    repo,
  }) => {
    const packs = async () => (await repo.git('count-objects', '-v')).stdout.match(/^packs: (\d+)/m)[1];
    for (const name of ['a', 'b']) {
      await commitFiles(repo, { [name]: name });
      await repo.git('repack', '-q');
    }
    await repo.config({ 'gc.autoPackLimit': 1, 'gc.autoDetach': false, 'maintenance.strategy': 'gc' });
    await repo.hookcmd('battery', { command: 'echo on battery; false', event: 'pre-auto-gc', ...keys });
    await install(repo);

    expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: 'on battery' });
    expect(await packs()).toBe('2');
    expect((await repo.hookline('run', 'pre-auto-gc')).stderr).toContain('pre-auto-gc failed');
  });
}
