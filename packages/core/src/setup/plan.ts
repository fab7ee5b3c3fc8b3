import { availableParallelism } from 'node:os';
import type { HookResult } from '@hookline/executor';
import { currentBranch } from '@hookline/git';
import { operationsInProgress } from '@hookline/git/internal';
import { type ConfigEntry, type Hook, type Plan, PlanError, planEvent, similar } from '@hookline/model';
import { parseGitBoolean, skip, skipReasonNow, skipsAll } from '@hookline/model/internal';
import { HooklineError } from '../error.ts';
import { listOf } from '../text/lists.ts';
import { branchOfJob } from './ci.ts';
import { superprojectApprovalWarning, waitsInSuperproject } from './inheritance.ts';
import { withInheritedScripts } from './inherited-scripts.ts';
import { withScripts } from './scripts.ts';
import { withSnapshot } from './sets.ts';
import { allSets, modelOf, type Setup } from './setup.ts';

/** How a hook ended in the `sh` runtime. */
export type ShellResult = Omit<HookResult, 'hook'> & { readonly kind: string; readonly name: string };

/** Says that Git fired the event, through a trampoline. */
export interface Fired {
  /** The absolute path of the trampoline. */
  readonly trampoline: string;
  /** That Git is 2.54 or later, and has run the Git-form hooks. */
  readonly gitRanItsOwn: boolean;
  /** Set if `sh` began the run and showed the plan's warnings: the hooks that it ran or skipped. */
  readonly earlier?: readonly ShellResult[] | undefined;
}

/** The options that change a plan. */
export interface Selection {
  /** How many hooks may run at once; -1 is one for each CPU. As in Git, it makes all Git-form hooks overlap. */
  readonly jobs?: number | undefined;
  /** Run only the hooks with these names. */
  readonly only?: readonly string[] | undefined;
  /** @internal Set by the hook-time entry alone. */
  readonly fired?: Fired | undefined;
  /** @internal The branches that a push updates, which count for `branch` beside the one that is checked out. */
  readonly pushedTo?: readonly string[] | undefined;
}

/** Hooks also wait for I/O, so `parallel` hooks overlap even on a machine with one CPU. */
const LEAST_JOBS = 8;

function warnOfUnapproved(plan: Plan): Plan {
  const names = plan.hooks
    .filter((hook) => hook.skipped === 'unapproved' && !waitsInSuperproject(hook))
    .map(({ name }) => name);
  const message = `not running ${listOf(names)} on ${plan.event} until you approve: see \`hookline trust\``;
  const own = names.length > 0 ? [{ message }] : [];
  return { ...plan, warnings: [...plan.warnings, ...superprojectApprovalWarning(plan.hooks), ...own] };
}

function configured(setup: Setup, event: string, { jobs, fired }: Selection): Plan {
  const plan = planEvent(modelOf(setup), event, { cpus: availableParallelism(), leastJobs: LEAST_JOBS, jobs, fired });
  const { HOME = '~' } = setup.context.env;
  const atHome = (hook: Hook): Hook =>
    /^~(\/|$)/.test(hook.dir ?? '') ? { ...hook, dir: HOME + hook.dir?.slice(1) } : hook;
  const hooks = plan.hooks.map((hook) => withInheritedScripts(setup, atHome(hook)));
  return { ...plan, hooks: hooks.map((hook) => withSnapshot(allSets(setup), setup.context, hook)) };
}

/** The part of a plan that config alone decides: no script, and no conditions such as `branch`. */
export function planConfigured(setup: Setup, event: string, selection: Selection = {}): Plan {
  return warnOfUnapproved(configured(setup, event, selection));
}

/** Whether a name given to `--only` means this hook. */
export const matchesName = (hook: Hook, name: string): boolean => hook.name === name || hook.name === `team/${name}`;

/** Throws for a name that matches no hook. */
export function requireNamed(event: string, hooks: readonly Hook[], only: readonly string[]): void {
  const name = only.find((one) => !hooks.some((hook) => matchesName(hook, one)));
  if (name === undefined) return;
  const names = hooks.map((hook) => hook.name);
  const meant = similar(name, names);
  const hint = meant === undefined ? 'see `hookline list --all`' : `did you mean '${meant}'?`;
  throw new HooklineError('unknown-hook', `${event} has no hook named '${name}'`, hint);
}

function select(plan: Plan, only: readonly string[]): Hook[] {
  requireNamed(plan.event, plan.hooks, only);
  return plan.hooks.map((hook) => (only.some((name) => matchesName(hook, name)) ? hook : skip(hook, 'not-selected')));
}

async function applyConditions(
  { repository, context }: Setup,
  event: string,
  hooks: readonly Hook[],
  branchOf: typeof currentBranch,
  pushedTo: readonly string[] = [],
): Promise<Hook[]> {
  const due = hooks.filter(({ skipped }) => !skipped);
  const [branch, operations] = await Promise.all([
    repository && due.some((hook) => hook.branch.length > 0) ? branchOf(repository) : undefined,
    repository && due.some((hook) => hook.skipDuring.length > 0) ? operationsInProgress(repository) : [],
  ]);
  return hooks.map((hook) => {
    const reason = skipReasonNow(hook, { event, env: context.env, branch, pushedTo, operations });
    return reason ? skip(hook, reason) : hook;
  });
}

/** A bad `hook.localHooks` stays fatal, since without it a stranger's script would run. */
function affectsScript({ key, value }: ConfigEntry): boolean {
  if (key === 'hook.disableall' || key === 'hook.warnhookdir') return parseGitBoolean(value) !== undefined;
  return !key.startsWith('hook') || key === 'hook.runhookdir' || key === 'hook.localhooks';
}

/** Under `HOOKLINE=0`, drops broken hook config, and keeps only the settings that govern the script. */
export function usableSetup(setup: Setup, event: string): Setup {
  if (!skipsAll(event, setup.context.env)) return setup;
  try {
    configured(setup, event, {});
    return setup;
  } catch (error) {
    if (!(error instanceof PlanError)) throw error;
    const { entries, isApproved } = setup.sources;
    return { ...setup, sources: { entries: entries.filter(affectsScript), isApproved } };
  }
}

/** The whole plan of an event as it would run now, the hooks-directory script included. */
export async function planHooks(setup: Setup, event: string, selection: Selection = {}): Promise<Plan> {
  const plan = warnOfUnapproved(withScripts(setup, configured(setup, event, selection), selection.fired?.trampoline));
  const hooks = selection.only?.length ? select(plan, selection.only) : plan.hooks;
  const branchOf = selection.fired ? currentBranch : branchOfJob;
  return { ...plan, hooks: await applyConditions(setup, event, hooks, branchOf, selection.pushedTo) };
}

/** The configured hooks of an event as they would run now, without the warning about those that wait for approval. */
export async function planWithoutScript(setup: Setup, event: string, branchOf: typeof currentBranch): Promise<Plan> {
  const plan = configured(setup, event, {});
  return { ...plan, hooks: await applyConditions(setup, event, plan.hooks, branchOf) };
}
