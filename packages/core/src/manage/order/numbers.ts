import type { ConfigChange } from '@hookline/config';
import type { Hook } from '@hookline/model';
import { splitKey } from '@hookline/model/internal';
import { change, type Draft, entriesOf, hooksByEvent } from '../draft.ts';
import { lastIn, ownHookEntries, readBasics, sectionFor } from '../lookup.ts';
import { lineOrder, type Orders, onlyReorders } from './compare.ts';
import { ownSubscriptions } from './lines.ts';

const STEP = 10;

/** The new `order` values that sort these hooks, by only raising them or only lowering them. */
function sweep(hooks: readonly Hook[], lines: readonly string[], direction: 1 | -1): Map<Hook, number> {
  const queue = direction === 1 ? hooks : hooks.toReversed();
  const numbers = new Map<Hook, number>();
  for (const [index, hook] of queue.entries()) {
    const previous = queue[index - 1];
    if (!previous) continue;
    const bound = numbers.get(previous) ?? previous.order;
    const lead = hook.order - bound || lines.indexOf(hook.name) - lines.indexOf(previous.name);
    if (lead * direction > 0) continue;
    const room = ((queue[index + 1]?.order ?? bound) - bound) * direction;
    numbers.set(hook, bound + direction * (room >= 2 ? Math.min(STEP, Math.floor(room / 2)) : STEP));
  }
  return numbers;
}

/** The ways to give a hook a number on one event, the tidiest first. */
function numberings(draft: Draft, event: string, hook: Hook, order: number): ConfigChange[] {
  const value = String(order);
  const section = sectionFor(draft, hook);
  const numbered = ownSubscriptions(draft, hook.name, event)
    .filter(({ key }) => splitKey(key).name === undefined && /^\d+$/.test(value))
    .map((entry): ConfigChange => {
      const renumbered = (entry.value ?? '').replace(/^\d+/, (old) => value.padStart(old.length, '0'));
      return { kind: 'set', entry, value: renumbered };
    });
  const isOnOneEvent = readBasics(entriesOf(draft, 'all'), hook.name).length === 1;
  const keys = [...(isOnOneEvent ? ['order'] : []), `${event}-order`].map((variable) => `${section}.${variable}`);
  const written = ownHookEntries(draft, hook.name).filter(({ key }) => keys.includes(key));
  return [
    ...numbered,
    ...written.map((entry): ConfigChange => ({ kind: 'set', entry, value })),
    ...keys.flatMap((key) =>
      [lastIn(draft, section), undefined].map((after): ConfigChange => ({ kind: 'add', key, value, after })),
    ),
  ];
}

/** Gives as few hookcmds as it can a new `order`, so that they run in this order. Undefined if that cannot be done. */
export function renumber(
  original: Draft,
  event: string,
  hooks: readonly Hook[],
  { wanted, moved }: { wanted: Orders; moved: string | undefined },
): Draft | undefined {
  const lines = lineOrder(original, event);
  // Prefer to renumber the moved hook. A number for another scope's hook overrides that scope from now on.
  const costOf = ({ name, scope }: Hook): number => (name === moved ? 1 : scope === original.config.scope ? 2 : 3);
  const cost = (numbers: Map<Hook, number>): number =>
    [...numbers].reduce((sum, [hook, order]) => sum + costOf(hook) + (order < 0 ? 2 : 0), 0);
  const [up, down] = [sweep(hooks, lines, 1), sweep(hooks, lines, -1)];
  let draft = original;
  for (const [hook, order] of cost(down) < cost(up) ? down : up) {
    const takes = (candidate: Draft): boolean =>
      hooksByEvent(candidate)
        .get(event)
        ?.find(({ name }) => name === hook.name)?.order === order;
    const others = new Map([...wanted].filter(([other]) => other !== event));
    const current = draft;
    const step = numberings(current, event, hook, order).find((one) => {
      const candidate = change(current, one);
      return takes(candidate) && onlyReorders(current, candidate, others);
    });
    if (!step) return undefined;
    draft = change(current, step);
  }
  return draft;
}
