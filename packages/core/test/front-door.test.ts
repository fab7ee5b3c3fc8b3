import { PassThrough } from 'node:stream';
import { test } from '@hookline/testing';
import { isAlive, pidsIn } from '@hookline/testing/processes';
import { expect } from 'vitest';
import { HooklineError, listAllHooks, listHooks, PlanError, runHooks } from '../src/index.ts';

const event = 'pre-commit';
const outcomes = ({ results }) => results.map(({ hook, outcome, skipped }) => [hook.name, skipped ?? outcome]);

test('listHooks gives the hooks in run order, and returns warnings without printing them', async ({ repo }) => {
  await repo.hookcmd('late', { event, command: 'b', skip: true, timeuot: 1 });
  await repo.globalHook('early', event, 'a');
  const path = repo.script(event, ':');
  const { hooks, warnings } = await listHooks(event, repo.context);
  expect(hooks).toMatchObject([
    { name: 'early', scope: 'global', skipped: undefined },
    { name: 'late', scope: 'local', skipped: 'disabled' },
    { kind: 'script', command: path },
  ]);
  expect(warnings).toMatchObject([{ hint: expect.stringContaining('timeout') }]);
});

test("listAllHooks has other tools' events after Git's", async ({ repo }) => {
  await repo.hook('a', ['mine', 'update'], 'true');
  expect((await listAllHooks(repo.context)).events.map((listing) => listing.event)).toEqual(['update', 'mine']);
});

test('a bad request is a typed error with a code', async ({ repo }) => {
  const unknown = await listHooks('precommit', repo.context).catch((error) => error);
  expect(unknown instanceof PlanError).toBe(true);
  expect(unknown.code).toBe('unknown-event');
  const jobs = await runHooks(event, { ...repo.context, jobs: 1.5 }).catch((error) => error);
  expect(jobs instanceof HooklineError).toBe(true);
  expect(jobs.code).toBe('bad-argument');
});

test('runHooks passes arguments and stdin, collects the output, and tells each step', async ({ repo }) => {
  await repo.hook('reads', event, 'cat; echo');
  await repo.hookcmd('fails', { event, command: 'cat >&2; exit 3 #', error: 'stop' });
  await repo.hookcmd('never', { event, command: 'true' });
  const output = new PassThrough({ encoding: 'utf8' });
  const steps = [];
  const onProgress = ({ type, hook, result }) => steps.push(`${type} ${(hook ?? result.hook).name}`);
  const result = await runHooks(event, { ...repo.context, args: ['arg'], stdin: 'in\n', output, onProgress });
  expect(result.status).toBe(3);
  expect(outcomes(result)).toEqual([
    ['reads', 'passed'],
    ['fails', 'failed'],
    ['never', 'stopped'],
  ]);
  expect(output.read()).toBe('in\narg\nin\n');
  expect(steps).toEqual(['reads', 'fails'].flatMap((name) => [`start ${name}`, `output ${name}`, `finish ${name}`]));
});

test('an AbortSignal ends the run and its processes, and one that has fired starts nothing', async ({ repo }) => {
  await repo.hook('slow', event, 'sleep 600 & echo $! >>pids; wait');
  await repo.hook('next', event, 'true');
  const controller = new AbortController();
  const options = { ...repo.context, signal: controller.signal };
  const running = runHooks(event, options);
  const pids = await pidsIn(repo, 1);
  controller.abort();
  expect((await running).status).toBe(143);
  expect(outcomes(await running)).toEqual([
    ['slow', 'failed'],
    ['next', 'stopped'],
  ]);
  expect(pids.filter(isAlive)).toEqual([]);
  expect(outcomes(await runHooks(event, options))).toEqual([
    ['slow', 'stopped'],
    ['next', 'stopped'],
  ]);
});

test('confirm answers for hook.runHookDir = interactive', async ({ repo }) => {
  await repo.config({ 'hook.runHookDir': 'interactive' });
  repo.script(event, 'exit 5');
  const statusAfter = async (answer) =>
    (await runHooks(event, { ...repo.context, confirm: async () => answer })).status;
  expect(await statusAfter(true)).toBe(5);
  expect(await statusAfter(false)).toBe(0);
});
