import { readdirSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { execute } from '@hookline/executor';
import { plainHook } from '@hookline/model';
import { hasProc, test, until } from '@hookline/testing';
import { awaitFile, isAlive, pidsIn } from '@hookline/testing/processes';
import { expect } from 'vitest';

const hook = (name, command, keys = {}) => ({
  ...plainHook({ kind: 'hookcmd', name, command, scope: 'command', origin: 'test' }),
  ...keys,
});
const parallel = true;

async function run(folder, hooks, options = {}) {
  const output = new PassThrough();
  const printed = text(output);
  const plan = { event: 'pre-commit', hooks, gitJobs: 1, jobs: 2, warnings: [] };
  const execution = await execute(plan, { ...folder.context, output, ...options });
  output.end();
  return { ...execution, output: await printed };
}

test('the statuses are or-ed, without those that are ignored', async ({ repo }) => {
  const hooks = [hook('a', 'exit 1'), hook('b', 'exit 4'), hook('c', 'exit 2', { error: 'ignore' })];
  expect((await run(repo, hooks)).status).toBe(5);
});

test('arguments stay text, and every hook reads stdin from its start', async ({ repo }) => {
  const hooks = ['a', 'b'].map((name) => hook(name, 'cat; printf "[%s]"'));
  const options = { args: ['$(x) *', ''], stdin: { file: repo.write('input', 'line\n') } };
  expect((await run(repo, hooks, options)).output).toBe('line\n[$(x) *][]'.repeat(2));
});

test.for([
  ['./missing', {}, "cannot start './missing': not found, or not executable"],
  ['./plain', {}, "cannot start './plain': not found, or not executable"],
  ['./crlf', {}, "cannot start './crlf': the interpreter on its #! line is missing, or that line ends in CRLF"],
  ['true', { dir: 'plain' }, "cannot start in 'plain': no such folder"],
  ['kill -9 $$', {}, 'died of SIGKILL'],
])('%s with %j fails with a reason', async ([command, keys, problem], { repo }) => {
  repo.write('plain', '');
  repo.write('crlf', '#!/bin/sh\r\n', 0o755);
  expect((await run(repo, [hook('a', command, keys)])).results).toMatchObject([{ outcome: 'failed', problem }]);
});

test('a hook waits for those that it comes after, and holds up no other', async ({ repo }) => {
  const hooks = [
    hook('build', `${awaitFile('linted')}; touch built`, { parallel }),
    hook('test', 'test -e built', { parallel, after: ['build'] }),
    hook('lint', 'touch linted', { parallel }),
  ];
  expect((await run(repo, hooks)).status).toBe(0);
});

test('a hook that opens /dev/stderr loses nothing that it wrote before', async ({ repo }) => {
  const { output } = await run(repo, [hook('a', 'echo one; echo two >/dev/stderr; echo three')]);
  expect(output).toBe('one\ntwo\nthree\n');
});

test('a job left in the background holds nothing up, and can still write', async ({ repo }) => {
  expect((await run(repo, [hook('a', `(${awaitFile('go')}; echo late; touch lived) &`)])).output).toBe('');
  repo.write('go', '');
  await until(() => repo.exists('lived'));
});

test.skipIf(!hasProc)('many hooks keep their own output, and leave no file open', async ({ repo }) => {
  const names = Array.from({ length: 20 }, (_, at) => `${at}`);
  const hooks = names.map((name) => hook(name, `echo ${name}`));
  await run(repo, hooks);
  const before = readdirSync('/proc/self/fd').length;
  expect((await run(repo, hooks)).output).toBe(`${names.join('\n')}\n`);
  await until(() => readdirSync('/proc/self/fd').length <= before);
});

test('an abort ends every process of a hook with the signal that it names', async ({ repo }) => {
  const controller = new AbortController();
  const hooks = [hook('a', '(sleep 600 & echo $! >>pids); echo $$ >>pids; exec sleep 600'), hook('b', 'touch next')];
  const running = run(repo, hooks, { signal: controller.signal });
  const pids = await pidsIn(repo, 2);
  controller.abort('SIGHUP');
  expect((await running).status).toBe(129);
  expect(pids.filter(isAlive)).toEqual([]);
  expect(repo.exists('next')).toBe(false);
});

const inProcess = (run) => ({ around: (_, call, start) => start({ ...call, run }) });

test('a job in this process may write more than a pipe holds', async ({ repo }) => {
  const job = async (write) => {
    write('x'.repeat(2 ** 21));
    write('end');
    return 3;
  };
  const { status, output } = await run(repo, [hook('a', 'unused')], inProcess(job));
  expect(status).toBe(3);
  expect(output).toHaveLength(2 ** 21 + 3);
});

test('a job in this process is told of its time limit', async ({ repo }) => {
  const job = (_, signal) => sleep(600_000, 0, { signal });
  const { results } = await run(repo, [hook('a', 'unused', { timeout: 50 })], inProcess(job));
  expect(results).toMatchObject([{ outcome: 'timed-out', status: 124 }]);
});

test('a silent start prints nothing', async ({ repo }) => {
  const around = (_, call, start) => start({ calls: [call], atOnce: 1, silent: true });
  expect(await run(repo, [hook('a', 'echo text; exit 2')], { around })).toMatchObject({ status: 2, output: '' });
});

test('without `around`, a hook runs with a warning that names the keys that had no effect', async ({ repo }) => {
  const hooks = [hook('a', 'echo ran', { files: ['*.js'], fix: true, timeout: 60_000 }), hook('b', 'true')];
  const { output, warnings } = await run(repo, hooks);
  expect(output).toBe('ran\n');
  expect(warnings).toMatchObject([{ message: "hook 'a' has keys that were not applied: files, fix" }]);
  expect((await run(repo, hooks, { around: (_, call, start) => start(call) })).warnings).toEqual([]);
});
