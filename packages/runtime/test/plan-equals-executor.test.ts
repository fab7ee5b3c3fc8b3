import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { bins, test } from '@hookline/testing';
import { commitFiles, countNodeStarts, install } from '@hookline/testing/install';
import fc from 'fast-check';
import { expect } from 'vitest';

const NAMES = ['a', 'b c', "it's", '$(x)', 'ü#1'];
const name = fc.constantFrom(...NAMES);
const status = fc.constantFrom(0, 0, 0, 1, 2, 5);
const maybe = (key, ...values) =>
  fc.option(
    fc.constantFrom(...values).map((value) => [key, value]),
    { freq: 2, nil: undefined },
  );

const UNSTARTABLE = ['cd', 'missing word', '../input', '../crlf', '../crlf word'];

const gitHook = fc.record({
  name,
  status,
  bare: fc.constantFrom('', '', '', 'true', 'cd sub', 'exit 3', 'echo -n a', '../probe x 4', ...UNSTARTABLE),
  extras: fc.tuple(maybe('enabled', true, true, false)),
});
const hookcmd = fc.record({
  name,
  status,
  bare: fc.oneof({ weight: 4, arbitrary: fc.constant('') }, fc.constantFrom(...UNSTARTABLE)),
  spelling: fc.constantFrom('section', 'section', 'list', 'numbered'),
  extras: fc.tuple(
    maybe('order', 1, 500, 999),
    maybe('after', 'a', 'b c'),
    maybe('error', 'stop', 'ignore', 'continue'),
    maybe('dir', 'sub', 'sub/', '.', 'missing'),
    maybe('env', 'V=$(x) \'"', 'V', 'V='),
    maybe('branch', 'main', 'm*', '*', 'other/*'),
    maybe('skipDuring', 'merge', 'rebase'),
    maybe('files', '*.js', '*', ':!*.js', 'sub', '*.none'),
    maybe('passFiles', true, false),
    maybe('commit-msg-skip', true, false),
    maybe('interactive', true),
    maybe('passArgs', false),
  ),
});
const scenario = fc.record({
  event: fc.constantFrom('pre-commit', 'commit-msg', 'post-rewrite', 'pre-rebase'),
  gitHooks: fc.array(gitHook, { maxLength: 2 }),
  hookcmds: fc.uniqueArray(hookcmd, { minLength: 1, maxLength: 4, selector: (hook) => hook.name }),
  settings: fc.tuple(maybe('runHookDir', 'yes', 'warn', 'no'), maybe('order', 'config')),
  env: fc.constantFrom(
    {},
    {},
    {},
    {},
    { HOOKLINE_VERBOSE: '1' },
    { HOOKLINE: '0' },
    { HOOKLINE_SKIP: "a, it's" },
    { GIT_REFLOG_ACTION: 'merge x' },
  ),
});

const quoted = (text) => `"${String(text).replace(/[\\"]/g, '\\$&')}"`;
const section = (head, pairs) =>
  `[${head}]\n${pairs
    .filter(Boolean)
    .map(([key, value]) => `${key} = ${quoted(value)}\n`)
    .join('')}`;

function configOf({ event, gitHooks, hookcmds, settings }) {
  const command = (hook) => ['command', hook.bare || `"$PROBE" ${NAMES.indexOf(hook.name)} ${hook.status}`];
  const subscribe = (hook) =>
    ({
      section: section(`hookcmd ${quoted(hook.name)}`, [['event', event]]),
      list: section(`hook "${event}"`, [['command', hook.name]]),
      numbered: section('hook', [[event, `010:${hook.name}`]]),
    })[hook.spelling];
  return [
    section('hook', settings),
    ...gitHooks.map((hook) => section(`hook ${quoted(hook.name)}`, [['event', event], command(hook), ...hook.extras])),
    ...hookcmds.map(
      (hook) => subscribe(hook) + section(`hookcmd ${quoted(hook.name)}`, [command(hook), ...hook.extras]),
    ),
  ].join('');
}

const runInShell = (repo, event, args = [], options = {}) => repo.run(`.git/hooks/${event}`, args, options);

/** Calls the entry as a trampoline does that hands over the whole event. */
function runInExecutor(repo, event, args = [], options = {}) {
  const entry = [join(bins.hookline, '../hook.cjs'), 'run', '.git/hookline', `.git/hooks/${event}`, event, 'old'];
  return repo.run(process.execPath, [...entry, ...args], options);
}

/** Only the times may differ. Without /proc, `sh` gives none. */
const comparable = ({ exitCode, stdout, stderr }) => ({
  exitCode,
  stdout,
  stderr: stderr.replace(/, \d+\.\ds(?=\)$)| \(\d+\.\ds\)$/gm, ''),
});

test('a compiled plan does what the executor does', async ({ repo, sandbox }) => {
  sandbox.env.V = 'outer';
  sandbox.env.PROBE = sandbox.top.program('probe', 'printf "[%s]" "$(pwd -P)" "${V-unset}" "$@"; cat; echo; exit "$2"');
  await commitFiles(repo, { 'old.js': '' });
  await commitFiles(repo, { 'a b.js': '', '-dash.txt': '', 'sub/"q".js': '', 'sub/ü.txt': '' });
  const rewritten = `${(await repo.git('rev-parse', 'HEAD^', 'HEAD')).stdout.replace('\n', ' ')}\n`;
  await repo.git('reset', '-q', '--soft', 'HEAD^');
  const ARGS = { 'pre-commit': [], 'commit-msg': ['.git/MSG'], 'post-rewrite': ['amend'], 'pre-rebase': ['a b', '*'] };
  for (const event of Object.keys(ARGS)) repo.script(event, '"$PROBE" script 0 "$@"');
  await install(repo);
  sandbox.top.write('input', 'not executable');
  chmodSync(sandbox.top.write('crlf', '#!/bin/sh\r\n'), 0o755);
  const starts = countNodeStarts(sandbox);
  const base = repo.read('.git/config');
  let inShell = 0;
  const check = async (generated) => {
    const { event, env } = generated;
    repo.write('.git/config', base + configOf(generated));
    const fire = async () => comparable(await runInShell(repo, event, ARGS[event], { env, input: rewritten }));
    const cold = await fire();
    starts();
    expect(await fire()).toEqual(cold);
    if (starts() === 0) inShell += 1;
    const run = comparable(await runInExecutor(repo, event, ARGS[event], { env, input: rewritten }));
    expect(cold).toEqual(run);
  };
  await fc.assert(fc.asyncProperty(scenario, check), { seed: 255, numRuns: 40, endOnFailure: true });
  expect(inShell).toBeGreaterThan(25);
});

const fixer = fc.record({
  does: fc.constantFrom(
    'fix',
    'fix',
    'fix; exit 1',
    'fix; git add -- $all; exit 1',
    'fix; git add -- $all',
    'rm $all',
    'chmod +x $all',
    'true',
  ),
  keys: fc.tuple(
    fc.constantFrom(['files', '*.js'], ['files', '*'], ['files', 'same.js'], undefined),
    fc.constantFrom(['fix', true], ['fix', true], undefined),
    maybe('dir', 'sub'),
    maybe('passFiles', false),
  ),
});

test('a compiled plan stages what the executor stages', async ({ repo, sandbox }) => {
  await commitFiles(repo, { 'same.js': 'good\n', 'sub/gone.js': '', 'sub/idle.js': 'bad\n' });
  for (const name of ['same.js', 'a b.txt', 'sub/new.js', 'sub/"q".js']) repo.write(name, 'bad\n');
  await repo.git('add', '-A');
  await repo.git('rm', '-q', 'sub/gone.js');
  const staged = (await repo.git('write-tree')).stdout;
  await install(repo);
  sandbox.env.HOOKLINE_VERBOSE = '1';
  const starts = countNodeStarts(sandbox);
  const base = repo.read('.git/config');
  const start = 'all=$(ls *.js); fix() { for f in $all; do echo good >$f; done; }';
  let inShell = 0;
  const outcome = async (runIn) => {
    await repo.git('read-tree', '-u', '--reset', staged);
    const run = comparable(await runIn(repo, 'pre-commit'));
    return [run, (await repo.git('ls-files', '--stage')).stdout, (await repo.git('diff')).stdout];
  };
  const check = async (hooks) => {
    const sections = hooks.map(({ does, keys }, at) =>
      section(`hookcmd "h${at}"`, [['event', 'pre-commit'], ['command', `${start}; ${does}; : `], ...keys]),
    );
    repo.write('.git/config', base + sections.join(''));
    const run = await outcome(runInExecutor);
    starts();
    expect(await outcome(runInShell)).toEqual(run);
    // One start compiles the plan.
    if (starts() <= 1) inShell += 1;
  };
  await fc.assert(fc.asyncProperty(fc.array(fixer, { minLength: 1, maxLength: 2 }), check), {
    seed: 13,
    numRuns: 25,
    endOnFailure: true,
  });
  expect(inShell).toBeGreaterThan(12);
});

const push = fc.record({
  updates: fc.uniqueArray(fc.constantFrom('forward', 'created', 'deleted', 'forced', 'older', 'tag'), {
    minLength: 1,
    maxLength: 2,
  }),
  edit: fc.constantFrom(undefined, undefined, undefined, 'a b.js', 'untracked.js'),
  hooks: fc.array(
    fc.record({
      status,
      keys: fc.tuple(
        maybe('files', '*.js', '*', 'sub', 'gone.js', '*.none'),
        maybe('passFiles', false),
        maybe('passArgs', false),
        maybe('dir', 'sub'),
        maybe('branch', 'main', 'topic', 'main'),
        maybe('view', 'worktree', 'files'),
        maybe('error', 'stop', 'ignore'),
      ),
    }),
    { minLength: 1, maxLength: 2 },
  ),
});

test('a compiled plan judges a push as the executor does', async ({ repo, sandbox }) => {
  sandbox.env.PROBE = sandbox.top.program('probe', 'printf "[%s]" "$@"; ls; cat ./*.js - 2>&1; exit "$1"');
  sandbox.env.HOOKLINE_VERBOSE = '1';
  await commitFiles(repo, { 'gone.js': 'old\n', 'sub/same.js': 'same\n' });
  await repo.git('update-ref', 'refs/remotes/origin/main', 'HEAD');
  await commitFiles(repo, { 'a b.js': 'one\n', 'sub/ü.txt': '' });
  await repo.git('rm', '-q', 'gone.js');
  await commitFiles(repo, { 'a b.js': 'two\n', '-dash.js': '', 'sub/"q".js': '' });
  const [head, older, remote] = (await repo.git('rev-parse', 'HEAD', 'HEAD~', 'HEAD~2')).stdout.split('\n');
  const none = '0'.repeat(head.length);
  const LINES = {
    forward: `refs/heads/main ${head} refs/heads/main ${remote}`,
    created: `refs/heads/main ${head} refs/heads/topic ${none}`,
    deleted: `(delete) ${none} refs/heads/topic ${remote}`,
    forced: `refs/heads/main ${head} refs/heads/other ${'1'.repeat(head.length)}`,
    older: `HEAD~ ${older} refs/heads/main ${remote}`,
    tag: `refs/tags/v1 ${remote} refs/tags/v1 ${none}`,
  };
  await install(repo);
  const starts = countNodeStarts(sandbox);
  const base = repo.read('.git/config');
  const args = ['origin', '../remote.git'];
  let inShell = 0;
  const check = async ({ updates, edit, hooks }) => {
    const sections = hooks.map(({ status, keys }, at) =>
      section(`hookcmd "h${at}"`, [['event', 'pre-push'], ['command', `"$PROBE" ${status}`], ...keys]),
    );
    repo.write('.git/config', base + sections.join(''));
    await repo.git('stash', '-qu');
    if (edit) repo.write(edit, 'not pushed\n');
    const input = updates.map((name) => `${LINES[name]}\n`).join('');
    const run = await runInExecutor(repo, 'pre-push', args, { input });
    starts();
    expect(comparable(await runInShell(repo, 'pre-push', args, { input }))).toEqual(comparable(run));
    // One start compiles the plan.
    if (starts() <= 1) inShell += 1;
  };
  await fc.assert(fc.asyncProperty(push, check), { seed: 7, numRuns: 40, endOnFailure: true });
  expect(inShell).toBeGreaterThan(12);
});
