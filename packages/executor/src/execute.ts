import { setMaxListeners } from 'node:events';
import { resolve } from 'node:path';
import { isatty } from 'node:tty';
import type { Hook, Plan } from '@hookline/model';
import { envInFolder, withHookEnv } from './environment.ts';
import { type Call, type ExecuteOptions, type Execution, type HookResult, type Parts, skippedResult } from './job.ts';
import { predecessors, runTasks, toStages } from './schedule.ts';
import { openSpool, type Spool } from './spool.ts';
import { type Part, signalOf, startHook, statusAfter } from './start.ts';

interface Run {
  readonly options: ExecuteOptions;
  readonly results: Map<Hook, HookResult>;
  /** The held-back output of each start of a hook, until the hook has ended. */
  readonly held: Map<Hook, { readonly spool: Spool; readonly size: number }[]>;
  stopped: boolean;
  /** Held-back output is written one hook at a time. */
  writing: Promise<void>;
}

const KEEP_COLOUR = { FORCE_COLOR: '1', CLICOLOR_FORCE: '1' };

async function start(run: Run, hook: Hook, given: Call | Parts, overlaps: boolean): Promise<HookResult> {
  const { options } = run;
  const { calls, atOnce } = 'calls' in given ? given : { calls: [given], atOnce: 1 };
  const partsOverlap = atOnce > 1 && calls.length > 1;
  const spools = partsOverlap ? calls.map(() => openSpool()) : overlaps || options.output ? [openSpool()] : [];
  const keepsColour = spools.length > 0 && options.colour && hook.kind === 'hookcmd';
  const parts = calls.map((call, at): Part => {
    const env = { ...(keepsColour && KEEP_COLOUR), ...envInFolder(call, options.cwd) };
    const fd = (spools[at] ?? spools[0])?.fd;
    return { call: { ...call, env: withHookEnv(env, hook) }, outputs: [fd ?? (options.keepStdout ? 1 : 2), fd ?? 2] };
  });
  options.onProgress?.({ type: 'start', hook, overlaps: overlaps || partsOverlap });
  const result = await startHook(hook, parts, atOnce, options);
  run.held.set(hook, [...(run.held.get(hook) ?? []), ...spools.map((spool) => ({ spool, size: spool.seal() }))]);
  return result;
}

/** Writes a hook's held-back output and tells its result, with nothing of another hook in between. */
function conclude(run: Run, hook: Hook, result?: HookResult): Promise<void> {
  const { options } = run;
  const held = run.held.get(hook) ?? [];
  // A heading or a progress line must not meet an unfinished line.
  const endsLine = hook.kind === 'hookcmd' || isatty(2);
  run.writing = run.writing.then(async () => {
    if (held.length > 0) options.onProgress?.({ type: 'output', hook, isEmpty: held.every(({ size }) => size === 0) });
    for (const { spool } of held) await spool.drain(options, endsLine);
    if (result) options.onProgress?.({ type: 'finish', result });
  });
  return run.writing;
}

async function runHook(run: Run, hook: Hook, overlaps: boolean): Promise<void> {
  const { options } = run;
  if (run.stopped || options.signal?.aborted) return;
  const call = { cwd: resolve(options.cwd, hook.dir ?? ''), env: options.env, batches: [options.args ?? []] };
  const begin = (final: Call | Parts): Promise<HookResult> => start(run, hook, final, overlaps);
  const result = await (options.around ? options.around(hook, call, begin) : begin(call)).catch(async (error) => {
    await conclude(run, hook);
    throw error;
  });
  run.results.set(hook, result);
  // Git 2.55 starts nothing more once it has failed to start one of its own.
  if ((result.status !== 0 && hook.error === 'stop') || (result.unstarted && hook.kind === 'git')) run.stopped = true;
  await conclude(run, hook, result);
}

async function runStages(run: Run, hooks: readonly Hook[], jobs: number, besideOthers: boolean): Promise<void> {
  for (const stage of toStages(hooks)) {
    const overlaps = besideOthers || (stage.length > 1 && jobs > 1);
    const waits = await predecessors(stage, jobs > 1 && !run.stopped ? run.options.filesOf : undefined);
    await runTasks(
      stage.map((hook, at) => ({ name: hook.name, after: waits[at] ?? [], run: () => runHook(run, hook, overlaps) })),
      jobs,
    );
  }
}

/** Whether any two hooks of a plan may run at the same time. */
export function overlaps(plan: Plan): boolean {
  const due = plan.hooks.filter(({ skipped }) => !skipped);
  return plan.gitJobs > 1 || (plan.jobs > 1 && toStages(due).some((stage) => stage.length > 1));
}

/** Runs the hooks of a plan. A hook that fails is a result, never an exception. */
export async function execute(plan: Plan, options: ExecuteOptions): Promise<Execution> {
  const run: Run = { options, results: new Map(), held: new Map(), stopped: false, writing: Promise.resolve() };
  if (options.signal) setMaxListeners(0, options.signal);
  const due = plan.hooks.filter(({ skipped }) => !skipped);
  if (plan.gitJobs > 1) {
    const gits = due.filter(({ kind }) => kind === 'git').map((hook) => ({ run: () => runHook(run, hook, true) }));
    const rest = due.filter(({ kind }) => kind !== 'git');
    await runTasks([...gits, { run: () => runStages(run, rest, plan.jobs, true) }], plan.gitJobs);
  } else await runStages(run, due, plan.jobs, false);

  const results = plan.hooks.map((hook) => run.results.get(hook) ?? skippedResult(hook, hook.skipped ?? 'stopped'));
  const status = results.reduce((all, { hook, status: one }) => (hook.error === 'ignore' ? all : all | one), 0);
  return { status: options.signal?.aborted ? statusAfter(signalOf(options.signal)) : status, results };
}
