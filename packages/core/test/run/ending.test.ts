import { bins, test } from '@hookline/testing';
import { isAlive, pidsIn } from '@hookline/testing/processes';
import { expect } from 'vitest';

const event = 'pre-commit';

/** Leaves four processes: the hook, a child, one that ignores signals, and an orphan. */
const FAMILY = `
sleep 600 & echo $! >>pids
(trap '' TERM INT HUP; exec sleep 600) & echo $! >>pids
(sleep 600 & echo $! >>pids)
echo $$ >>pids
wait`;

test('a timeout ends the whole process tree, counts as 124, and the run goes on', async ({ repo }) => {
  await repo.hookcmd('slow', { event, command: repo.program('family', FAMILY), timeout: '2s' });
  await repo.hookcmd('next', { event, command: 'echo next', timeout: '10m' });
  const { exitCode, stderr } = await repo.hookline('run', event);
  expect(exitCode).toBe(124);
  expect(stderr).toMatch(
    /^error: pre-commit hook 'slow' timed out after 2s .*\nnext\n.*\n {2}failed {3}slow \(timed out/,
  );
  expect((await pidsIn(repo, 4)).filter(isAlive)).toEqual([]);
});

test.for(['SIGTERM', 'SIGINT', 'SIGHUP'])('%s leaves no child and starts no further hook', async (signal, { repo }) => {
  await repo.hook('slow', event, repo.program('family', FAMILY));
  await repo.hook('next', event, 'touch next');
  const running = repo.hookline('run', event);
  const pids = await pidsIn(repo, 4);
  running.kill(signal);
  expect((await running).signal).toBe(signal);
  expect(pids.filter(isAlive)).toEqual([]);
  expect(repo.exists('next')).toBe(false);
});

test('a signal reaches every parallel hook, and each may clean up', async ({ repo }) => {
  for (const name of ['a', 'b']) {
    const command = `trap 'echo ${name} cleaned up; exit' TERM; sleep 600 & echo $$ >>pids; wait`;
    await repo.hookcmd(name, { event, command, parallel: true });
  }
  const running = repo.hookline('run', '-j2', event);
  await pidsIn(repo, 2);
  running.kill('SIGTERM');
  const pieces = (await running).stderr.split(/\n(?===> )/);
  expect(pieces.sort()).toEqual(['==> a\na cleaned up', '==> b\nb cleaned up']);
});

test('a hook that passes may leave a process in the background', async ({ repo }) => {
  await repo.hook('daemon', event, 'sleep 600 >/dev/null 2>&1 & echo $! >pids');
  expect((await repo.hookline('run', event)).exitCode).toBe(0);
  const [pid] = await pidsIn(repo, 1);
  expect(isAlive(pid)).toBe(true);
  process.kill(Number(pid));
});

test('`restore` brings back the unstaged edits of a run that was killed', async ({ repo }) => {
  repo.write('file', 'staged\n');
  await repo.git('add', '.');
  repo.write('file', 'staged\nunstaged\n');
  await repo.hookcmd('fixer', { event, fix: true, files: 'file', command: 'kill -9 $PPID #' });
  expect((await repo.run(bins.hookline, ['run', event])).signal).toBe('SIGKILL');
  expect(repo.read('file')).toBe('staged\n');
  expect(await repo.hookline('restore')).toMatchObject({
    exitCode: 0,
    stdout: 'Restored the unstaged changes of file',
  });
  expect(repo.read('file')).toBe('staged\nunstaged\n');
  expect(await repo.hookline('restore')).toMatchObject({ exitCode: 0, stdout: 'Nothing to restore.' });
});
