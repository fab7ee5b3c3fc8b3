import type { Definition } from './consent.ts';
import { type ConfigEntry, splitKey } from './entry.ts';
import { listingEvent } from './forms/event-list.ts';
import { parseNumbered } from './forms/numbered.ts';
import { type Hook, plainHook, type SkipReason } from './hook.ts';

/** The events that a held-back definition asks for. It is not trusted to be well-formed, so nothing here throws. */
export function withheldEvents({ entries }: Definition): Map<string, ConfigEntry> {
  const events = new Map<string, ConfigEntry>();
  for (const entry of entries) {
    const written = splitKey(entry.key).variable === 'event' ? entry.value : undefined;
    const event = written ?? listingEvent(entry) ?? parseNumbered(entry)?.event;
    if (event) events.set(event, entry);
  }
  return events;
}

/** A held-back definition as a hook to be listed, if it asks for this event. */
export function withheldHook(definition: Definition, event: string, skipped: SkipReason): Hook | undefined {
  const subscription = withheldEvents(definition).get(event);
  if (!subscription) return undefined;
  const { name, entries } = definition;
  const { key, scope, origin } = subscription;
  const command = entries.findLast(
    (entry) => /^hook(cmd)?\./.test(entry.key) && entry.key.endsWith(`.${name}.command`),
  );
  const kind = key === `hook.${name}.event` && scope !== 'inherited' ? 'git' : 'hookcmd';
  return { ...plainHook({ kind, name, command: command?.value ?? name, scope, origin }), skipped };
}
