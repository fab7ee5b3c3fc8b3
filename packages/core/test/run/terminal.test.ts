import { test, until } from '@hookline/testing';
import { install } from '@hookline/testing/install';
import { awaitFile, isAlive, pidsIn } from '@hookline/testing/processes';
import { HOOKLINE, hasTerminal, onTerminal } from '@hookline/testing/terminal';
import { describe, expect } from 'vitest';

const event = 'pre-commit';
const RUN = `${HOOKLINE} run ${event}`;

describe.skipIf(!hasTerminal)('on a terminal', () => {
  test('a serial hook keeps the terminal, and only an interactive one reads from it', async ({ repo }) => {
    await repo.hookcmd('plain', { event, command: 'test -t 2 && ! test -t 0' });
    await repo.hookcmd('asks', { event, command: 'echo name?; read name; echo "hello $name"', interactive: true });
    const terminal = onTerminal(repo, `${RUN} </dev/null`);
    await terminal.sees('name?');
    terminal.type('you\n');
    expect(await terminal.end()).toEqual({ exitCode: 0, shown: expect.stringContaining('hello you') });
  });

  test.for([
    ['y\n', true],
    ['\n', false],
    ['\x04', false],
  ])('hook.runHookDir = interactive asks, and takes %j', async ([keys, runs], { repo }) => {
    await repo.config({ 'hook.runHookDir': 'interactive' });
    repo.script(event, 'touch ran');
    const terminal = onTerminal(repo, RUN);
    await terminal.sees('[y/N]');
    terminal.type(keys);
    expect((await terminal.end()).exitCode).toBe(0);
    expect(repo.exists('ran')).toBe(runs);
  });

  test('a slow hook is named while it runs', async ({ repo }) => {
    await repo.hookcmd('slow', { event, command: awaitFile('go') });
    const terminal = onTerminal(repo, RUN);
    await terminal.sees('hookline: running');
    repo.write('go', '');
    expect(await terminal.end()).toEqual({ exitCode: 0, shown: "hookline: running pre-commit hook 'slow'\n" });
  });

  test('slow parallel hooks are each listed with their time, and the list is gone at the end', async ({ repo }) => {
    for (const name of ['a', 'b', 'c']) await repo.hookcmd(name, { event, command: awaitFile('go'), parallel: true });
    const terminal = onTerminal(repo, `${RUN} -j3`, { NO_COLOR: '1' });
    await terminal.sees('running  c (');
    repo.write('go', '');
    const { shown } = await terminal.end();
    expect(shown).toMatch(/ {2}running {2}a \(\d+\.\ds\)\n {2}running {2}b \(.*\n {2}running {2}c \(/);
    expect(shown.endsWith('\r\x1b[K')).toBe(true);
    expect(shown.split('\n').length).toBe(shown.split('\x1b[A').length);
  });

  test.for([
    [{}, '1 1'],
    [{ NO_COLOR: '1' }, ' '],
    [{ FORCE_COLOR: '0' }, '0 1'],
  ])('with %j, a hookcmd whose output is held back is told %j about colours', async ([env, told], { repo }) => {
    const command = 'echo "$FORCE_COLOR $CLICOLOR_FORCE" >>told';
    for (const name of ['a', 'b']) await repo.hookcmd(name, { event, command, parallel: true });
    await repo.hookcmd('serial', { event, command: 'echo "$CLICOLOR_FORCE" >>told' });
    await onTerminal(repo, `${RUN} -j2`, env).end();
    expect(repo.read('told')).toBe(`${told}\n${told}\n\n`);
  });

  test('a run in which everything was skipped says so', async ({ repo }) => {
    await repo.hookcmd('docs', { event, command: 'true', files: '*.md' });
    expect(await onTerminal(repo, RUN, { NO_COLOR: '1' }).end()).toEqual({
      exitCode: 0,
      shown: 'hookline: pre-commit ran no hook\n  skipped  docs (no files match)\n',
    });
  });

  test("paths for pre-commit, and a hook's name for an event, point to check", async ({ repo }) => {
    await repo.hookcmd('lint', { event, command: 'true' });
    const shown = async (command) => (await onTerminal(repo, command).end()).shown;
    expect(await shown(`${RUN} -- a.ts`)).toContain('`hookline check a.ts`');
    expect(await shown(`${RUN} a.ts`)).toContain('`hookline check <path>...`');
    expect(await shown(RUN.replace(event, 'lint'))).toContain('`hookline check --only lint`');
  });

  test('check lists the hooks that run, and they and its diff keep their colours', async ({ repo }) => {
    repo.write('a.txt', 'old\n');
    const command = `${awaitFile('"$HOME/go"')}; echo "colour $FORCE_COLOR"; echo new >a.txt; :`;
    await repo.hookcmd('format', { event, command, files: '*.txt', fix: true });
    const terminal = onTerminal(repo, `${HOOKLINE} check`);
    await terminal.sees('running\x1b[0m  format (');
    repo.sandbox.home.write('go', '');
    const { exitCode, shown } = await terminal.end();
    expect(exitCode).toBe(1);
    expect(shown).toContain('==> format\x1b[0m\ncolour 1\n');
    expect(shown).toContain('\x1b[32m+new\x1b[0m');
  });

  test('the progress line erases no output that lacks a final line break', async ({ repo }) => {
    await repo.hookcmd('a', { event, command: `${awaitFile('go')}; printf unfinished`, parallel: true });
    await repo.hookcmd('b', { event, command: awaitFile('end'), parallel: true });
    const terminal = onTerminal(repo, `${RUN} -j2`, { NO_COLOR: '1' });
    await terminal.sees('running  b');
    repo.write('go', '');
    await terminal.sees('unfinished');
    repo.write('end', '');
    expect((await terminal.end()).shown).toContain('unfinished\n');
  });

  test("a listing spells out the control characters in a team hook's name", async ({ repo }) => {
    repo.write('.hookline.gitconfig', '[hook "a\x1b[2J"]\nevent = pre-commit\ncommand = true\n');
    expect((await onTerminal(repo, `${HOOKLINE} list ${event}`).end()).shown).toContain('\tteam/a\\x1b[2J\n');
  });

  test('a failed run ends with the hook, its file and the way to skip it', async ({ repo }) => {
    await repo.hookcmd('my lint', { event, command: 'false' });
    expect((await onTerminal(repo, RUN).end()).shown).toContain('\x1b[31merror:');
    const { exitCode, shown } = await onTerminal(repo, RUN, { NO_COLOR: '1' }).end();
    expect(exitCode).toBe(1);
    expect(shown).toMatch(/error: pre-commit hook 'my lint' failed \(defined in .*\.git\/config\)\n/);
    expect(shown).toMatch(/hint: to skip it once: HOOKLINE_SKIP='my lint' git \.\.\.\n$/);
  });

  test('Ctrl-C ends everything, and leaves the terminal as it was', async ({ repo }) => {
    await repo.hookcmd('slow', {
      event,
      command: 'stty -echo </dev/tty; sleep 600 & echo $! >>pids; echo $$ >>pids; wait',
    });
    await repo.hookcmd('next', { event, command: 'touch next' });
    const terminal = onTerminal(repo, `trap : INT; stty -g >before; ${RUN}; echo $? >status; stty -g >after`);
    const pids = await pidsIn(repo, 2);
    terminal.type('\x03');
    await terminal.end();
    expect(repo.read('status')).toBe('130\n');
    expect(repo.read('after')).toBe(repo.read('before'));
    expect(pids.filter(isAlive)).toEqual([]);
    expect(repo.exists('next')).toBe(false);
  });

  test('on the fast path, Ctrl-C ends the jobs of a hook that catches it, and no other hook starts', async ({
    repo,
  }) => {
    await repo.hookcmd('slow', { event, command: 'trap exit INT; sleep 600 & echo $! $PPID | xargs -n1 >pids; wait' });
    await repo.hookcmd('next', { event, command: 'touch next' });
    await install(repo);
    const terminal = onTerminal(repo, `exec sh -mc 'trap : INT; git commit --allow-empty -m x; ${awaitFile('go')}'`);
    const pids = await pidsIn(repo, 2);
    terminal.type('\x03');
    await until(() => !pids.some(isAlive));
    repo.write('go', '');
    await terminal.end();
    expect(repo.exists('next')).toBe(false);
  });

  test('Ctrl-C at the question runs nothing', async ({ repo }) => {
    await repo.config({ 'hook.runHookDir': 'interactive' });
    repo.script(event, 'touch ran');
    const terminal = onTerminal(repo, `exec ${RUN}`);
    await terminal.sees('[y/N]');
    terminal.type('\x03');
    expect((await terminal.end()).exitCode).toBe(130);
    expect(repo.exists('ran')).toBe(false);
  });
});

test('with no terminal nothing is asked: the script is skipped aloud, and an interactive hook reads nothing', async ({
  repo,
}) => {
  await repo.config({ 'hook.runHookDir': 'interactive' });
  await repo.hookcmd('asks', { event, command: 'read name || echo nothing', interactive: true });
  repo.script(event, 'touch ran');
  const { exitCode, stderr } = await repo.run('sh', ['-c', RUN], { detached: true, input: 'y\n' });
  expect(exitCode).toBe(0);
  expect(stderr).toMatch(/^nothing\nwarning: skipping .*no terminal/);
  expect(repo.exists('ran')).toBe(false);
});
