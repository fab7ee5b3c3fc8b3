import { type Diagnostic, EVENTS, type Hook, type Plan, PlanError, plainHook } from '@hookline/model';
import { droppedHooks, similarEvent, skipReasonNow } from '@hookline/model/internal';
import { HooklineError } from '../error.ts';
import { listOf } from '../text/lists.ts';
import { branchOfJob } from './ci.ts';
import { matchesName, planWithoutScript, requireNamed, type Selection } from './plan.ts';
import { modelOf, type Setup } from './setup.ts';

/** The two commands that run hooks on chosen files. */
export type CheckMode = 'check' | 'fix';

/** The options of `check` and `fix` that choose among the hooks. */
export interface CheckSelection extends Pick<Selection, 'only'> {
  /** Run the hooks that wait for approval, this once. */
  readonly trust?: boolean | undefined;
  /** The branch that `branch` keys go by. By default it is the one checked out, or on a detached HEAD the one that CI names. */
  readonly branch?: string | undefined;
}

/** The hooks that `check` or `fix` runs. `errors` says why others that it should run are missing. */
export interface CheckPlan extends Plan {
  readonly errors: readonly Diagnostic[];
}

function requireEvent(setup: Setup, event: string): void {
  const own = EVENTS.has(event) ? [] : modelOf(setup).events;
  if (EVENTS.has(event) || own.includes(event)) return;
  const meant = similarEvent(event, own);
  throw new PlanError(
    'unknown-event',
    `unknown event '${event}'`,
    meant ? `did you mean '${meant}'?` : 'see `hookline list --all`',
  );
}

function requireNames(mode: CheckMode, event: string, hooks: readonly Hook[], only: readonly string[]): void {
  requireNamed(event, hooks, only);
  const name = only.find((one) => mode === 'fix' && !hooks.some((hook) => hook.fix && matchesName(hook, one)));
  if (name === undefined) return;
  throw new HooklineError(
    'unknown-hook',
    `hook '${name}' does not have \`fix = true\``,
    'run it with `hookline check`',
  );
}

const noHook = (mode: CheckMode, event: string): Diagnostic =>
  mode === 'fix'
    ? {
        message: `${event} has no hook with \`fix = true\``,
        hint: 'add one with `hookline add --fix`, or use `hookline check`',
      }
    : {
        message: `${event} has no configured hook, so nothing was checked`,
        hint: 'see `hookline list --all`, or start with `hookline init`',
      };

async function plan(
  mode: CheckMode,
  setup: Setup,
  event: string,
  { only = [], branch }: CheckSelection,
): Promise<CheckPlan> {
  requireEvent(setup, event);
  const whole = await planWithoutScript(setup, event, (repository) => branchOfJob(repository, branch));
  const { env } = setup.context;
  const unread = setup.unreadable;
  // The keys of a broken hook cannot be read, so it may be a `fix` hook.
  const dropped = droppedHooks(modelOf(setup), whole).map(
    (name): Hook => ({
      ...plainHook({ kind: 'hookcmd', name, command: '', scope: 'team', origin: '' }),
      fix: true,
    }),
  );
  if (unread.length === 0) requireNames(mode, event, [...whole.hooks, ...dropped], only);
  const isAsked = (hook: Hook): boolean =>
    (mode === 'check' || hook.fix) && (only.length === 0 || only.some((name) => matchesName(hook, name)));
  const isSkippedByEnv = (hook: Hook): boolean =>
    skipReasonNow(
      { ...hook, skipped: undefined, branch: [], skipDuring: [] },
      { event, env, branch: undefined, operations: [] },
    ) !== undefined;
  const hooks = whole.hooks.filter(isAsked).map(
    (hook): Hook => ({
      ...hook,
      // Output is held back, so nobody would see a question.
      interactive: false,
      skipped: hook.skipped === 'unapproved' && isSkippedByEnv(hook) ? 'environment' : hook.skipped,
    }),
  );
  const lost = dropped.filter((hook) => isAsked(hook) && !isSkippedByEnv(hook)).map(({ name }) => name);
  const errors = [...unread];
  if (lost.length > 0)
    errors.push({ message: `cannot run ${listOf(lost)}: the definition is broken`, hint: 'see `hookline doctor`' });
  if (hooks.length + errors.length === 0) errors.push(noHook(mode, event));
  return { ...whole, hooks, errors, warnings: whole.warnings.filter((warning) => !unread.includes(warning)) };
}

/** Plans the configured hooks of an event. `HOOKLINE=0` is there to keep hooks out of Git commands, and does not count. */
export async function planCheck(
  mode: CheckMode,
  setup: Setup,
  event: string,
  options: CheckSelection,
): Promise<CheckPlan> {
  const context = { ...setup.context, env: { ...setup.context.env, HOOKLINE: undefined } };
  const sources = options.trust ? { ...setup.sources, isApproved: (): boolean => true } : setup.sources;
  try {
    return await plan(mode, { ...setup, context, sources }, event, options);
  } catch (error) {
    if (!(error instanceof PlanError) || error.code === 'unknown-event') throw error;
    const errors = [{ message: error.message, hint: error.hint }];
    return { event, hooks: [], gitJobs: 1, jobs: 1, warnings: [], errors };
  }
}
