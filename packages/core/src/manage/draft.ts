import { type ConfigChange, changeScope, type ScopeConfig } from '@hookline/config';
import { entriesIn } from '@hookline/config/internal';
import {
  buildModel,
  type ConfigEntry,
  type Diagnostic,
  type Hook,
  type Model,
  planEvent,
  type Scope,
  type Sources,
} from '@hookline/model';
import { readInherit, SCRIPTS_KEY, splitKey, teamName } from '@hookline/model/internal';
import { type AllPlans, planAll } from '../mistakes/plan-all.ts';
import { keyOf, nameOf } from '../setup/entries.ts';
import type { Setup } from '../setup/setup.ts';

/** The intended effect of a change. The user is warned if another scope overrides it. */
export type Goal =
  | { readonly name: string; readonly runs: boolean; readonly event?: string | undefined }
  | { readonly event: string; readonly order: readonly string[] };

/** A scope with the changes so far. It is immutable. */
export interface Draft {
  readonly setup: Setup;
  readonly config: ScopeConfig;
  readonly goals: readonly Goal[];
  readonly remarks: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** `scope`: the draft's scope and those before it. `all`: every scope. */
export type ScopesSeen = 'scope' | 'all';

const SCOPE_ORDER: readonly Scope[] = ['system', 'global', 'team', 'inherited', 'local', 'worktree', 'command'];

/** Whether one scope is read after another. */
export const isLater = (scope: Scope, than: Scope): boolean => SCOPE_ORDER.indexOf(scope) > SCOPE_ORDER.indexOf(than);

export const change = (draft: Draft, ...changes: readonly ConfigChange[]): Draft => ({
  ...draft,
  config: changeScope(draft.config, changes),
});
export const without = (draft: Draft, entries: readonly ConfigEntry[]): Draft =>
  change(draft, ...entries.map((entry): ConfigChange => ({ kind: 'remove', entry })));
export const addGoal = (draft: Draft, goal: Goal): Draft => ({ ...draft, goals: [...draft.goals, goal] });
export const remark = (draft: Draft, text: string): Draft => ({ ...draft, remarks: [...draft.remarks, text] });
export const warn = (draft: Draft, one: Diagnostic): Draft => ({ ...draft, warnings: [...draft.warnings, one] });

/** Every entry of every scope as it would be after saving, in the order in which they count. */
export function allEntries({ setup: { sources }, config }: Draft): ConfigEntry[] {
  const read = [...sources.entries, ...(sources.team ?? []), ...(sources.inherited ?? [])];
  return SCOPE_ORDER.flatMap((scope) => {
    const inScope = read.filter((entry) => entry.scope === scope);
    return scope === config.scope ? [...inScope.filter(({ set }) => set), ...entriesIn(config)] : inScope;
  });
}

/** The superprojects' team hooks as inherited hookcmds, so that they can be switched and moved like those. */
function inheritedTeamEntries({ team = [], inheritedTeam = [] }: Sources): ConfigEntry[] {
  const own = new Set(team.map(nameOf));
  const nearest = new Map(inheritedTeam.map(({ name, entries }) => [name, entries]));
  return [...nearest].flatMap(([name, entries]) =>
    entries.flatMap((entry): ConfigEntry[] => {
      if (own.has(name) || entry.key === SCRIPTS_KEY) return [];
      const namesHook = entry.value && (keyOf(entry) === 'before' || keyOf(entry) === 'after');
      const value = namesHook ? teamName(entry.value) : entry.value;
      return [
        { scope: 'inherited', origin: entry.origin, key: `hookcmd.${name}.${splitKey(entry.key).variable}`, value },
      ];
    }),
  );
}

/** The entries of these scopes, without `hook.localHooks` and `hook.disableAll`. */
export function entriesOf(draft: Draft, seen: ScopesSeen): ConfigEntry[] {
  const { scope: own } = draft.config;
  const all = allEntries(draft);
  const inherit = readInherit(all.filter(({ scope }) => scope !== 'team'));
  // In the team file, a hook may take the name of an inherited one.
  const outer = inherit === 'all' && own !== 'team' ? inheritedTeamEntries(draft.setup.sources) : [];
  const isInView = (scope: Scope): boolean => seen === 'all' || (own === 'team' ? scope === own : !isLater(scope, own));
  return [...outer, ...all].filter(({ scope, key }) => {
    if (scope === 'inherited' && !inherit) return false;
    return isInView(scope) && key !== 'hook.localhooks' && key !== 'hook.disableall';
  });
}

/** Splits entries into a model's sources. By default everything counts as approved. */
export const sourcesFrom = (
  entries: readonly ConfigEntry[],
  isApproved: Sources['isApproved'] = (): boolean => true,
): Sources => ({
  entries: entries.filter(({ scope }) => scope !== 'team' && scope !== 'inherited'),
  team: entries.filter(({ scope }) => scope === 'team'),
  inherited: entries.filter(({ scope }) => scope === 'inherited'),
  isApproved,
});

/** An entry as `git -c` would add it. */
export const commandLineEntry = (key: string, value: string): ConfigEntry => ({
  scope: 'command',
  origin: 'command line',
  key,
  value,
});

export const plansOf = (draft: Draft, seen: ScopesSeen): AllPlans => planAll(sourcesFrom(entriesOf(draft, seen)));
/** The hooks of every event that can be planned, from the draft's scope and those before it. */
export const hooksByEvent = (draft: Draft): Map<string, readonly Hook[]> =>
  new Map(plansOf(draft, 'scope').plans.map(({ event, hooks }) => [event, hooks]));
export const modelIn = (draft: Draft, seen: ScopesSeen): Model => buildModel(sourcesFrom(entriesOf(draft, seen)));
export const hooksOn = (model: Model, event: string): readonly Hook[] => planEvent(model, event, { cpus: 1 }).hooks;
export const namesOf = (hooks: readonly Hook[]): string[] => hooks.map(({ name }) => name);
