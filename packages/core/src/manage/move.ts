import type { Hook } from '@hookline/model';
import { HooklineError } from '../error.ts';
import { applyChange, type ChangeOptions, type Outcome } from './apply.ts';
import { type Draft, entriesOf, namesOf } from './draft.ts';
import { defines, hookEntries, readBasics, resolveName, wrongScope } from './lookup.ts';
import { arrange, orderable } from './order/arrange.ts';

/** The hook to put another right before, or right after. */
export type Position = { readonly before: string } | { readonly after: string };

function eventsOf(draft: Draft, name: string): string[] {
  const events = readBasics(entriesOf(draft, 'scope'), name).map(({ event }) => event);
  const definition = hookEntries(entriesOf(draft, 'all'), name).findLast(defines);
  if (events.length > 0 || !definition || entriesOf(draft, 'scope').includes(definition)) return events;
  // Only a scope that comes after both hooks can put them in order.
  const hint = definition.scope === 'worktree' ? 'pass --worktree' : 'pass --local to order them in this repository';
  throw wrongScope(draft, definition, () => hint);
}

/** The order with a hook right before another. Hooks tied to it by `before` or `after` move with it. */
function placeBefore(hooks: readonly Hook[], name: string, other: string): Hook[] {
  const [from, to] = [namesOf(hooks).indexOf(name), namesOf(hooks).indexOf(other)];
  const [hook, target] = [hooks[from], hooks[to]];
  if (!hook || !target || (from < to && hook.kind !== target.kind)) return [...hooks];
  const between = from < to ? hooks.slice(from + 1, to) : hooks.slice(to + 1, from).toReversed();
  const moving = [hook];
  for (const next of between) {
    if (moving.some((one) => one.after.includes(next.name) || next.after.includes(one.name))) moving.push(next);
  }
  const rest = hooks.filter((one) => !moving.includes(one));
  return rest.toSpliced(rest.indexOf(target), 0, ...hooks.filter((one) => moving.includes(one)));
}

/**
 * Puts a hook right before or after another on every event that they share, and leaves all other order as it is.
 * Throws, with the reason, if one scope cannot bring that about.
 */
export function moveHook(
  typed: string,
  position: Position,
  options: ChangeOptions = {},
): Promise<Outcome & { name: string; orders: ReadonlyMap<string, readonly string[]> }> {
  return applyChange(options, (draft) => {
    const name = resolveName(draft, typed);
    const other = resolveName(draft, 'before' in position ? position.before : position.after);
    if (name === other)
      throw new HooklineError('bad-argument', `'${name}' cannot move past itself`, 'name another hook');
    const [own, others] = [eventsOf(draft, name), eventsOf(draft, other)];
    const shared = own.filter((event) => others.includes(event));
    if (shared.length === 0) {
      const where = (events: string[]): string => events.join(', ') || 'no event';
      const message = `'${name}' runs on ${where(own)} and '${other}' on ${where(others)}, so they have no order`;
      throw new HooklineError('cannot-reorder', message, 'name two hooks of one event');
    }
    const place = (hooks: readonly Hook[]): Hook[] =>
      'before' in position
        ? placeBefore(hooks, name, other)
        : placeBefore(hooks.toReversed(), name, other).toReversed();
    const orders = new Map(shared.map((event) => [event, namesOf(place(orderable(draft, event)))]));
    return [arrange(draft, orders, name), { name, orders }];
  });
}
