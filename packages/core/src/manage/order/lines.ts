import type { ConfigEntry, Hook } from '@hookline/model';
import { splitKey, subscribedEventOf } from '@hookline/model/internal';
import { keyOf } from '../../setup/entries.ts';
import { change, type Draft, entriesOf, warn, without } from '../draft.ts';
import { commandLine, hookEntries, ownHookEntries, sectionFor } from '../lookup.ts';
import { lineOrder, type Orders, onlyReorders } from './compare.ts';

/** The lines in the draft's own files that put a hook on an event. */
export const ownSubscriptions = (draft: Draft, name: string, event: string): ConfigEntry[] =>
  ownHookEntries(draft, name).filter((entry) => subscribedEventOf(entry) === event);

/** The ways to put a hook's line after another's, the tidiest first. */
function possibleMoves(draft: Draft, event: string, hook: Hook, previous: Hook, mayRepeat: boolean): Draft[] {
  const lines = ownSubscriptions(draft, hook.name, event);
  const line = lines.at(-1);
  if (!line && !mayRepeat) return [];
  const pair = { key: line?.key ?? `${sectionFor(draft, hook)}.event`, value: line?.value ?? event };
  const anchors = new Set([ownSubscriptions(draft, previous.name, event).at(-1), undefined]);
  return [...anchors].flatMap((after) => {
    const alone = change(without(draft, lines), { kind: 'add', ...pair, after });
    const hasOwnSection = line && splitKey(line.key).variable === 'event';
    if (!hasOwnSection || line.origin !== (after?.origin ?? draft.config.path)) return [alone];
    return [change(draft, { kind: 'move-section', entry: line, after }), alone];
  });
}

/**
 * Puts the lines of these hooks in this order. A hook from another file moves only by a repeat of its `event` line.
 * Undefined if that cannot be done.
 */
export function sortLines(
  original: Draft,
  event: string,
  hooks: readonly Hook[],
  { wanted, mayRepeat }: { wanted: Orders; mayRepeat: boolean },
): Draft | undefined {
  let draft = original;
  for (const [index, hook] of hooks.entries()) {
    const previous = hooks[index - 1];
    if (!previous) continue;
    const follows = (candidate: Draft): boolean => {
      const names = lineOrder(candidate, event);
      return names.indexOf(hook.name) > names.indexOf(previous.name);
    };
    if (follows(draft)) continue;
    const next = possibleMoves(draft, event, hook, previous, mayRepeat).find(
      (candidate) => follows(candidate) && onlyReorders(draft, candidate, wanted),
    );
    if (!next) return undefined;
    draft = next;
  }
  return draft;
}

/** The draft's own `event` lines for a hook that another file defines and puts on that event. */
export function repeatsOf(draft: Draft, name: string, event: string): ConfigEntry[] {
  const own = ownHookEntries(draft, name);
  const isOnElsewhere = hookEntries(entriesOf(draft, 'scope'), name).some(
    (entry) => !own.includes(entry) && subscribedEventOf(entry) === event,
  );
  const isDefinedHere = own.some((entry) => keyOf(entry) === 'command');
  const lines = ownSubscriptions(draft, name, event).filter((entry) => keyOf(entry) === 'event');
  return isOnElsewhere && !isDefinedHere ? lines : [];
}

/** Git rejects an `event` line whose hook has no command, so drop needless repeated lines and warn of new ones. */
export function reviewRepeats(original: Draft, sorted: Draft, event: string, wanted: Orders): Draft {
  let draft = sorted;
  for (const name of wanted.get(event) ?? []) {
    const repeats = repeatsOf(draft, name, event);
    if (repeats.length === 0) continue;
    const { scope } = draft.config;
    if (onlyReorders(draft, without(draft, repeats), wanted)) draft = without(draft, repeats);
    else if (repeatsOf(original, name, event).length === 0) {
      draft = warn(draft, {
        message: `to move '${name}', the ${scope} config now repeats its ${event} line`,
        hint: `if you ever remove that hook, run ${commandLine('remove', scope, name)} here too: an event without a command is fatal`,
      });
    }
  }
  return draft;
}
