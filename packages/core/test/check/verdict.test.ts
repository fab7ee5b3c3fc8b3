import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { bins, test, until } from '@hookline/testing';
import { awaitFile } from '@hookline/testing/processes';
import { expect } from 'vitest';
import { formatDiagnostic } from '../../src/index.ts';
import { asJson, commitFiles, event, hooklineWith, indexOf, UPPER, withoutTimes } from './project.ts';

const teamHook = (name, lines) => `[hookcmd "${name}"]\n\tevent = pre-commit\n\t${lines.join('\n\t')}\n`;

test('a fix hook that would change a file fails with the diff, and the next hook reads the file as it is', async ({
  repo,
}) => {
  await commitFiles(repo, { 'a.txt': 'small\n', 'b.txt': 'BIG\n' });
  await repo.hookcmd('format', { event, command: UPPER, files: '*.txt', fix: true });
  await repo.hookcmd('show', { event, command: 'pwd; cat', files: 'a.txt' });
  const index = indexOf(repo);
  const { exitCode, stdout, stderr } = await repo.hookline('check', '--all');
  expect(exitCode).toBe(1);
  expect(stdout).toBe('');
  expect(repo.read('a.txt')).toBe('small\n');
  expect(indexOf(repo)).toEqual(index);
  expect(
    withoutTimes(stderr)
      .replace(/^index .*\n/m, '')
      .split('\n'),
  ).toEqual([
    '==> format',
    'diff --git a/a.txt b/a.txt',
    '--- a/a.txt',
    '+++ b/a.txt',
    '@@ -1 +1 @@',
    '-small',
    '+SMALL',
    `error: pre-commit hook 'format' would change 'a.txt' (defined in .git/config)`,
    '==> show',
    repo.dir,
    'small',
    'hookline: check failed (pre-commit, 2 files)',
    '  failed   format (would change 1 file, TIME)',
    '  passed   show (TIME)',
    'hint: to make the changes, run `hookline fix --all`',
  ]);
});

test('a fix hook that changes a file and still fails is told from one that a fix would mend', async ({ repo }) => {
  await commitFiles(repo, { 'a.txt': 'small\n' });
  await repo.hookcmd('lint', { event, command: `${UPPER} "$@"; exit 3 #`, files: '*.txt', fix: true });
  const { stdout, stderr } = await repo.hookline('check', '--all', '--json');
  expect(stderr).toContain('  failed   lint (exit 3, would change 1 file, ');
  expect(JSON.parse(stdout).hooks).toMatchObject([{ status: 3, reason: 'exit 3', changed: ['a.txt'] }]);
  expect((await repo.hookline('fix', '--all')).stderr).toContain('  failed   lint (exit 3, changed 1 file, ');
});

test('the hint works as it is typed, and leaves --trust out for the reader of a CI log', async ({ repo }) => {
  await commitFiles(repo, { '.hookline.gitconfig': teamHook('lint', ['command = false']), 'a b.ts': '' });
  const hint = async (CI) => (await hooklineWith(repo, { CI }, 'check', '--trust', 'a b.ts')).stderr.split('\n').at(-1);
  expect(await hint('')).toBe("hint: to try it again, run `hookline check --only team/lint --trust 'a b.ts'`");
  expect(await hint('true')).toBe("hint: to try it again, run `hookline check --only team/lint 'a b.ts'`");
});

test('the hint for a missing tool is to install it', async ({ repo }) => {
  await repo.hookcmd('lint', { event, command: 'no-such-tool --fix' });
  expect(await repo.hookline('check')).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('hint: a command was not found'),
  });
});

test('an untracked and an ignored file are judged, and left alone', async ({ repo }) => {
  await commitFiles(repo, { '.gitignore': 'node_modules\n' });
  const files = ['new.txt', 'node_modules/p/a.txt'];
  for (const path of files) repo.write(path, 'small\n');
  await repo.hookcmd('format', { event, command: UPPER, files: '*.txt', fix: true });
  expect(await asJson(repo, 'check', ...files)).toMatchObject({
    exitCode: 1,
    hooks: [{ outcome: 'failed', changed: files }],
  });
  expect(files.map((path) => repo.read(path))).toEqual(['small\n', 'small\n']);
});

test('fix hooks that overlap each answer for their own files', async ({ repo }) => {
  await commitFiles(repo, { 'a.txt': 'a', 'b.md': 'B' });
  await repo.config({ 'hook.jobs': 2 });
  const both = { event, fix: true, parallel: true };
  await repo.hookcmd('text', {
    ...both,
    command: `echo >a.txt; touch ~/one; ${awaitFile('~/two')}; :`,
    files: '*.txt',
  });
  await repo.hookcmd('docs', { ...both, command: `${awaitFile('~/one')}; touch ~/two; :`, files: '*.md' });
  const { hooks } = await asJson(repo, 'check', '--all');
  expect(hooks).toMatchObject([
    { outcome: 'failed', changed: ['a.txt'] },
    { outcome: 'passed', changed: [] },
  ]);
});

test('the change of a hook without fix is taken back, with a warning', async ({ repo }) => {
  await commitFiles(repo, { 'a.txt': 'small\n' });
  await repo.hookcmd('careless', { event, command: 'git rm -qf', files: '*.txt' });
  await repo.hookcmd('format', { event, command: 'grep small', files: '*.txt', fix: true });
  const { exitCode, stderr } = await repo.hookline('check', '--all');
  expect(exitCode).toBe(0);
  expect(stderr).toContain("warning: hook 'careless' would change 'a.txt'");
});

test.for(['SIGKILL', 'SIGTERM'])('a check that dies of %s leaves the work tree as it was', async (signal, { repo }) => {
  await commitFiles(repo, { 'a.txt': 'small\n' });
  const command = `echo broken >a.txt; touch "$HOME/began"; ${awaitFile('"$HOME/end"')}; touch "$HOME/ended"; :`;
  await repo.hookcmd('format', { event, command, files: '*.txt', fix: true });
  const { home } = repo.sandbox;
  const child = spawn(process.execPath, [bins.hookline, 'check', '--all'], { ...repo.context, stdio: 'ignore' });
  await until(() => home.exists('began'));
  child.kill(signal);
  expect(await once(child, 'exit')).toEqual([null, signal]);
  expect((await repo.git('status', '--porcelain')).stdout).toBe('');
  home.write('end', '');
  if (signal === 'SIGKILL') await until(() => home.exists('ended'));
});

test('a hook that waits for approval fails the check, and --trust runs it without approving it', async ({ repo }) => {
  await commitFiles(repo, { '.hookline.gitconfig': teamHook('lint', ['command = true']) });
  await repo.hook('own', event, 'true');
  expect((await repo.hookline('check', '--trust')).exitCode).toBe(0);
  expect(await asJson(repo, 'check')).toMatchObject({
    exitCode: 1,
    hooks: [{ skipped: null }, { skipped: 'unapproved' }],
  });
  expect((await repo.hookline('check', '--only', 'own')).exitCode).toBe(0);
  expect((await hooklineWith(repo, { HOOKLINE_SKIP: 'lint' }, 'check')).exitCode).toBe(0);
});

test.for([
  ['cannot be parsed', '[hookcmd "lint\n'],
  ['has a hook without a command', teamHook('lint', [])],
  ['has a bad value', teamHook('lint', ['command = true', 'timeout = soon'])],
])('a team file that %s fails the check, though the other hooks pass', async ([, text], { repo }) => {
  repo.write('.hookline.gitconfig', text);
  await repo.hook('own', event, 'true');
  const { exitCode, hooks, errors } = await asJson(repo, 'check', '--trust');
  expect(exitCode).toBe(1);
  expect(hooks.map(({ outcome }) => outcome)).toEqual(['passed']);
  expect(errors.length).toBe(1);
});

test('no hook, or a broken one, is no pass, and the hooks-directory script does not count', async ({ repo }) => {
  repo.script(event, 'true');
  expect(await repo.hookline('check')).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('no configured hook'),
  });
  await repo.hookcmd('lint', { event, command: 'true', timeout: 'soon' });
  expect(await repo.hookline('check')).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("bad value 'soon'"),
  });
});

test('HOOKLINE=0 does not turn a check green, and HOOKLINE_SKIP and error = ignore do', async ({ repo }) => {
  await repo.hookcmd('lint', { event, command: 'exit 3' });
  await repo.hookcmd('spell', { event, command: 'false', error: 'ignore' });
  expect((await hooklineWith(repo, { HOOKLINE: '0' }, 'check')).exitCode).toBe(1);
  expect((await hooklineWith(repo, { HOOKLINE_SKIP: 'lint' }, 'check')).exitCode).toBe(0);
});

test('a hook that calls check does not start itself without end', async ({ repo }) => {
  await repo.hookcmd('again', { event, command: `'${process.execPath}' '${bins.hookline}' check` });
  expect(await repo.hookline('check')).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('runs that hook again'),
  });
});

test("each commit's message is checked, but not that of the merge that CI makes", async ({ repo }) => {
  await commitFiles(repo, {}, 'before the rule');
  await repo.git('checkout', '-q', '-b', 'topic');
  for (const message of ['feat: one', 'oops', 'feat: two']) await commitFiles(repo, {}, message);
  const { stdout: id } = await repo.git('rev-parse', 'HEAD^');
  await repo.git('checkout', '-q', '--detach', 'main');
  await repo.git('merge', '-q', '--no-ff', '-m', 'Merge for the pull request', 'topic');
  await repo.hookcmd('form', { event: 'commit-msg', command: 'grep -q ^feat:' });
  const args = ['check', '--event', 'commit-msg', '--from'];
  const { exitCode, stdout, stderr } = await repo.hookline(...args, 'main', '--json');
  expect(JSON.parse(stdout)).toMatchObject({ commitCount: 3, hooks: [{ commits: [{ id, subject: 'oops' }] }] });
  expect(exitCode).toBe(1);
  expect(stderr).toContain(`'form' failed on ${id.slice(0, 10)} "oops"`);
  expect(await asJson(repo, ...args, 'HEAD')).toMatchObject({ exitCode: 0, hooks: [{ skipped: 'no-commits' }] });
});

test('fix runs only the fix hooks, on the files on disk, and stages nothing', async ({ repo }) => {
  await commitFiles(repo, { 'a.txt': 'A\n', 'untouched.txt': 'small\n' });
  repo.write('a.txt', 'edited\n');
  repo.write('b.txt', 'BIG\n');
  await repo.hookcmd('lint', { event, command: 'false' });
  expect((await repo.hookline('fix')).exitCode).toBe(1);
  await repo.hookcmd('format', { event, command: UPPER, files: '*.txt', fix: true });
  const index = indexOf(repo);
  const { exitCode, stdout, stderr } = await repo.hookline('fix', '--json');
  expect(withoutTimes(stderr)).toBe('hookline: fix done (pre-commit, 2 files)\n  fixed    format (1 file, TIME)');
  expect(JSON.parse(stdout).hooks).toMatchObject([{ name: 'format', outcome: 'fixed', changed: ['a.txt'] }]);
  expect(exitCode).toBe(0);
  expect(repo.read('a.txt')).toBe('EDITED\n');
  expect(repo.read('untouched.txt')).toBe('small\n');
  expect(indexOf(repo)).toEqual(index);
  expect((await repo.hookline('fix', '--only', 'lint')).stderr).toContain('does not have `fix = true`');
});

test.for([[['--all']], [['--event', 'commit-msg', '--from', 'HEAD~']]])(
  'without a home to write to, check %j runs in the temporary folder',
  async ([args], { repo, sandbox }) => {
    await commitFiles(repo, { a: 'a\n' });
    await commitFiles(repo, { a: 'b\n' });
    const command = 'case $(pwd -P) in */hookline-copies-*) echo temporary;; esac #';
    await repo.hookcmd('where', { event: [event, 'commit-msg'], command, cache: true });
    const home = sandbox.top.write('a-file', '');
    const env = { HOME: home, XDG_CACHE_HOME: '', XDG_STATE_HOME: '' };
    const { exitCode, stderr } = await hooklineWith(repo, env, 'check', '--trust', ...args);
    expect(exitCode).toBe(0);
    expect(stderr).toMatch(/^temporary$/m);
  },
);

const STRANGER = ['--reuid=54321', '--regid=54321', '--clear-groups'];
const canSwitchUser = spawnSync('setpriv', [...STRANGER, process.execPath, bins.hookline, '--version']).status === 0;

test.skipIf(!canSwitchUser).for([[undefined], ['closed']])(
  'check runs for a user id without an account, whose home is %s',
  async ([home], { repo, sandbox }) => {
    await commitFiles(repo, { a: 'a\n', '.hookline.gitconfig': `[hook "hi"]\nevent = ${event}\ncommand = echo hi\n` });
    await repo.run('chown', ['-R', '54321', sandbox.top.path()]);
    await repo.run('mkdir', ['-m', '700', sandbox.top.path('closed')]);
    const unset = ['HOME', 'XDG_CACHE_HOME', 'XDG_STATE_HOME', 'XDG_CONFIG_HOME'].flatMap((name) => ['-u', name]);
    const start = [
      'env',
      ...unset,
      ...(home ? [`HOME=${sandbox.top.path(home)}`] : []),
      process.execPath,
      bins.hookline,
    ];
    const { exitCode, stderr } = await repo.run('setpriv', [...STRANGER, ...start, 'check', '--trust', '--all']);
    expect(exitCode).toBe(0);
    expect(stderr).toMatch(/^hi$/m);
  },
);

test("Git's advice keeps its indentation, and shows no escape for it", () => {
  expect(formatDiagnostic('fatal', { message: 'call:\n\tgit config' }, false)).toBe('fatal: call:\n    git config\n');
});
