import { type SpawnOptions, spawn } from 'node:child_process';
import { closeSync, existsSync, openSync } from 'node:fs';
import { constants } from 'node:os';
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import type { Hook } from '@hookline/model';
import { needsShell } from '@hookline/model/internal';
import type { Call, ExecuteOptions, HookResult } from './job.ts';
import { endTree, MARK_VARIABLE } from './process-tree.ts';
import { runTasks } from './schedule.ts';

/** One call of a hook, and the file descriptors that its output goes to. */
export interface Part {
  readonly call: Call;
  readonly outputs: readonly [stdout: number, stderr: number];
}

type Ending = Pick<HookResult, 'status' | 'problem' | 'unstarted'>;

const SHELL = '/bin/sh';
const TIMED_OUT = 124;
/** Git does not remark on these either. */
const QUIET_SIGNALS = ['SIGINT', 'SIGQUIT', 'SIGPIPE'];
const START_FAILURES: Record<string, string> = {
  ENOENT: 'not found, or its interpreter is missing',
  ENOTDIR: 'not found',
  EACCES: 'not executable',
  E2BIG: 'its arguments and environment are too long for this system',
};
let started = 0;

function commandLine(hook: Hook, { launcher = [] }: Call, args: readonly string[]): string[] {
  if (!needsShell(hook)) return [...launcher, hook.command, ...args];
  return [...launcher, SHELL, '-c', args.length > 0 ? `${hook.command} "$@"` : hook.command, hook.command, ...args];
}

function openStdin(hook: Hook, stdin: ExecuteOptions['stdin']): number | undefined {
  try {
    if (hook.interactive && stdin !== 'inherit') return openSync('/dev/tty', 'r');
  } catch {
    // There is no terminal.
  }
  return typeof stdin === 'object' ? openSync(stdin.file, 'r') : undefined;
}

const isSignal = (name: unknown): name is NodeJS.Signals =>
  typeof name === 'string' && Object.hasOwn(constants.signals, name);

/** The signal that an abort stands for. */
export const signalOf = ({ reason }: AbortSignal): NodeJS.Signals => (isSignal(reason) ? reason : 'SIGTERM');

/** The status that a shell reports for a process that a signal ended. */
export const statusAfter = (signal: NodeJS.Signals): number => 128 + constants.signals[signal];

interface Launch extends Part {
  readonly hook: Hook;
  readonly stdin: ExecuteOptions['stdin'];
  /** Holds the id of the process while it lives. */
  readonly current: { pid?: number | undefined };
}

interface Exit {
  readonly exitCode?: number | undefined;
  readonly signal?: NodeJS.Signals | undefined;
  /** Why the process could not be started. */
  readonly code?: string;
}

const unstarted = (error: unknown): Exit => ({
  code: error instanceof Error && 'code' in error ? String(error.code) : String(error),
});

/** The process gets our descriptors themselves, and no pipe. Node throws some failures to start, and emits others. */
const exitOf = (file: string, args: string[], options: SpawnOptions, current: Launch['current']): Promise<Exit> =>
  new Promise<Exit>((resolve, reject) => {
    current.pid = spawn(file, args, options)
      .on('error', reject)
      .on('exit', (exitCode, signal) => resolve({ exitCode: exitCode ?? undefined, signal: signal ?? undefined })).pid;
  }).catch(unstarted);

async function runProcess(launch: Launch, [file = '', ...args]: readonly string[]): Promise<Ending> {
  const { hook, call, outputs, current } = launch;
  const input = openStdin(hook, launch.stdin);
  const stdin = input ?? (launch.stdin === 'inherit' ? 'inherit' : 'ignore');
  const exit = exitOf(file, args, { cwd: call.cwd, env: call.env, stdio: [stdin, ...outputs] }, current);
  if (input !== undefined) closeSync(input);
  const { exitCode, signal, code = '' } = await exit;
  current.pid = undefined;
  if (exitCode !== undefined) return { status: exitCode };
  if (signal)
    return { status: statusAfter(signal), problem: QUIET_SIGNALS.includes(signal) ? undefined : `died of ${signal}` };
  // As in Git, a file without a `#!` line is a shell script.
  if (code === 'ENOEXEC') return runProcess(launch, [SHELL, '-c', '"$0" "$@"', file, ...args]);
  return {
    status: 1,
    unstarted: true,
    problem: `cannot start '${call.launcher?.[0] ?? hook.command}': ${START_FAILURES[code] ?? code}`,
  };
}

const joined = (all: Ending, last: Ending): Ending => ({
  ...last,
  status: all.status | last.status,
  problem: all.problem ?? last.problem,
});

async function runBatches(launch: Launch, isOver: () => boolean): Promise<Ending> {
  const { hook, call } = launch;
  if (hook.command === '') return { status: 1, unstarted: true, problem: 'has an empty command' };
  // The dot makes it fail for a file, and for a folder that may not be entered.
  if (!existsSync(`${call.cwd}/.`)) {
    return { status: 1, unstarted: true, problem: `cannot start in '${hook.dir ?? call.cwd}': no such folder` };
  }
  let ending: Ending = { status: 0 };
  for (const args of call.batches) {
    if (isOver()) break;
    ending = joined(ending, await runProcess(launch, commandLine(hook, call, args)));
  }
  return ending;
}

async function runParts(launches: readonly Launch[], atOnce: number, isOver: () => boolean): Promise<Ending> {
  const endings: Ending[] = [];
  const run = async (launch: Launch, at: number): Promise<void> => {
    endings[at] = await runBatches(launch, isOver);
  };
  await runTasks(
    launches.map((launch, at) => ({ run: () => run(launch, at) })),
    atOnce,
  );
  const all = endings.reduce(joined, { status: 0 });
  const places = new Set(
    launches.flatMap(({ call }, at) => (endings[at]?.status && call.place ? `'${call.place}'` : [])),
  );
  return places.size > 0 ? { ...all, problem: `${all.problem ?? 'failed'} in ${[...places].join(', ')}` } : all;
}

/** Node tells of a signal only when its loop polls, which it does between two turns. */
async function hearSignals(): Promise<void> {
  await setImmediate();
  await setImmediate();
}

/** Runs one hook to its end, or to its time limit or an abort, after which none of its processes is left. */
export async function startHook(
  hook: Hook,
  parts: readonly Part[],
  atOnce: number,
  options: ExecuteOptions,
): Promise<HookResult> {
  await hearSignals();
  const began = Date.now();
  const mark = `<${process.pid}.${began}.${started++}>`;
  const launches = parts.map(({ call, outputs }): Launch => {
    const env = { ...call.env, [MARK_VARIABLE]: (call.env[MARK_VARIABLE] ?? '') + mark };
    const stdin = call.stdin === 'none' ? undefined : (call.stdin ?? options.stdin);
    return { hook, call: { ...call, env }, outputs, stdin, current: {} };
  });
  let ending: Promise<void> | undefined;
  let timedOut = false;
  const abort = (): void => {
    ending ??= endTree(
      launches.flatMap(({ current }) => current.pid ?? []),
      mark,
      options.signal?.aborted ? signalOf(options.signal) : 'SIGTERM',
    );
  };
  const expire = (): void => {
    timedOut = ending === undefined;
    abort();
  };
  const timer = hook.timeout ? setTimeout(expire, Math.min(hook.timeout, 2 ** 31 - 1)) : undefined;
  options.signal?.addEventListener('abort', abort);
  try {
    const { status, ...detail } = await runParts(
      launches,
      atOnce,
      () => ending !== undefined || options.signal?.aborted === true,
    );
    // Ctrl-C reaches the hook and us at once, and its end may be the first that we hear of.
    if (status === statusAfter('SIGINT')) await sleep(20);
    await hearSignals();
    await ending;
    const milliseconds = Date.now() - began;
    if (timedOut) {
      const limit = (hook.timeout ?? 0) / 1000;
      return { hook, outcome: 'timed-out', status: TIMED_OUT, problem: `timed out after ${limit}s`, milliseconds };
    }
    if (options.signal?.aborted)
      return { hook, outcome: 'failed', status: statusAfter(signalOf(options.signal)), milliseconds };
    return { hook, outcome: status === 0 ? 'passed' : 'failed', status, ...detail, milliseconds };
  } finally {
    clearTimeout(timer);
    options.signal?.removeEventListener('abort', abort);
  }
}
