import { existsSync } from 'node:fs';
import { test } from '@hookline/testing';
import { addRemote, install } from '@hookline/testing/install';
import { hasTerminal, onTerminal } from '@hookline/testing/terminal';
import { execaSync } from 'execa';
import { expect } from 'vitest';
import { commitAll } from './copying.ts';

const canMount = execaSync('unshare', ['-m', 'mount', '-t', 'tmpfs', 'none', '/mnt'], { reject: false }).exitCode === 0;

/** A hook on both events that needs a copy, and that would pass anywhere. */
async function needingCopy(repo, files = { a: 'a\n' }) {
  await commitAll(repo, files);
  await addRemote(repo);
  const keys = { event: ['pre-commit', 'pre-push'], command: 'echo ran >&2', view: 'tree', passArgs: false };
  await repo.hookcmd('types', keys);
  await install(repo);
  repo.write('untracked', '');
}

function expectRefusal({ exitCode, stderr }, cause) {
  expect(stderr).toMatch(/cannot make the copy/);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^ran$|^ +at /m);
  expect(exitCode).not.toBe(0);
}

test('without a cache folder, the commit and the push fail with the cause', async ({ repo, sandbox }) => {
  await needingCopy(repo);
  const env = { XDG_CACHE_HOME: sandbox.top.write('a-file', '') };
  const cause = /ENOTDIR.*a-file.*\nhint: .*XDG_CACHE_HOME/;
  expectRefusal(await repo.commit([], { env }), cause);
  expectRefusal(await repo.run('git', ['push', 'origin', 'main'], { env }), cause);
});

test.skipIf(!existsSync('/proc/self'))(
  'a cache folder below /proc is refused, and nothing waits for it',
  async ({ repo }) => {
    await needingCopy(repo);
    await repo.config({ 'hookcmd.types.cache': true });
    const env = { XDG_CACHE_HOME: '/proc/none' };
    expectRefusal(await repo.commit([], { env }), /\/proc\/none/);
    await repo.git('add', 'untracked');
    expect(await repo.commit([], { env })).toMatchObject({ exitCode: 0, stderr: 'ran' });
  },
);

test.skipIf(!canMount)('on a full disk, the commit fails with the cause and frees the space', async ({ repo }) => {
  await needingCopy(repo, { large: 'x'.repeat(8 * 1024 * 1024) });
  const script = `mount -t tmpfs -o size=4m none /mnt; export XDG_CACHE_HOME=/mnt
    git commit -q --allow-empty -m full; status=$?; find /mnt -name large; exit $status`;
  const run = await repo.run('unshare', ['-m', 'sh', '-c', script]);
  expectRefusal(run, /unable to write file large.*\nhint: make room in '\/mnt/s);
  expect(run.stdout).toBe('');
});

test('a filter that fails is named, and the next commit works once it is mended', async ({ repo }) => {
  await needingCopy(repo, { a: 'a\n', '.gitattributes': 'a filter=mine\n' });
  await repo.config({ 'filter.mine.smudge': 'false', 'filter.mine.clean': 'cat', 'filter.mine.required': true });
  expectRefusal(await repo.commit(), /smudge filter mine failed.*\nhint: mend that filter/s);
  await repo.config({ 'filter.mine.smudge': 'cat' });
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: 'ran' });
});

test.skipIf(!hasTerminal)('a terminal is told of a slow copy, and Ctrl-C stops the commit', async ({ repo }) => {
  await needingCopy(repo, { a: 'a\n', '.gitattributes': 'a filter=slow\n' });
  await repo.config({ 'filter.slow.smudge': 'sleep 60; cat', 'filter.slow.clean': 'cat' });
  const terminal = onTerminal(repo, 'git commit -q --allow-empty -m slow');
  await terminal.sees('making a copy');
  terminal.type('\x03');
  const { exitCode, shown } = await terminal.end();
  expect(exitCode).not.toBe(0);
  expect(shown).not.toMatch(/^ran$|cannot make/m);
  await repo.config({ 'filter.slow.smudge': 'cat' });
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: 'ran' });
});
