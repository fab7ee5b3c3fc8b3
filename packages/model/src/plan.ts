import { type ConfigWarning, type Diagnostic, orPlanError, PlanError } from './diagnostic.ts';
import type { ConfigEntry } from './entry.ts';
import { EVENTS } from './events.ts';
import { type GitForm, gitFormValue, isMarkedParallel } from './forms/git-form.ts';
import { choosesFiles, type Hook, plainHook, type SkipReason } from './hook.ts';
import { errorPolicy } from './keys.ts';
import { similarEvent } from './misspelling.ts';
import type { Model, ModelParts } from './model.ts';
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

/** Options of `planEvent`. */
export interface PlanOptions {
  /** The number of CPUs. */
  readonly cpus: number;
  /** The least value of `Plan.jobs`, unless config or `jobs` sets the number. */
  readonly leastJobs?: number | undefined;
  /** The `-j` flag; -1 is one job for each CPU. */
  readonly jobs?: number | undefined;
  /** Set when a trampoline asks. `gitRanItsOwn`: the Git that fired the event has run the Git-form hooks. */
  readonly fired?: { readonly gitRanItsOwn: boolean } | undefined;
}

/** Throws unless Git knows this event, and suggests a similar event if there is one. */
export function requireKnownEvent(event: string): void {
  if (EVENTS.has(event)) return;
  const meant = similarEvent(event);
  throw new PlanError(
    'unknown-event',
    `unknown event '${event}'${meant ? `; did you mean '${meant}'?` : ''}`,
    'for an event of your own, pass --allow-unknown-hook-name',
  );
}

/** Marks a hook as skipped, unless it already is. */
export const skip = (hook: Hook, reason: SkipReason): Hook => (hook.skipped ? hook : { ...hook, skipped: reason });

function gitFormHooks(gitForm: GitForm, event: string): Hook[] {
  const eventDisabled = gitForm.disabled.has(event) && !gitForm.hookNames.has(event);
  return (gitForm.order.get(event) ?? []).flatMap((name): Hook[] => {
    const entry = gitForm.subscriptions.get(event)?.get(name);
    if (!entry) return [];
    const command = gitFormValue(gitForm, name, 'command') ?? '';
    const hook = plainHook({ kind: 'git', name, command, scope: entry.scope, origin: entry.origin });
    const disabled = gitForm.disabled.has(name) ? 'disabled' : undefined;
    return [
      { ...hook, parallel: isMarkedParallel(gitForm, name), skipped: eventDisabled ? 'event-disabled' : disabled },
    ];
  });
}

/** Git 2.54 ignores `hook.localHooks`, so a repository can override the user's hooks there. We run those. */
function hooksSkippedByGit({ unfiltered }: ModelParts, event: string, hooks: readonly Hook[]): Hook[] {
  if (!unfiltered) return [];
  const ran = new Map(gitFormHooks(unfiltered, event).map((hook) => [hook.name, !hook.skipped && hook.command]));
  return hooks.filter(({ name, command, skipped }) => !skipped && ran.get(name) !== command);
}

/** Drops `parallel` where it cannot work, and warns of `files` on an event without files. */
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

function hookcmdHooks(parts: ModelParts, event: string, warnings: Diagnostic[]): Hook[] {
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
    // Even a skipped hook replaces a script, so an unapproved hook must lose `replaces`.
    if (parts.unapprovedTeam.has(name)) hook = { ...skip(hook, 'unapproved'), replaces: [] };
    // An inherited hook replaces the superproject's script, and the submodule's only if it calls that script.
    if (subscription.scope === 'inherited') hook = { ...hook, replaces: scriptsCalledBy(hook) };
    return [fitToEvent(hook, event, warnings)];
  };
  return [...(hookcmds.subscriptions.get(event) ?? [])].flatMap(([name, subscription]) => {
    const result = orPlanError(() => resolve(name, subscription));
    if (!(result instanceof PlanError)) return result;
    if (!name.startsWith('team/')) throw result;
    warnings.push({ message: `hook '${name}' does not run: ${result.message}`, hint: result.hint });
    return [];
  });
}

function countJobs(
  parts: ModelParts,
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
function warningsFor(
  model: Model,
  event: string,
  hooks: readonly Hook[],
  { fired }: PlanOptions,
): readonly ConfigWarning[] {
  if (!fired) return model.warnings;
  const here = new Set(hooks.map(({ name }) => name));
  return model.warnings.filter(({ about, alsoFromGit }) => {
    if (alsoFromGit && fired.gitRanItsOwn) return false;
    return about !== undefined && model.parts.names.has(about) ? here.has(about) : EVENTS.get(event)?.announces;
  });
}

const MAX_WARNINGS = 20;

/** A file with thousands of faults must not bury the output of every commit. */
function limitWarnings(warnings: readonly Diagnostic[]): readonly Diagnostic[] {
  const more = warnings.length - MAX_WARNINGS;
  if (more <= 1) return warnings;
  const rest = { message: `${more} more warnings are not shown`, hint: 'see `hookline doctor`' };
  return [...warnings.slice(0, MAX_WARNINGS), rest];
}

/** The configured hooks of one event in run order. Throws a {@link PlanError} for a bad value or a cycle. */
export function planEvent(model: Model, event: string, options: PlanOptions): Plan {
  const { parts, settings } = model;
  const warnings: Diagnostic[] = [];
  const gitHooks = gitFormHooks(parts.gitForm, event);
  const unsorted = hookcmdHooks(parts, event, warnings);
  const hookcmds = settings.configOrder ? unsorted.map((hook) => ({ ...hook, after: [] })) : sortHooks(event, unsorted);
  // Leave out a withheld `event` line that only repeats a hook that runs anyway.
  const counted = new Set([...gitHooks, ...hookcmds].map(({ name }) => name));
  const held = (parts.held.get(event) ?? [])
    .filter(({ name, command, scope }) => scope === 'team' || command !== name || !counted.has(name))
    .map((hook) => skip(hook, settings.localHooks === 'no' && hook.scope !== 'team' ? 'untrusted' : 'unapproved'));
  const all = [...gitHooks, ...hookcmds, ...held];
  const jobs = countJobs(parts, event, gitHooks, options);
  for (const { name } of jobs.gitJobs > 1 ? gitHooks.filter(({ parallel }) => !parallel) : []) {
    const hint = `set hook.${name}.parallel = true if that is safe`;
    warnings.push({ message: `hook '${name}' is not marked parallel, but -j makes it overlap`, hint });
  }
  // No Git runs proc-receive from config.
  const gitRan = options.fired?.gitRanItsOwn && EVENTS.get(event)?.stdin !== 'protocol';
  const hooks = gitRan
    ? [...hooksSkippedByGit(parts, event, gitHooks), ...all.filter(({ kind }) => kind !== 'git')]
    : all;
  return {
    event,
    hooks: settings.disableAll ? hooks.map((hook) => skip(hook, 'all-disabled')) : hooks,
    gitJobs: gitRan ? 1 : jobs.gitJobs,
    jobs: jobs.jobs,
    warnings:
      settings.disableAll && options.fired
        ? []
        : [...limitWarnings(warningsFor(model, event, all, options)), ...limitWarnings(warnings)],
  };
}

/** The team hooks that a plan leaves out because of a bad value. */
export function droppedHooks({ parts }: Model, { event, hooks }: Plan): string[] {
  const planned = new Set(hooks.map(({ name }) => name));
  return [...(parts.hookcmds.subscriptions.get(event)?.keys() ?? [])].filter((name) => !planned.has(name));
}
