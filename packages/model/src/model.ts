import { type Definition, withhold } from './consent.ts';
import { type Diagnostic, nearest, orPlanError, PlanError, type Warning } from './diagnostic.ts';
import { type ConfigEntry, isRepositorys, placeOf } from './entry.ts';
import { EVENTS } from './events.ts';
import { type GitForm, readGitForm } from './forms/git-form.ts';
import { readTeamFile } from './forms/team.ts';
import type { Hook } from './hook.ts';
import { readHookcmds } from './hookcmds.ts';
import { SETTINGS } from './keys.ts';
import { type Registry, subscribedNames } from './registry.ts';
import { resolveBasics } from './resolve.ts';
import { lastValue, readLocalHooks, readSettings, type Settings } from './settings.ts';
import { parseGitBoolean } from './values.ts';
import { withheldHooks } from './withheld.ts';

/** What a model is built from. */
export interface Sources {
  /** Git's config, in Git's order. */
  readonly entries: readonly ConfigEntry[];
  /** The team file, with the scope `team`. */
  readonly team?: readonly ConfigEntry[];
  /** The local config of the superproject, with the scope `inherited`. */
  readonly inherited?: readonly ConfigEntry[];
  /** Problems met while reading these. */
  readonly warnings?: readonly Diagnostic[];
  /** Without it, nothing is approved. */
  readonly isApproved?: (definition: Definition) => boolean;
}

/** All hooks of all events. Pass it to `planEvent`; only the documented fields are for reading. */
export interface Model {
  /** The settings that count here. */
  readonly settings: Settings;
  /** Every event that has a hook, whether or not it will run. */
  readonly events: readonly string[];
  /** The definitions that wait for approval. */
  readonly pending: readonly Definition[];
  /** What is wrong with the config, short of stopping a plan. */
  readonly warnings: readonly Warning[];
  /** @internal */
  readonly parts: Parts;
}

/** @internal */
export interface Parts {
  /** The last entry of each `hook.<event>.error`, by its key. */
  readonly errorDefaults: ReadonlyMap<string, ConfigEntry>;
  readonly gitForm: GitForm;
  /** Git's form with what `hook.localHooks` keeps out, as a new Git reads it; undefined if that is no different. */
  readonly unfiltered: GitForm | undefined;
  readonly hookcmds: Registry;
  /** What `hook.localHooks` keeps out, by event, to be listed and never run. */
  readonly held: ReadonlyMap<string, readonly Hook[]>;
  readonly unapprovedTeam: ReadonlySet<string>;
  /** Every hook that is on some event. */
  readonly names: ReadonlySet<string>;
}

/** As in Git's form, an enabled hook without a command is fatal on every event. The team's never stop the user's. */
function requireCommands(registry: Registry): void {
  for (const [event, hooks] of registry.subscriptions) {
    for (const [name, entry] of hooks) {
      try {
        if (!name.startsWith('team/')) resolveBasics(registry, name, event, entry);
      } catch (error) {
        if (!(error instanceof PlanError) || error.code === 'missing-command') throw error;
      }
    }
  }
}

function strayReferences({ hookcmds, gitForm, names }: Parts): Warning[] {
  const warnings: Warning[] = [];
  for (const [about, properties] of hookcmds.properties) {
    for (const { key, event, entry } of properties) {
      const warn = (problem: string, hint: string): number =>
        warnings.push({ message: `ignoring ${placeOf(entry)}: ${problem}`, hint, about });
      if (event !== undefined && !EVENTS.has(event) && !hookcmds.subscriptions.has(event)) {
        warn(`'${event}' is not an event`, `did you mean '${nearest(event, EVENTS.keys())}-${key}'?`);
      }
      const other = key === 'before' || key === 'after' ? entry.value : undefined;
      if (!other || hookcmds.properties.has(other) || hookcmds.listed.has(other)) continue;
      if (!names.has(other) && !gitForm.hookNames.has(other)) {
        warn(`no hook is named '${other}'`, 'correct the name, or remove the key');
      } else if (key === 'before' && gitForm.hookNames.has(other)) {
        warn(`'${other}' is in Git's form, which always runs first`, `rename its section to [hookcmd "${other}"]`);
      }
    }
  }
  return warnings;
}

function readUnfiltered(entries: readonly ConfigEntry[]): GitForm | undefined {
  const gitForm = orPlanError(() => readGitForm(entries));
  // A new Git dies of this before it reaches a trampoline.
  return gitForm instanceof PlanError ? undefined : gitForm;
}

/** Reads every config form into one model. Throws a {@link PlanError} for what is fatal on every event. */
export function buildModel(sources: Sources): Model {
  const isApproved = sources.isApproved ?? ((): boolean => false);
  const localHooks = readLocalHooks(sources.entries);
  const isAllowed = (one: Definition): boolean => localHooks === 'yes' || (localHooks === 'trusted' && isApproved(one));
  const own = withhold(sources.entries.filter(isRepositorys), isAllowed);
  const entries = sources.entries.filter(own.counts);

  const users = entries.filter(({ scope }) => scope === 'system' || scope === 'global');
  const later = entries.filter(({ scope }) => scope !== 'system' && scope !== 'global');
  const offered = sources.inherited ?? [];
  const inherits = (from: readonly ConfigEntry[]): boolean =>
    lastValue([...users, ...from, ...later], 'hook.inherit', SETTINGS.inherit) ?? false;
  const parents = withhold(offered, isAllowed);
  const allowed = offered.filter(parents.counts);
  const inherited = inherits(allowed) ? allowed : [];
  // What is held back is listed if it would count once approved. A bad value in it must not be fatal.
  const wouldInherit = inherits(offered.filter(({ value }) => parseGitBoolean(value) !== undefined));

  const team = readTeamFile(sources.team ?? []);
  const unapproved = team.definitions.filter((definition) => !isApproved(definition));
  const gitForm = readGitForm(entries);
  const hookcmds = readHookcmds({ users, team: team.definitions, inherited, later });
  requireCommands(hookcmds);

  const withheld = [...(wouldInherit ? parents.withheld : []), ...own.withheld];
  const names = new Set([...subscribedNames(gitForm), ...subscribedNames(hookcmds)]);
  const unapprovedTeam = new Set(unapproved.map(({ name }) => name));
  const errorDefaults = new Map(entries.filter(({ key }) => key.endsWith('.error')).map((entry) => [entry.key, entry]));
  const unfiltered = own.withheld.length > 0 ? readUnfiltered(sources.entries) : undefined;
  const parts = { errorDefaults, gitForm, unfiltered, hookcmds, held: withheldHooks(withheld), unapprovedTeam, names };
  const warnings = [...(sources.warnings ?? []), ...gitForm.warnings, ...team.warnings, ...hookcmds.warnings];
  const settings = readSettings(entries, warnings);
  return {
    settings,
    events: eventsOf(parts),
    pending: localHooks === 'trusted' ? [...unapproved, ...withheld] : unapproved,
    warnings: [...warnings, ...strayReferences(parts)],
    parts,
  };
}

function eventsOf({ gitForm, hookcmds, held }: Parts): string[] {
  const used = [...gitForm.subscriptions, ...hookcmds.subscriptions].filter(([, hooks]) => hooks.size > 0);
  return [...new Set([...used.map(([event]) => event), ...hookcmds.errors.keys(), ...held.keys()])];
}
