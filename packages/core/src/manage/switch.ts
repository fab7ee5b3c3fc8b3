import type { Scope } from '@hookline/model';
import { describeSet, parseVariable, splitKey, subscribedEventOf } from '@hookline/model/internal';
import { HooklineError } from '../error.ts';
import { applyChange, type ChangeOptions, type Outcome } from './apply.ts';
import { addGoal, change, type Draft, entriesOf, isLater, remark, without } from './draft.ts';
import {
  commandLine,
  defines,
  hookEntries,
  isSwitch,
  lastIn,
  ownHookEntries,
  readBasics,
  resolveName,
  type Subscribed,
  sectionFor,
  wrongScope,
} from './lookup.ts';

/** A hook on each of its events, switched as the draft's scope and the earlier ones have it. */
export function switchesOf(draft: Draft, name: string): Subscribed[] {
  const { scope } = draft.config;
  const outranks = (other: Scope): boolean =>
    other !== scope && (scope === 'team' || (other !== 'team' && isLater(other, scope)));
  const entries = hookEntries(entriesOf(draft, 'all'), name).filter(
    (entry) => !(isSwitch(entry) && outranks(entry.scope)),
  );
  const last = entries.at(-1);
  if (!last || entries.some(subscribedEventOf)) return readBasics(entries, name);
  // Other repositories may put it on an event.
  return readBasics([...entries, { ...last, key: last.key.replace(/[^.]*$/, 'event'), value: 'pre-commit' }], name);
}

/** Writes a switch into the hook's section if it takes effect there, and else at the very end, after any include. */
function addSwitch(draft: Draft, hook: Subscribed, variable: string, enabled: boolean): Draft {
  const section = sectionFor(draft, hook);
  const isRight = (candidate: Draft): boolean =>
    switchesOf(candidate, hook.name).every(
      ({ kind, event, skipped }) => kind !== hook.kind || event !== hook.event || !skipped === enabled,
    );
  if (isRight(draft)) return draft;
  const written = [lastIn(draft, section), undefined].map((after) =>
    change(draft, { kind: 'add', key: `${section}.${variable}`, value: String(enabled), after }),
  );
  return written.find(isRight) ?? draft;
}

/** Switches a hook in a draft: on all its events, or a hookcmd on one. */
export function switchIn(original: Draft, name: string, enabled: boolean, only?: string): Draft {
  const wrongIn = (draft: Draft): Subscribed[] =>
    switchesOf(draft, name).filter(({ event, skipped }) => (only ?? event) === event && !skipped !== enabled);
  const prefixOf = (key: string): string | undefined => parseVariable(splitKey(key).variable)?.event;
  const own = ownHookEntries(original, name).filter(
    (entry) => isSwitch(entry) && (!only || prefixOf(entry.key) === only),
  );
  const withGoal = addGoal(original, { name, runs: enabled, event: only });
  if (wrongIn(original).length === 0) return withGoal;

  let draft = without(withGoal, own);
  for (const hook of only ? [] : wrongIn(draft)) draft = addSwitch(draft, hook, 'enabled', enabled);
  // A key with an event prefix outranks a plain one from any scope.
  for (const hook of wrongIn(draft)) draft = addSwitch(draft, hook, `${hook.event}-enabled`, enabled);
  if (wrongIn(draft).length === 0) return draft;
  const message = `hook '${name}' cannot be switched from the ${draft.config.scope} config`;
  throw new HooklineError('wrong-scope', message, 'pass --local');
}

function switchHook(typed: string, enabled: boolean, options: ChangeOptions): Promise<Outcome & { name: string }> {
  return applyChange(options, (draft) => {
    const name = resolveName(draft, typed);
    const definition = hookEntries(entriesOf(draft, 'all'), name).findLast(defines);
    if (
      draft.config.scope === 'team' &&
      definition &&
      definition.scope !== 'team' &&
      ownHookEntries(draft, name).length === 0
    ) {
      throw wrongScope(draft, definition, (scope) => `run ${commandLine(enabled ? 'enable' : 'disable', scope, name)}`);
    }
    const switched = switchIn(draft, name, enabled);
    const set = hookEntries(entriesOf(draft, 'all'), name).find((entry) => entry.set)?.set;
    return [set ? remark(switched, `It comes from the ${describeSet(set)}.`) : switched, { name }];
  });
}

/** Switches a hook on for all that read one scope. Where taking out that scope's own switch is enough, it adds none. */
export const enableHook = (name: string, options: ChangeOptions = {}): Promise<Outcome & { name: string }> =>
  switchHook(name, true, options);

/** Switches a hook off for all that read one scope, wherever it is defined, and keeps its definition. */
export const disableHook = (name: string, options: ChangeOptions = {}): Promise<Outcome & { name: string }> =>
  switchHook(name, false, options);
