import { type Definition, withheldHooks, withhold } from './definitions.ts';
import { type ConfigWarning, type Diagnostic, orPlanError, PlanError } from './diagnostic.ts';
import { type ConfigEntry, describeEntry, isRepositoryEntry, withGitKey } from './entry.ts';
import { EVENTS } from './events.ts';
import { findToolEvents, isMissingItsEvent } from './forms/event-list.ts';
import { type GitForm, readGitForm } from './forms/git-form.ts';
import { chooseDefinitions, readTeamFile } from './forms/team.ts';
import type { Hook } from './hook.ts';
import { readHookcmds } from './hookcmds.ts';
import { SETTINGS } from './keys.ts';
import { similarEvent } from './misspelling.ts';
import { type Registry, subscribedNames } from './registry.ts';
import { resolveBasics } from './resolve.ts';
import { lastValue, readInherit, readLocalHooks, readSettings, type Settings } from './settings.ts';

/** What a model is built from. */
export interface Sources {
  /** Git's config, in Git's order. */
  readonly entries: readonly ConfigEntry[];
  /** The team file, with the scope `team`. */
  readonly team?: readonly ConfigEntry[];
  /** The local config of the superproject, with the scope `inherited`. */
  readonly inherited?: readonly ConfigEntry[];
  /** The team hooks of the superprojects, the outermost first, with the scope `inherited`. They count under `hook.inherit = all`. */
  readonly inheritedTeam?: readonly Definition[];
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
  /** Config problems that are not fatal. */
  readonly warnings: readonly ConfigWarning[];
  /** @internal */
  readonly parts: ModelParts;
}

/** @internal */
export interface ModelParts {
  /** The last entry of each `hook.<event>.error`, by its key. */
  readonly errorDefaults: ReadonlyMap<string, ConfigEntry>;
  readonly gitForm: GitForm;
  /** Git's form as Git 2.54 reads it, ignoring `hook.localHooks`. Undefined if nothing is withheld. */
  readonly unfiltered: GitForm | undefined;
  readonly hookcmds: Registry;
  /** By event, the hooks that `hook.localHooks` withholds, and waiting team hooks whose name an inherited hook has. They are listed and never run. */
  readonly held: ReadonlyMap<string, readonly Hook[]>;
  readonly unapprovedTeam: ReadonlySet<string>;
  /** Every hook that is on some event. */
  readonly names: ReadonlySet<string>;
}

/** As in Git, an enabled hook without a command is fatal on every event, unless it is a team hook. */
function requireCommands(registry: Registry): void {
  for (const [event, hooks] of registry.subscriptions) {
    for (const [name, entry] of hooks) {
      if (name.startsWith('team/')) continue;
      const hook = orPlanError(() => resolveBasics(registry, name, event, entry));
      if (hook instanceof PlanError && hook.code === 'missing-command') throw hook;
    }
  }
}

function danglingReferences({ hookcmds, gitForm, names }: ModelParts): ConfigWarning[] {
  const warnings: ConfigWarning[] = [];
  for (const [about, properties] of hookcmds.properties) {
    for (const { key, event, entry } of properties) {
      const warn = (problem: string, hint: string): number =>
        warnings.push({ message: `ignoring ${describeEntry(entry)}: ${problem}`, hint, about });
      if (event !== undefined && !EVENTS.has(event) && !hookcmds.subscriptions.has(event)) {
        const meant = similarEvent(event);
        warn(
          `'${event}' is not an event`,
          meant ? `did you mean '${meant}-${key}'?` : `write '${key}' without a prefix`,
        );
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

/** A program may spell keys as the manual does, such as `hook.disableAll`. Git reports them in lower case. */
function withGitKeys(sources: Sources): Sources {
  const { entries, team = [], inherited = [] } = sources;
  return {
    ...sources,
    entries: entries.map(withGitKey),
    team: team.map(withGitKey),
    inherited: inherited.map(withGitKey),
  };
}

/** Reads every config form into one model. Throws a {@link PlanError} for what is fatal on every event. */
export function buildModel(given: Sources): Model {
  const sources = withGitKeys(given);
  const isApproved = sources.isApproved ?? ((): boolean => false);
  const localHooks = readLocalHooks(sources.entries);
  const isAllowed = (one: Definition): boolean => localHooks === 'yes' || (localHooks === 'trusted' && isApproved(one));
  const own = withhold(sources.entries.filter(isRepositoryEntry), isAllowed);
  const entries = sources.entries.filter(own.isKept);

  const userEntries = entries.filter(({ scope }) => scope === 'system' || scope === 'global');
  const laterEntries = entries.filter(({ scope }) => scope !== 'system' && scope !== 'global');
  const offered = sources.inherited ?? [];
  const parents = withhold(offered, isAllowed);
  const allowed = offered.filter(parents.isKept);
  const inherit = lastValue([...userEntries, ...allowed, ...laterEntries], 'hook.inherit', SETTINGS.inherit);
  const inherited = inherit ? allowed : [];
  // List withheld hooks if approval would make them run. Their bad values must not be fatal.
  const wouldInherit = readInherit([...userEntries, ...offered, ...laterEntries]);

  const team = readTeamFile(sources.team ?? []);
  const unapproved = team.definitions.filter((definition) => !isApproved(definition));
  const inheritedTeam = inherit === 'all' ? (sources.inheritedTeam ?? []) : [];
  const teamHooks = chooseDefinitions([...inheritedTeam, ...team.definitions], isApproved);
  const toolEvents = findToolEvents([...entries, ...inherited]);
  const gitForm = readGitForm(entries, toolEvents);
  const hookcmds = readHookcmds({ userEntries, team: teamHooks, inherited, laterEntries, toolEvents });
  requireCommands(hookcmds);

  const withheld = [...(wouldInherit ? parents.withheld : []), ...own.withheld];
  const names = new Set([...subscribedNames(gitForm), ...subscribedNames(hookcmds)]);
  const unapprovedTeam = new Set(teamHooks.filter((definition) => !isApproved(definition)).map(({ name }) => name));
  const held = withheldHooks([...withheld, ...unapproved.filter(({ name }) => !unapprovedTeam.has(name))]);
  const errorDefaults = new Map(entries.filter(({ key }) => key.endsWith('.error')).map((entry) => [entry.key, entry]));
  const asGitReads = own.withheld.length > 0 ? orPlanError(() => readGitForm(sources.entries)) : undefined;
  // Git 2.54 dies of such an error before it reaches a trampoline.
  const unfiltered = asGitReads instanceof PlanError ? undefined : asGitReads;
  const parts = { errorDefaults, gitForm, unfiltered, hookcmds, held, unapprovedTeam, names };
  const warnings = [...(sources.warnings ?? []), ...gitForm.warnings, ...team.warnings, ...hookcmds.warnings];
  const settings = readSettings(entries, warnings);
  return {
    settings,
    events: eventsOf(parts),
    pending: localHooks === 'trusted' ? [...unapproved, ...withheld] : unapproved,
    warnings: [...warnings, ...danglingReferences(parts)],
    parts,
  };
}

function eventsOf({ gitForm, hookcmds, held }: ModelParts): string[] {
  const used = [...gitForm.subscriptions, ...hookcmds.subscriptions].filter(
    ([event, hooks]) => hooks.size > 0 && !isMissingItsEvent(event, hooks),
  );
  return [...new Set([...used.map(([event]) => event), ...hookcmds.errors.keys(), ...held.keys()])];
}
