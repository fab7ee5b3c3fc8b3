import { isDeepStrictEqual } from 'node:util';
import { buildModel, type Hook, PlanError } from '@hookline/model';
import { orPlanError } from '@hookline/model/internal';
import { type Draft, entriesOf, hooksOn, modelIn, namesOf, sourcesFrom, suppose } from '../draft.ts';

/** For each event, the names of its hooks in run order. */
export type Orders = ReadonlyMap<string, readonly string[]>;

/** The hooks of every event that can be planned, as all who read the draft's scope have them. */
export function snapshotOf(draft: Draft): Map<string, readonly Hook[]> {
  const model = modelIn(draft, 'scope');
  return new Map(
    model.events.flatMap((event) => {
      const hooks = orPlanError(() => hooksOn(model, event));
      return hooks instanceof PlanError ? [] : [[event, hooks]];
    }),
  );
}

/** The orders that a snapshot has. */
export const ordersOf = (snapshot: ReadonlyMap<string, readonly Hook[]>): Orders =>
  new Map([...snapshot].map(([event, hooks]) => [event, namesOf(hooks)]));

/** The names of an event's hooks in the order of their lines, whatever their `order`, `before` and `after`. */
export function lineOrder(draft: Draft, event: string): string[] {
  const entries = [...entriesOf(draft, 'scope'), suppose('hook.order', 'config')];
  return namesOf(hooksOn(buildModel(sourcesFrom(entries)), event));
}

export const isInOrder = (hooks: readonly Hook[] = [], names: readonly string[] = []): boolean =>
  isDeepStrictEqual(namesOf(hooks), names);

const substanceOf = (hooks: readonly Hook[] = []): Map<string, unknown> =>
  new Map(hooks.map(({ order, scope, origin, ...substance }) => [`${substance.kind} ${substance.name}`, substance]));

/** Whether a step leaves every hook as it was but for its place, and spoils no event that has its wanted order. */
export function isHarmless(before: Draft, after: Draft, wanted: Orders): boolean {
  const now = snapshotOf(after);
  return [...snapshotOf(before)].every(
    ([event, hooks]) =>
      isDeepStrictEqual(substanceOf(hooks), substanceOf(now.get(event))) &&
      (!isInOrder(hooks, wanted.get(event)) || isInOrder(now.get(event), wanted.get(event))),
  );
}
