import { parseVariable, splitKey, subscribedEventOf } from '@hookline/model/internal';
import { HooklineError } from '../../error.ts';
import { type Draft, entriesOf, remark, without } from '../draft.ts';
import { hookEntries, ownHookEntries, readBasics } from '../lookup.ts';
import { ownSubscriptions } from '../order/lines.ts';
import { removeFrom } from '../remove.ts';
import { switchesOf, switchIn } from '../switch.ts';

/** Switches a hook for one event. Git's form has only one switch for all its events, and the user is told so. */
export function switchOnEvent(draft: Draft, name: string, event: string, enabled: boolean): Draft {
  const others = switchesOf(draft, name).filter((hook) => hook.event !== event);
  if (others.length === 0) return switchIn(draft, name, enabled);
  if (others.every(({ kind }) => kind === 'hookcmd')) return switchIn(draft, name, enabled, event);
  const events = others.map((hook) => hook.event).join(', ');
  const text = `'${name}' is ${enabled ? 'enabled' : 'disabled'} on ${events} too, because Git's form has one switch.`;
  return remark(switchIn(draft, name, enabled), text);
}

/** Takes a hook off an event, and removes it if that was its last. A hook from another file is disabled. */
export function dropFromEvent(original: Draft, name: string, event: string): Draft {
  const draft = without(original, ownSubscriptions(original, name, event));
  if (!hookEntries(entriesOf(draft, 'all'), name).some(subscribedEventOf)) return removeFrom(original, name);
  const remaining = readBasics(entriesOf(draft, 'scope'), name);
  const foreign = remaining.find((hook) => hook.event === event);
  if (!foreign) {
    const isForEvent = ({ key }: { key: string }): boolean => parseVariable(splitKey(key).variable)?.event === event;
    return without(draft, ownHookEntries(draft, name).filter(isForEvent));
  }
  if (foreign.kind === 'git' && remaining.length > 1 && !foreign.skipped) {
    throw new HooklineError(
      'wrong-scope',
      `'${name}' cannot be dropped here: ${foreign.origin} puts it on other events too, and Git's form has one switch for all`,
      `write \`disable ${name}\` to switch it off on all of them, or change it in that file`,
    );
  }
  return remark(switchOnEvent(draft, name, event, false), `'${name}' is switched off, and stays in ${foreign.origin}.`);
}
