import { setMaxListeners } from 'node:events';
import { closeSync } from 'node:fs';
import { resolve } from 'node:path';
import { isatty } from 'node:tty';
import type { Hook, Plan } from '@hookline/model';
import { envInFolder, withHookEnv } from './environment.ts';
import { createHeadStarts } from './head-start.ts';
import type { Pipe } from './pipe.ts';
import { type Launch, statusAfter } from './process.ts';
import { conflictsIn, runTasks, type Task, toStages } from './schedule.ts';
import { openSpool, type Spool } from './spool.ts';
import { signalOf, startHook } from './start.ts';
import { type Call, type ExecuteOptions, type Execution, type HookResult, type Parts, skippedResult } from './types.ts';
import { unappliedKeys } from './unapplied.ts';

interface ExecutionState {
  readonly options: ExecuteOptions;
  readonly results: Map<Hook, HookResult>;
  /** The held-back output of each start of a hook, until the hook has ended. */
  readonly held: Map<Hook, { readonly spool: Spool; readonly size: number }[]>;
  /** Opened ahead, for the hooks that have yet to start. */
  readonly pipes: Pipe[];
  stopped: boolean;
  /** Held-back output is written one hook at a time. */
  writing: Promise<void>;
}

const KEEP_COLOUR = { FORCE_COLOR: '1', CLICOLOR_FORCE: '1' };

async function start(
  run: ExecutionState,
  hook: Hook,
  given: Call | Parts,
  overlaps: boolean,
  cancel?: AbortSignal,
): Promise<HookResult> {
  const { options } = run;
  const { calls, atOnce, silent }: Parts = 'calls' in given ? given : { calls: [given], atOnce: 1 };
  const partsOverlap = atOnce > 1 && calls.length > 1;
  const spools = partsOverlap ? calls.map(() => openSpool(run.pipes)) : [];
  if (!partsOverlap && (overlaps || silent || options.output)) spools.push(openSpool(run.pipes));
  const keepsColour = spools.length > 0 && options.colour && hook.kind === 'hookcmd';
  const launches = calls.map((call, at): Launch => {
    const env = { ...(keepsColour && KEEP_COLOUR), ...envInFolder(call, options.cwd) };
    const fd = (spools[at] ?? spools[0])?.fd;
    const stdin = call.stdin === 'none' ? undefined : (call.stdin ?? options.stdin);
    const outputs = [fd ?? (options.keepStdout ? 1 : 2), fd ?? 2] as const;
    return {
      hook,
      call: { ...call, env: withHookEnv(env, { ...hook, env: call.settings ?? hook.env }) },
      stdin,
      outputs,
      isEarly: cancel !== undefined,
    };
  });
  if (!silent) options.onProgress?.({ type: 'start', hook, overlaps: overlaps || partsOverlap });
  try {
    return await startHook(hook, launches, atOnce, options.signal, cancel);
  } finally {
    const sealed = spools.map((spool) => ({ spool, size: spool.seal() }));
    if (silent) for (const spool of spools) spool.discard();
    else run.held.set(hook, [...(run.held.get(hook) ?? []), ...sealed]);
  }
}

/** Writes a hook's held-back output and reports its result, with nothing of another hook in between. */
function flush(run: ExecutionState, hook: Hook, result?: HookResult): Promise<void> {
  const { options } = run;
  const held = run.held.get(hook) ?? [];
  // A heading or a progress line must start on a new line.
  const endsLine = hook.kind === 'hookcmd' || isatty(2);
  run.writing = run.writing.then(async () => {
    if (held.length > 0) options.onProgress?.({ type: 'output', hook, isEmpty: held.every(({ size }) => size === 0) });
    for (const { spool } of held) await spool.drain(options, endsLine);
    if (result) options.onProgress?.({ type: 'finish', result });
  });
  return run.writing;
}

/** Runs a hook, unless the whole run has stopped. Its output and its result are not yet reported. */
async function attempt(
  run: ExecutionState,
  hook: Hook,
  overlaps: boolean,
  cancel?: AbortSignal,
): Promise<HookResult | undefined> {
  const { options } = run;
  if (run.stopped || options.signal?.aborted) return undefined;
  const call = { cwd: resolve(options.cwd, hook.dir ?? ''), env: options.env, batches: [options.args ?? []] };
  const begin = (final: Call | Parts): Promise<HookResult> => start(run, hook, final, overlaps, cancel);
  return options.around ? options.around(hook, call, begin) : begin(call);
}

function discardOutput(run: ExecutionState, hook: Hook): void {
  for (const { spool } of run.held.get(hook) ?? []) spool.discard();
  run.held.delete(hook);
}

/** Reports a hook's result: that of its `early` run, or else of a new one. */
async function runHook(
  run: ExecutionState,
  hook: Hook,
  overlaps: boolean,
  early?: HookResult,
): Promise<HookResult | undefined> {
  const result =
    early ??
    (await attempt(run, hook, overlaps).catch(async (error) => {
      await flush(run, hook);
      throw error;
    }));
  if (!result) return undefined;
  run.results.set(hook, result);
  // Git 2.55 stops once it has failed to start a Git-form hook.
  if ((result.status !== 0 && hook.error === 'stop') || (result.unstarted && hook.kind === 'git')) run.stopped = true;
  await flush(run, hook, result);
  return result;
}

const namesOf = (hooks: readonly Hook[]): string[] => hooks.map(({ name }) => name);

async function runStage(run: ExecutionState, stage: readonly Hook[], jobs: number, overlaps: boolean): Promise<void> {
  const conflicts = await conflictsIn(stage, jobs > 1 && !run.stopped ? run.options.filesOf : undefined);
  const headStarts = createHeadStarts(
    (hook, cancel) => attempt(run, hook, true, cancel),
    (hook) => discardOutput(run, hook),
  );

  async function takeTurn(hook: Hook): Promise<void> {
    if (hook.fix) await headStarts.runFixer(() => runHook(run, hook, overlaps));
    else await runHook(run, hook, overlaps, await headStarts.take(hook));
  }

  const tasks = stage.flatMap((hook, at): Task[] => {
    const fixers = conflicts[at] ?? [];
    const turn = { name: hook.name, after: [...hook.after, ...namesOf(fixers)], run: () => takeTurn(hook) };
    const watchFixers = jobs > 1 && !hook.fix && run.options.headStart?.(hook, fixers);
    if (!watchFixers) return [turn];
    const gates = stage.slice(0, at).filter(({ name, error }) => error === 'stop' || hook.after.includes(name));
    const runEarly = async (): Promise<void> => {
      const gatesPassed = gates.every((gate) => run.results.get(gate)?.status === 0);
      if (gatesPassed && fixers.some((fixer) => !run.results.has(fixer))) await headStarts.run(hook, watchFixers);
    };
    // The early run is a task of its own, so that the hook holds no job while it only waits for the fixers.
    const name = `${hook.name}\0early`;
    return [
      { name, after: [...hook.after, ...namesOf(gates)], run: runEarly },
      { ...turn, after: [...turn.after, name] },
    ];
  });
  await runTasks(tasks, jobs).finally(headStarts.forgetAll);
}

async function runStages(
  run: ExecutionState,
  hooks: readonly Hook[],
  jobs: number,
  besideOthers: boolean,
): Promise<void> {
  for (const stage of toStages(hooks)) await runStage(run, stage, jobs, besideOthers || (stage.length > 1 && jobs > 1));
}

function runPlan(run: ExecutionState, { hooks, jobs, gitJobs }: Plan): Promise<void> {
  const due = hooks.filter(({ skipped }) => !skipped);
  if (gitJobs <= 1) return runStages(run, due, jobs, false);
  const gits = due.filter(({ kind }) => kind === 'git').map((hook) => ({ run: () => runHook(run, hook, true) }));
  const rest = due.filter(({ kind }) => kind !== 'git');
  return runTasks([...gits, { run: () => runStages(run, rest, jobs, true) }], gitJobs);
}

/** Runs the hooks of a plan. A hook that fails is a result, never an exception. */
export async function execute(plan: Plan, options: ExecuteOptions): Promise<Execution> {
  const run: ExecutionState = {
    options,
    results: new Map(),
    held: new Map(),
    pipes: [],
    stopped: false,
    writing: Promise.resolve(),
  };
  // Load execa when the event loop is first idle, which is usually while `around` waits for Git.
  setImmediate(() => import('execa')).unref();
  if (options.signal) setMaxListeners(0, options.signal);
  await runPlan(run, plan).finally(() => {
    for (const fd of run.pipes.flatMap((pipe) => Object.values(pipe))) closeSync(fd);
  });
  const warnings = options.around ? [] : unappliedKeys(plan);
  const results = plan.hooks.map((hook) => run.results.get(hook) ?? skippedResult(hook, hook.skipped ?? 'stopped'));
  const status = results.reduce((all, { hook, status: one }) => (hook.error === 'ignore' ? all : all | one), 0);
  return { status: options.signal?.aborted ? statusAfter(signalOf(options.signal)) : status, results, warnings };
}
