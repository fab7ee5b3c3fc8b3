// In Git's form, a repeated `event` line makes its hook change places with the hook that is last so far.

import { ownEntries } from '@hookline/config/internal';
import type { Hook } from '@hookline/model';
import { subscribedEventOf } from '@hookline/model/internal';
import { change, type Draft, hooksByEvent, namesOf, without } from '../draft.ts';
import { isInOrder, type Orders, onlyReorders, ordersOf } from './compare.ts';
import { ownSubscriptions, repeatsOf, reviewRepeats, sortLines } from './lines.ts';

const gitHooksOn = (draft: Draft, event: string): Hook[] =>
  (hooksByEvent(draft).get(event) ?? []).filter(({ kind }) => kind === 'git');

/** The fewest hooks to repeat, one after the other, that turn one order into another. */
function swapsBetween(found: readonly string[], wanted: readonly string[]): string[] {
  const order = [...found];
  const swaps: string[] = [];
  for (;;) {
    const last = order.at(-1) ?? '';
    const at = last === wanted.at(-1) ? order.findIndex((name, index) => name !== wanted[index]) : wanted.indexOf(last);
    const name = order[at];
    if (name === undefined) return swaps;
    order[at] = last;
    order[order.length - 1] = name;
    swaps.push(name);
  }
}

/** Takes out the lines that do nothing but order hooks, so that they do not pile up from move to move. */
function withoutSwaps(original: Draft, event: string, names: readonly string[]): Draft {
  return names.reduce((draft, name) => {
    const repeats = repeatsOf(draft, name, event);
    const redundant = repeats.length > 0 ? repeats : ownSubscriptions(draft, name, event).slice(1);
    if (redundant.length === 0) return draft;
    const next = without(draft, redundant);
    return onlyReorders(draft, next, new Map()) ? next : draft;
  }, original);
}

/** Puts the hooks in Git's form in this order: by moving the draft's own lines, and by as few repeats as it takes. */
export function sortGitForm(original: Draft, event: string, hooks: readonly Hook[], wanted: Orders): Draft {
  const names = namesOf(hooks);
  if (isInOrder(gitHooksOn(original, event), names)) return original;
  const cleaned = withoutSwaps(original, event, names);
  const size = (draft: Draft): number =>
    ownEntries(draft.config).filter((entry) => subscribedEventOf(entry) === event).length;
  const candidates = [sortLines(cleaned, event, hooks, { wanted, mayRepeat: true }) ?? cleaned, cleaned].map((draft) =>
    swapsBetween(namesOf(gitHooksOn(draft, event)), names).reduce(
      (next, name) => change(next, { kind: 'add', key: `hook.${name}.event`, value: event }),
      draft,
    ),
  );
  return candidates.reduce((best, next) => (size(next) < size(best) ? next : best));
}

/** Restores the order of the Git-form hooks after one was removed, which changes what repeated lines swap. */
export function keepGitOrder(original: Draft, changed: Draft): Draft {
  let draft = changed;
  for (const [event, hooks] of hooksByEvent(original)) {
    const left = namesOf(gitHooksOn(draft, event));
    const gits = hooks.filter(({ kind }) => kind === 'git');
    const staying = gits.filter(({ name }) => left.includes(name));
    if (staying.length === gits.length || staying.length !== left.length) continue;
    const sorted = sortGitForm(draft, event, staying, ordersOf(draft));
    if (sorted !== draft) draft = reviewRepeats(original, sorted, event, ordersOf(sorted));
  }
  return draft;
}
