import { readFileSync } from 'node:fs';
import { type Execution, execute, type HookResult, type Progress } from '@hookline/executor';
import { type Diagnostic, EVENTS, isConfigured, type Plan, PlanError } from '@hookline/model';
import { needsFiles, requireKnownEvent, skip } from '@hookline/model/internal';
import { pendingBackups, restoreBackups } from '@hookline/staged';
import {
  branchesPushedTo,
  forgetWorkTree,
  openStagedView,
  reuseAnswers,
  type StagedView,
} from '@hookline/staged/internal';
import { HooklineError } from '../error.ts';
import type { Listing, ListOptions } from '../setup/list.ts';
import { contextOf } from '../setup/place.ts';
import { planHooks, type Selection, usableSetup } from '../setup/plan.ts';
import { loadSetup, type Setup } from '../setup/setup.ts';
import { listOf } from '../text/lists.ts';
import { markingCaller, unlessNested } from './caller.ts';
import { earlierResult } from './earlier.ts';
import { gitHookEnv } from './environment.ts';
import { eventFiles, withoutReplacements } from './files/event.ts';
import {
  type EventContext,
  type EventPlace,
  lacksFiles,
  listDueHooks,
  pipelineSteps,
  type RunControls,
} from './pipeline.ts';
import { type BuiltinScope, withBuiltins } from './places/builtin.ts';
import { commitPlace } from './places/commit.ts';
import { pushPlace } from './places/push.ts';
import { inWorkTree } from './places/work-tree.ts';
import { runScript } from './script.ts';
import { type Input, withInputFile } from './stdin.ts';

/** A step of a run. */
export type RunProgress = Progress | { readonly type: 'warning'; readonly warning: Diagnostic };

/** Options of {@link runHooks}. */
export interface RunOptions extends ListOptions, Selection, RunControls {
  /** The event's arguments. */
  readonly args?: readonly string[] | undefined;
  readonly stdin?: Input | undefined;
  /** Give hooks with `files` all tracked files that match. Nothing is staged then. */
  readonly allFiles?: boolean | undefined;
  /** Write each hook's output here, in one piece. By default hooks write to this process's stderr. */
  readonly output?: NodeJS.WritableStream | undefined;
  readonly onProgress?: ((progress: RunProgress) => void) | undefined;
  /** Asks for `hook.runHookDir = interactive`; undefined means that nobody can be asked. */
  readonly confirm?: ((question: string) => Promise<boolean | undefined>) | undefined;
}

/** How a run ended. `results` is empty if the event has no hook at all. */
export interface RunResult extends Execution {
  readonly event: string;
  readonly warnings: readonly Diagnostic[];
}

async function prepare(event: string, options: RunOptions): Promise<{ setup: Setup; plan: Plan }> {
  const { jobs = 0 } = options;
  if (!Number.isInteger(jobs) || jobs < -1) {
    throw new HooklineError(
      'bad-argument',
      `invalid number of jobs: ${jobs}`,
      'give a positive integer, or -1 for one job for each CPU',
    );
  }
  if (!options.allowUnknownEvent) requireKnownEvent(event);
  // If `sh` began the run, Git's version was checked when its plan was compiled.
  const setup = usableSetup(await loadSetup(options, options.fired?.earlier !== undefined), event);
  const plan = await planHooks(setup, event, options);
  return { setup, plan: options.fired || options.only?.length ? plan : unlessNested(plan, setup) };
}

const needsPushedBranches = ({ event, hooks }: Plan): boolean =>
  event === 'pre-push' && hooks.some(({ skipped }) => skipped === 'branch');

/** Only stdin names the branches that are pushed to. */
async function withPushedBranches(
  plan: Plan,
  setup: Setup,
  options: RunOptions,
  stdinFile: string | undefined,
): Promise<Plan> {
  if (stdinFile === undefined || !needsPushedBranches(plan)) return plan;
  return planHooks(setup, plan.event, { ...options, pushedTo: branchesPushedTo(readFileSync(stdinFile, 'utf8')) });
}

function requireOneHook({ event, hooks }: Plan): void {
  const names = hooks.filter(({ skipped }) => !skipped).map(({ name }) => name);
  if (names.length <= 1) return;
  const message = `${event} talks to Git, so it takes exactly one hook, but has ${listOf(names)}`;
  throw new PlanError('too-many-hooks', message, 'disable all but one');
}

/** Brings back the unstaged work that a killed run had set aside. */
export async function restoreAfterKill({ repository }: Setup, warn: (warning: Diagnostic) => void): Promise<void> {
  if (!repository || pendingBackups(repository).length === 0) return;
  const { restored, warnings } = await restoreBackups(repository);
  if (restored.length > 0)
    warn({ message: `an earlier run was killed; brought back the unstaged changes of ${listOf(restored)}` });
  warnings.forEach(warn);
}

function placeFor(event: string, context: EventContext, view: StagedView | undefined): EventPlace {
  if (view) return commitPlace(context, view);
  return event === 'pre-push' ? pushPlace(context) : { run: inWorkTree };
}

/** A built-in judges what is staged where a commit follows. It fixes only on pre-commit, or on another tool's event. */
function builtinScope(event: string, allFiles: boolean, view: StagedView | undefined): BuiltinScope {
  if (view) return { version: 'index', fixIn: view };
  const facts = EVENTS.get(event);
  if (!facts || (allFiles && event === 'pre-commit')) return { version: 'disk', fixIn: 'disk' };
  return { version: facts.files === 'staged' && !allFiles ? 'index' : 'disk' };
}

/** Runs the hooks of an event. A hook that fails is a result; bad config or a bad argument is a typed error. */
export async function runHooks(event: string, options: RunOptions = {}): Promise<RunResult> {
  const { fired, onProgress } = options;
  const { setup, plan } = await prepare(event, options);
  const facts = EVENTS.get(event);
  const talksToGit = fired && facts?.stdin === 'protocol';
  if (talksToGit) requireOneHook(plan);
  const warnings: Diagnostic[] = [];
  const warn = (warning: Diagnostic): void => {
    warnings.push(warning);
    onProgress?.({ type: 'warning', warning });
  };
  if (fired?.earlier === undefined) plan.warnings.forEach(warn);
  if (!fired || event === 'pre-commit') await restoreAfterKill(setup, warn);
  if (plan.hooks.length === 0) return { event, status: 0, results: [], warnings };
  const { cwd, env } = contextOf(options);
  const origin = fired ? { cwd, env } : { cwd: setup.context.cwd, env: await gitHookEnv(setup, cwd) };
  const input = needsPushedBranches(plan) || plan.hooks.some(({ skipped }) => !skipped) ? options.stdin : undefined;
  const execution = await withInputFile(input, origin.cwd, async (stdinFile) => {
    const repository =
      setup.repository && reuseAnswers(event === 'pre-push' ? withoutReplacements(setup.repository) : setup.repository);
    const { args = [], allFiles = false, signal, confirm, onSlowCopy } = options;
    const final = await withPushedBranches(plan, setup, options, stdinFile);
    const hasView = event === 'pre-commit' && !allFiles && repository?.workTree !== undefined;
    const view = hasView ? openStagedView(repository, warn) : undefined;
    const selectFiles = eventFiles(repository, { event, args, stdinFile, allFiles });
    const listDue: EventContext['listDue'] = (tip) => listDueHooks(final.hooks, selectFiles, tip);
    const place = repository && placeFor(event, { repository, warn, signal, onSlowCopy, listDue }, view);
    const steps = pipelineSteps({
      event,
      args,
      stdinFile,
      cwd: origin.cwd,
      repository,
      selectFiles,
      place: withBuiltins(builtinScope(event, allFiles, view), place?.run ?? inWorkTree),
    });
    const around = markingCaller(setup, plan, fired !== undefined, async (hook, call, start) => {
      const known = earlierResult(fired, hook);
      const result = known ?? (isConfigured(hook) ? await steps.around(hook, call, start) : undefined);
      if (result && result.status !== 0 && hook.fix && hook.error !== 'ignore')
        view?.noteFailedFixer((await selectFiles(hook))?.[0]?.files ?? []);
      if (result) return result;
      const script = (): Promise<HookResult> =>
        runScript({ setup, event, warn, confirm }, hook, () => start(call).finally(forgetWorkTree));
      return view ? view.withWorkTree(script) : script();
    });
    return execute(talksToGit ? { ...final, gitJobs: 1 } : final, {
      ...origin,
      args,
      stdin: talksToGit ? 'inherit' : stdinFile === undefined ? undefined : { file: stdinFile },
      keepStdout: fired && facts?.keepsStdout,
      output: options.output,
      colour: options.colour,
      signal,
      onProgress,
      around,
      filesOf: steps.filesOf,
      headStart: place?.headStart,
    })
      .finally(view?.close)
      .finally(place?.close);
  });
  return { event, ...execution, warnings };
}

/** What {@link runHooks} would run with the same options. Unlike a listing, it also asks whether files match. */
export async function previewHooks(event: string, options: RunOptions = {}): Promise<Listing> {
  const { setup, plan } = await prepare(event, options);
  const { args = [], allFiles = false } = options;
  const hooks = await withInputFile(options.stdin, setup.context.cwd, async (stdinFile) => {
    const selectFiles = eventFiles(setup.repository, { event, args, stdinFile, allFiles });
    const checked = [];
    for (const hook of (await withPushedBranches(plan, setup, options, stdinFile)).hooks) {
      const sets = !hook.skipped && needsFiles(hook) ? await selectFiles(hook) : undefined;
      checked.push(sets?.every((set) => lacksFiles(hook, set)) ? skip(hook, 'no-files') : hook);
    }
    return checked;
  });
  return { event, hooks, warnings: plan.warnings };
}
