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
import { parseGitBoolean } from '@hookline/model/internal';
import type { Setup } from '../setup/setup.ts';

/** What a change is for. Config outside the scope can defeat it, and the user is then told. */
export type Aim =
  | { readonly name: string; readonly runs: boolean; readonly event?: string | undefined }
  | { readonly event: string; readonly order: readonly string[] };

/** A scope with the changes so far. Each step of a command takes one and gives a new one. */
export interface Draft {
  readonly setup: Setup;
  readonly config: ScopeConfig;
  readonly aims: readonly Aim[];
  readonly remarks: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** `scope`: what everyone who reads the draft's scope has in common. `all`: with the later scopes of this place too. */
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
export const aim = (draft: Draft, at: Aim): Draft => ({ ...draft, aims: [...draft.aims, at] });
export const remark = (draft: Draft, text: string): Draft => ({ ...draft, remarks: [...draft.remarks, text] });
export const warn = (draft: Draft, one: Diagnostic): Draft => ({ ...draft, warnings: [...draft.warnings, one] });

/** Every entry of every scope as it would be after saving, in the order in which they count. */
export function allEntries({ setup: { sources }, config }: Draft): ConfigEntry[] {
  const read = [...sources.entries, ...(sources.team ?? []), ...(sources.inherited ?? [])];
  return SCOPE_ORDER.flatMap((scope) =>
    scope === config.scope ? entriesIn(config) : read.filter((entry) => entry.scope === scope),
  );
}

/** The entries that define and order hooks in these scopes. What holds hooks back wholesale is left out. */
export function entriesOf(draft: Draft, seen: ScopesSeen): ConfigEntry[] {
  const { scope: own } = draft.config;
  const all = allEntries(draft);
  const inherit = all.findLast(({ scope, key }) => key === 'hook.inherit' && scope !== 'team');
  const isInView = (scope: Scope): boolean => seen === 'all' || (own === 'team' ? scope === own : !isLater(scope, own));
  return all.filter(({ scope, key }) => {
    if (scope === 'inherited' && !(inherit && parseGitBoolean(inherit.value))) return false;
    return isInView(scope) && key !== 'hook.localhooks' && key !== 'hook.disableall';
  });
}

/** Sorts entries into what a model is built from. By default everything counts as approved. */
export const sourcesFrom = (
  entries: readonly ConfigEntry[],
  isApproved: Sources['isApproved'] = (): boolean => true,
): Sources => ({
  entries: entries.filter(({ scope }) => scope !== 'team' && scope !== 'inherited'),
  team: entries.filter(({ scope }) => scope === 'team'),
  inherited: entries.filter(({ scope }) => scope === 'inherited'),
  isApproved,
});

/** An entry that is in no file, for a question to the model. */
export const suppose = (key: string, value: string): ConfigEntry => ({
  scope: 'command',
  origin: 'command line',
  key,
  value,
});

export const modelIn = (draft: Draft, seen: ScopesSeen): Model => buildModel(sourcesFrom(entriesOf(draft, seen)));
export const hooksOn = (model: Model, event: string): readonly Hook[] => planEvent(model, event, { cpus: 1 }).hooks;
export const namesOf = (hooks: readonly Hook[]): string[] => hooks.map(({ name }) => name);
