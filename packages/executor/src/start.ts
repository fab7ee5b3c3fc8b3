import { constants } from 'node:os';
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import type { Hook } from '@hookline/model';
import { type HookExit, type Launch, runProcess, statusAfter } from './process.ts';
import { killTree, MARK_VARIABLE, terminateTree } from './process-tree.ts';
import { runTasks } from './schedule.ts';
import { writeAll } from './spool.ts';
import type { Call, HookResult } from './types.ts';

const TIMEOUT = Symbol('timeout');
let starts = 0;

const isSignal = (name: unknown): name is NodeJS.Signals =>
  typeof name === 'string' && Object.hasOwn(constants.signals, name);

/** The signal that an abort stands for. */
export const signalOf = ({ reason }: AbortSignal): NodeJS.Signals => (isSignal(reason) ? reason : 'SIGTERM');

const mergeExits = (all: HookExit, last: HookExit): HookExit => ({
  ...last,
  status: all.status | last.status,
  problem: all.problem ?? last.problem,
});

async function runInProcess(run: NonNullable<Call['run']>, fd: number, stop: AbortSignal): Promise<HookExit> {
  // A blocking write to a full FIFO would never end, since this process is also its reader.
  let writing = Promise.resolve();
  const write = (text: string): void => {
    writing = writing.then(() => writeAll(fd, Buffer.from(text)));
  };
  try {
    stop.throwIfAborted();
    return { status: await run(write, stop) };
  } catch (error) {
    if (!stop.aborted) throw error;
    return { status: 1 };
  } finally {
    await writing;
  }
}

async function runBatches(launch: Launch, stop: AbortSignal, pids: Set<number>): Promise<HookExit> {
  if (launch.call.run) return runInProcess(launch.call.run, launch.outputs[1], stop);
  // From here to the start of a process nothing may wait, or `stop` would miss that process.
  const { execa } = await import('execa');
  let exit: HookExit = { status: 0 };
  for (const args of launch.call.batches) {
    if (stop.aborted) break;
    exit = mergeExits(exit, await runProcess(launch, args, { execa, pids }));
  }
  return exit;
}

/** Merges the exits of a hook's calls, and names the `workspace` folders in which it failed. */
function exitOfAll(launches: readonly Launch[], exits: readonly HookExit[]): HookExit {
  const all = exits.reduce(mergeExits, { status: 0 });
  const places = new Set(
    launches.flatMap(({ call }, at) => (exits[at]?.status && call.place ? `'${call.place}'` : [])),
  );
  return places.size > 0 ? { ...all, problem: `${all.problem ?? 'failed'} in ${[...places].join(', ')}` } : all;
}

/** Node delivers a signal only when its event loop polls, which is between two turns of the loop. */
async function deliverSignals(): Promise<void> {
  await setImmediate();
  await setImmediate();
}

/**
 * Runs one hook until it exits, times out or is aborted. In the last two cases, none of its processes is left. `cancel`
 * also ends the hook, but never kills it, so that a build can leave its files in order.
 */
export async function startHook(
  hook: Hook,
  launches: readonly Launch[],
  atOnce: number,
  signal: AbortSignal | undefined,
  cancel?: AbortSignal,
): Promise<HookResult> {
  await deliverSignals();
  const began = Date.now();
  const mark = `<${process.pid}.${began}.${starts++}>`;
  const pids = new Set<number>();
  const [stop, kill] = [new AbortController(), new AbortController()];
  const endings: Promise<void>[] = [];
  function end(reason: unknown): void {
    if (kill.signal.aborted) return;
    kill.abort(reason);
    stop.abort(reason);
    endings.push(killTree(pids, mark, signalOf(kill.signal)));
  }
  function onCancel(): void {
    stop.abort();
    endings.push(terminateTree(pids, mark, kill.signal));
  }
  const onAbort = (): void => end(signal?.reason);
  const timer = hook.timeout ? setTimeout(end, Math.min(hook.timeout, 2 ** 31 - 1), TIMEOUT) : undefined;
  if (signal?.aborted || cancel?.aborted) stop.abort(signal?.reason);
  signal?.addEventListener('abort', onAbort);
  cancel?.addEventListener('abort', onCancel);
  const exits: HookExit[] = [];
  const tasks = launches.map(({ call, ...launch }, at) => ({
    async run(): Promise<void> {
      const env = { ...call.env, [MARK_VARIABLE]: (call.env[MARK_VARIABLE] ?? '') + mark };
      exits[at] = await runBatches({ ...launch, call: { ...call, env } }, stop.signal, pids);
    },
  }));
  try {
    await runTasks(tasks, atOnce);
    const exit = exitOfAll(launches, exits);
    // Ctrl-C reaches the hook and this process together, and the hook's exit may be delivered first.
    if (exit.status === statusAfter('SIGINT')) await sleep(20);
    await deliverSignals();
    for (const ending of endings) await ending;
    const milliseconds = Date.now() - began;
    if (stop.signal.reason === TIMEOUT) {
      const problem = `timed out after ${(hook.timeout ?? 0) / 1000}s`;
      return { hook, outcome: 'timed-out', status: 124, problem, milliseconds };
    }
    if (stop.signal.aborted)
      return { hook, outcome: 'failed', status: statusAfter(signalOf(stop.signal)), milliseconds };
    return { hook, outcome: exit.status === 0 ? 'passed' : 'failed', ...exit, milliseconds };
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', onAbort);
    cancel?.removeEventListener('abort', onCancel);
  }
}
