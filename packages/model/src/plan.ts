import { type Diagnostic, nearest, PlanError, type Warning } from './diagnostic.ts';
import type { ConfigEntry } from './entry.ts';
import { EVENTS } from './events.ts';
import { type GitForm, gitFormSubscribers, gitFormValue, isMarkedParallel } from './forms/git-form.ts';
import { choosesFiles, type Hook, plainHook, type SkipReason } from './hook.ts';
import { errorPolicy } from './keys.ts';
import type { Model, Parts } from './model.ts';
import { sortHooks } from './order.ts';
import { resolveBasics, resolveExtras } from './resolve.ts';
import { scriptsCalledBy } from './script-command.ts';
import { typedValue } from './settings.ts';

/** What runs on one event, and how. */
export interface Plan {
  readonly event: string;
  /** In run order, with those that will not run. */
  readonly hooks: readonly Hook[];
  /** Above 1, the Git-form hooks overlap, and all the rest is one more job beside them. */
  readonly gitJobs: number;
  /** How many parallel hookcmds may run at once. */
  readonly jobs: number;
  readonly warnings: readonly Diagnostic[];
}

/** Who asks for a plan. */
export interface PlanOptions {
  /** The number of CPUs. */
  readonly cpus: number;
  /** How many parallel hookcmds may run at once on fewer CPUs than that, unless config or `jobs` sets the number. */
  readonly leastJobs?: number | undefined;
  /** The `-j` flag; -1 is one job for each CPU. */
  readonly jobs?: number | undefined;
  /** Set when a trampoline asks. `gitRanItsOwn`: the Git that fired the event has run the Git-form hooks. */
  readonly fired?: { readonly gitRanItsOwn: boolean } | undefined;
}

/** Throws, with the nearest known event, unless Git knows this one. */
export function requireKnownEvent(event: string): void {
  if (EVENTS.has(event)) return;
  throw new PlanError(
    'unknown-event',
    `unknown event '${event}'; did you mean '${nearest(event, EVENTS.keys())}'?`,
    'for an event of your own, pass --allow-unknown-hook-name',
  );
}

/** Marks a hook as skipped, unless it already is. */
export const skip = (hook: Hook, reason: SkipReason): Hook => (hook.skipped ? hook : { ...hook, skipped: reason });

function gitFormHooks(gitForm: GitForm, event: string): Hook[] {
  const eventDisabled = gitForm.disabled.has(event) && !gitForm.hookNames.has(event);
  return gitFormSubscribers(gitForm, event).map(([name, { scope, origin }]) => ({
    ...plainHook({ kind: 'git', name, command: gitFormValue(gitForm, name, 'command') ?? '', scope, origin }),
    parallel: isMarkedParallel(gitForm, name),
    skipped: eventDisabled ? 'event-disabled' : gitForm.disabled.has(name) ? 'disabled' : undefined,
  }));
}

/** A new Git knows no `hook.localHooks`, and lets a repository replace or switch off the user's hooks. Those are left to us. */
function missedByGit({ unfiltered }: Parts, event: string, hooks: readonly Hook[]): Hook[] {
  if (!unfiltered) return [];
  const ran = new Map(gitFormHooks(unfiltered, event).map((hook) => [hook.name, !hook.skipped && hook.command]));
  return hooks.filter(({ name, command, skipped }) => !skipped && ran.get(name) !== command);
}

/** Extras that need what this event does not have. */
function fitToEvent(hook: Hook, event: string, warnings: Diagnostic[]): Hook {
  const facts = EVENTS.get(event);
  if (choosesFiles(hook) && facts && !facts.files && !hook.skipped) {
    const choosers = (['files', 'types'] as const).filter((key) => hook[key]?.length);
    warnings.push({
      message: `${event} has no files, so hook '${hook.name}' runs without any (${hook.origin})`,
      hint: `add ${choosers.map((key) => `\`${event}-${key} =\``).join(' and ')} to its section to say so`,
    });
  }
  return { ...hook, parallel: hook.parallel && !hook.interactive && !facts?.editsMessage };
}

function hookcmdHooks(parts: Parts, event: string, warnings: Diagnostic[]): Hook[] {
  const { hookcmds, gitForm } = parts;
  const failure = hookcmds.errors.get(event);
  if (failure) throw failure;
  const isHook = gitForm.hookNames.has(event) && !EVENTS.has(event);
  const errorDefault = isHook ? undefined : parts.errorDefaults.get(`hook.${event}.error`);
  const error = errorDefault && typedValue({ type: errorPolicy }, errorDefault);
  const resolve = (name: string, subscription: ConfigEntry): Hook[] => {
    // The submodule has subscribed the same hook itself.
    if (subscription.scope === 'inherited' && gitForm.subscriptions.get(event)?.has(name)) return [];
    let hook = resolveBasics(hookcmds, name, event, subscription);
    if (gitForm.disabled.has(event) && !isHook) hook = { ...hook, skipped: 'event-disabled' };
    try {
      hook = resolveExtras(hookcmds, { ...hook, error: error ?? hook.error }, event);
    } catch (problem) {
      if (!hook.skipped) throw problem;
    }
    // A hook that does not run still replaces a script, so one that waits must lose that key.
    if (parts.unapprovedTeam.has(name)) hook = { ...skip(hook, 'unapproved'), replaces: [] };
    // It took over from a script of the superproject, and stands for the submodule's only if it calls that.
    if (subscription.scope === 'inherited') hook = { ...hook, replaces: scriptsCalledBy(hook) };
    return [fitToEvent(hook, event, warnings)];
  };
  return [...(hookcmds.subscriptions.get(event) ?? [])].flatMap(([name, subscription]) => {
    try {
      return resolve(name, subscription);
    } catch (problem) {
      if (!(problem instanceof PlanError) || !name.startsWith('team/')) throw problem;
      warnings.push({ message: `hook '${name}' does not run: ${problem.message}`, hint: problem.hint });
      return [];
    }
  });
}

function countJobs(
  parts: Parts,
  event: string,
  hooks: readonly Hook[],
  options: PlanOptions,
): Pick<Plan, 'gitJobs' | 'jobs'> {
  const { jobs } = parts.gitForm;
  const asked = options.jobs || (jobs.get(event) ?? jobs.get(undefined))?.count;
  const count = asked === -1 ? options.cpus : asked;
  const mayOverlap = options.jobs || hooks.every(({ parallel }) => parallel);
  const serial = !mayOverlap || (options.fired && EVENTS.get(event)?.serial) || hooks.every(({ skipped }) => skipped);
  return { gitJobs: serial ? 1 : (count ?? 1), jobs: count ?? Math.max(options.cpus, options.leastJobs ?? 1) };
}

/** A Git command fires several events. Each warning is shown on one of them, not on all. */
function warningsFor(model: Model, event: string, hooks: readonly Hook[], { fired }: PlanOptions): readonly Warning[] {
  if (!fired) return model.warnings;
  const here = new Set(hooks.map(({ name }) => name));
  return model.warnings.filter(({ about, gitSays }) => {
    if (gitSays && fired.gitRanItsOwn) return false;
    return about !== undefined && model.parts.names.has(about) ? here.has(about) : EVENTS.get(event)?.announces;
  });
}

const MOST_WARNINGS = 20;

/** A file with thousands of faults must not bury the output of every commit. */
function firstOf(warnings: readonly Diagnostic[]): readonly Diagnostic[] {
  const more = warnings.length - MOST_WARNINGS;
  if (more <= 1) return warnings;
  const rest = { message: `${more} more warnings are not shown`, hint: 'see `hookline doctor`' };
  return [...warnings.slice(0, MOST_WARNINGS), rest];
}

/** The configured hooks of one event in run order. Throws a {@link PlanError} for a bad value or a cycle. */
export function planEvent(model: Model, event: string, options: PlanOptions): Plan {
  const { parts, settings } = model;
  const warnings: Diagnostic[] = [];
  const gits = gitFormHooks(parts.gitForm, event);
  const unsorted = hookcmdHooks(parts, event, warnings);
  const hookcmds = settings.configOrder ? unsorted.map((hook) => ({ ...hook, after: [] })) : sortHooks(event, unsorted);
  const reason = settings.localHooks === 'no' ? 'untrusted' : 'unapproved';
  // With no command of its own, it only repeats the line of a hook that is there and runs.
  const counted = new Set([...gits, ...hookcmds].map(({ name }) => name));
  const held = (parts.held.get(event) ?? [])
    .filter(({ name, command }) => command !== name || !counted.has(name))
    .map((hook) => skip(hook, reason));
  const all = [...gits, ...hookcmds, ...held];
  const jobs = countJobs(parts, event, gits, options);
  for (const { name } of jobs.gitJobs > 1 ? gits.filter(({ parallel }) => !parallel) : []) {
    const hint = `set hook.${name}.parallel = true if that is safe`;
    warnings.push({ message: `hook '${name}' is not marked parallel, but -j makes it overlap`, hint });
  }
  // No Git runs proc-receive from config.
  const gitRan = options.fired?.gitRanItsOwn && EVENTS.get(event)?.stdin !== 'protocol';
  const hooks = gitRan ? [...missedByGit(parts, event, gits), ...all.filter(({ kind }) => kind !== 'git')] : all;
  return {
    event,
    hooks: settings.disableAll ? hooks.map((hook) => skip(hook, 'all-disabled')) : hooks,
    gitJobs: gitRan ? 1 : jobs.gitJobs,
    jobs: jobs.jobs,
    warnings:
      settings.disableAll && options.fired
        ? []
        : [...firstOf(warningsFor(model, event, all, options)), ...firstOf(warnings)],
  };
}

/** The team hooks of an event that its plan leaves out, with a warning, because their keys make no sense. */
export function droppedHooks({ parts }: Model, { event, hooks }: Plan): string[] {
  const planned = new Set(hooks.map(({ name }) => name));
  return [...(parts.hookcmds.subscriptions.get(event)?.keys() ?? [])].filter((name) => !planned.has(name));
}
