import type { ConfigEntry, Hook } from '@hookline/model';
import { describeEntry } from '@hookline/model/internal';
import { HooklineError } from '../../error.ts';
import { keyOf } from '../../setup/entries.ts';
import { quoteForShell } from '../../text/quote.ts';
import { addGoal, type Draft, entriesOf, hooksByEvent, hooksOn, modelIn, namesOf } from '../draft.ts';
import { commandLine, hookEntries } from '../lookup.ts';
import { isInOrder, type Orders, ordersOf } from './compare.ts';
import { convertToHookcmd } from './convert.ts';
import { reviewRepeats, sortLines } from './lines.ts';
import { renumber } from './numbers.ts';
import { sortGitForm } from './swaps.ts';

const inOrder = (hooks: readonly Hook[], names: readonly string[] = []): Hook[] =>
  hooks.toSorted((a, b) => names.indexOf(a.name) - names.indexOf(b.name));

/** The hooks of an event that can be put in order from the draft's scope. Throws if two have one name. */
export function orderable(draft: Draft, event: string): readonly Hook[] {
  const hooks = hooksOn(modelIn(draft, 'scope'), event);
  const duplicate = hooks.find(({ name }, index) => namesOf(hooks).indexOf(name) < index);
  if (!duplicate) return hooks;
  const message = `${event} has two hooks named '${duplicate.name}': one in Git's form, and a hookcmd in ${duplicate.origin}`;
  throw new HooklineError(
    'cannot-reorder',
    message,
    `rename one, or run ${commandLine('remove', duplicate.scope, duplicate.name)}`,
  );
}

/** Converting one hook can put it behind another on a second event, so this goes on until none is left. */
function convertLateGitHooks(draft: Draft, wanted: Orders): Draft {
  for (const [event, found] of hooksByEvent(draft)) {
    if (isInOrder(found, wanted.get(event))) continue;
    const hooks = inOrder(found, wanted.get(event));
    const late = hooks.find(({ kind }, index) => kind === 'git' && hooks[index - 1]?.kind === 'hookcmd');
    if (late) return convertLateGitHooks(convertToHookcmd(draft, late.name), wanted);
  }
  return draft;
}

/** `before` and `after` say what a hook needs, so a move never overrides them. */
function requireDependencyOrder(draft: Draft, event: string, hooks: readonly Hook[]): void {
  for (const [index, { name, after }] of hooks.entries()) {
    const needed = namesOf(hooks.slice(index)).find((other) => after.includes(other));
    if (needed === undefined) continue;
    const says = (owner: string, key: string, other: string): ConfigEntry | undefined =>
      hookEntries(entriesOf(draft, 'scope'), owner).findLast(
        (entry) => keyOf(entry) === key && (entry.value === other || `team/${entry.value}` === other),
      );
    const line = says(name, 'after', needed) ?? says(needed, 'before', name);
    const message = `'${name}' cannot run before '${needed}' on ${event}, because it is set to run after it`;
    if (!line) throw new HooklineError('cannot-reorder', message);
    const words = [line.origin, '--fixed-value', '--unset-all', line.key, line.value ?? ''].map(quoteForShell);
    const hint = `if that no longer holds, run \`git config --file ${words.join(' ')}\``;
    throw new HooklineError('cannot-reorder', `${message} (${describeEntry(line)})`, hint);
  }
}

function arrangeEvent(original: Draft, event: string, wanted: Orders, moved: string | undefined): Draft | undefined {
  const isDone = (draft: Draft): boolean => isInOrder(hooksByEvent(draft).get(event), wanted.get(event));
  if (isDone(original)) return original;
  const hooks = inOrder(orderable(original, event), wanted.get(event));
  requireDependencyOrder(original, event, hooks);
  const ofKind = (kind: Hook['kind']): Hook[] => hooks.filter((hook) => hook.kind === kind);
  const draft = sortGitForm(original, event, ofKind('git'), wanted);
  if (isDone(draft)) return reviewRepeats(original, draft, event, wanted);
  const { configOrder } = modelIn(draft, 'scope').settings;
  const byLines = sortLines(draft, event, ofKind('hookcmd'), { wanted, mayRepeat: configOrder });
  const sorted =
    configOrder || (byLines && isDone(byLines))
      ? byLines
      : renumber(draft, event, ofKind('hookcmd'), { wanted, moved });
  return sorted && isDone(sorted) ? reviewRepeats(original, sorted, event, wanted) : undefined;
}

/** Changes a draft until these events run their hooks in these orders, and all others as they did. Or throws. */
export function arrange(original: Draft, orders: Orders, moved?: string): Draft {
  const wanted: Orders = new Map([...ordersOf(original), ...orders]);
  let draft = convertLateGitHooks(original, wanted);
  for (const event of new Set([...orders.keys(), ...wanted.keys()])) {
    const next = arrangeEvent(draft, event, wanted, moved);
    if (!next) {
      const message = `the ${draft.config.scope} config cannot give ${event} the order ${wanted.get(event)?.join(', ')}`;
      throw new HooklineError(
        'cannot-reorder',
        message,
        `\`hookline list --json ${event}\` shows where each hook is set`,
      );
    }
    draft = next;
  }
  return [...orders].reduce((next, [event, order]) => addGoal(next, { event, order }), draft);
}
