import { readFileSync } from 'node:fs';
import { type Diagnostic, type Plan, PlanError } from '@hookline/model';
import { needsFiles, requireKnownEvent, skip } from '@hookline/model/internal';
import { branchesPushedTo } from '@hookline/staged/internal';
import { HooklineError } from '../error.ts';
import type { Listing } from '../setup/list.ts';
import { contextOf } from '../setup/place.ts';
import { planHooks, usableSetup } from '../setup/plan.ts';
import { loadSetup, type Setup } from '../setup/setup.ts';
import { listOf } from '../text/lists.ts';
import { unlessNested } from './caller.ts';
import { gitHookEnv } from './environment.ts';
import { eventFiles } from './files/event.ts';
import { lacksFiles } from './files/selector.ts';
import { restoreAfterKill } from './restore.ts';
import { runEvent, talksToGit } from './run-event.ts';
import type { RunOptions, RunResult } from './run-types.ts';
import { withInputFile } from './stdin.ts';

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

/** Runs the hooks of an event. A hook that fails is a result; bad config or a bad argument is a typed error. */
export async function runHooks(event: string, options: RunOptions = {}): Promise<RunResult> {
  const { fired, onProgress } = options;
  const { setup, plan } = await prepare(event, options);
  if (talksToGit(event, options)) requireOneHook(plan);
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
    const final = await withPushedBranches(plan, setup, options, stdinFile);
    return runEvent({ ...origin, setup, plan: final, stdinFile, warn }, options);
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
