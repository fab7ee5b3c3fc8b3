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

const gitHook = fc.record({
  name,
  status,
  bare: fc.constantFrom('', '', '', 'true', 'cd', 'cd sub', 'exit 3', 'echo -n a', '../probe x 4'),
  extras: fc.tuple(maybe('enabled', true, true, false)),
});
const hookcmd = fc.record({
  name,
  status,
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

/** The two word a failure to start, and the hint of a fatal error, differently. Times differ too. */
const comparable = ({ exitCode, stdout, stderr }) => ({
  exitCode,
  stdout,
  stderr: stderr
    .replace(/(cannot start).*(\nerror: .* failed .*)?/g, '$1')
    .replace(/(, | \()\d+\.\ds\)$/gm, (_, before) => (before === ', ' ? ')' : ''))
    .replace(/^(hint: | +)/gm, ''),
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
  const input = sandbox.top.write('input', rewritten);
  const starts = countNodeStarts(sandbox);
  const base = repo.read('.git/config');
  let inShell = 0;
  const check = async (generated) => {
    const { event, env } = generated;
    repo.write('.git/config', base + configOf(generated));
    const fire = async () => comparable(await repo.run(`.git/hooks/${event}`, ARGS[event], { env, input: rewritten }));
    const cold = await fire();
    starts();
    expect(await fire()).toEqual(cold);
    if (starts() === 0) inShell += 1;
    const stdin = event === 'post-rewrite' ? [`--to-stdin=${input}`] : [];
    const run = comparable(
      await repo.run(process.execPath, [bins.hookline, 'run', ...stdin, event, '--', ...ARGS[event]], { env }),
    );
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
  const outcome = async (file, args) => {
    await repo.git('read-tree', '-u', '--reset', staged);
    const run = comparable(await repo.run(file, args));
    return [run, (await repo.git('ls-files', '--stage')).stdout, (await repo.git('diff')).stdout];
  };
  const check = async (hooks) => {
    const sections = hooks.map(({ does, keys }, at) =>
      section(`hookcmd "h${at}"`, [['event', 'pre-commit'], ['command', `${start}; ${does}; : `], ...keys]),
    );
    repo.write('.git/config', base + sections.join(''));
    const run = await outcome(process.execPath, [bins.hookline, 'run', 'pre-commit']);
    starts();
    expect(await outcome('.git/hooks/pre-commit', [])).toEqual(run);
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
