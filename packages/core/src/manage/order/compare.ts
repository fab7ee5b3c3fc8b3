import { isDeepStrictEqual } from 'node:util';
import { buildModel, type Hook } from '@hookline/model';
import { commandLineEntry, type Draft, entriesOf, hooksByEvent, hooksOn, namesOf, sourcesFrom } from '../draft.ts';

/** For each event, the names of its hooks in run order. */
export type Orders = ReadonlyMap<string, readonly string[]>;

/** The orders that a draft has now. */
export const ordersOf = (draft: Draft): Orders =>
  new Map([...hooksByEvent(draft)].map(([event, hooks]) => [event, namesOf(hooks)]));

/** The names of an event's hooks in the order of their lines, whatever their `order`, `before` and `after`. */
export function lineOrder(draft: Draft, event: string): string[] {
  const entries = [...entriesOf(draft, 'scope'), commandLineEntry('hook.order', 'config')];
  return namesOf(hooksOn(buildModel(sourcesFrom(entries)), event));
}

export const isInOrder = (hooks: readonly Hook[] = [], names: readonly string[] = []): boolean =>
  isDeepStrictEqual(namesOf(hooks), names);

const withoutPositions = (hooks: readonly Hook[] = []): Map<string, unknown> =>
  new Map(hooks.map(({ order, scope, origin, ...rest }) => [`${rest.kind} ${rest.name}`, rest]));

/** Whether a step changes only positions, and reorders no event that already has its wanted order. */
export function onlyReorders(before: Draft, after: Draft, wanted: Orders): boolean {
  const now = hooksByEvent(after);
  return [...hooksByEvent(before)].every(
    ([event, hooks]) =>
      isDeepStrictEqual(withoutPositions(hooks), withoutPositions(now.get(event))) &&
      (!isInOrder(hooks, wanted.get(event)) || isInOrder(now.get(event), wanted.get(event))),
  );
}
