import type { Definition } from './consent.ts';
import { type ConfigEntry, splitKey } from './entry.ts';
import { listingEvent } from './forms/event-list.ts';
import { parseNumbered } from './forms/numbered.ts';
import { type Hook, plainHook } from './hook.ts';

/** The events that a held-back definition asks for. It is not trusted to be well-formed, so nothing here throws. */
function withheldEvents({ entries }: Definition): Map<string, ConfigEntry> {
  const events = new Map<string, ConfigEntry>();
  for (const entry of entries) {
    const written = splitKey(entry.key).variable === 'event' ? entry.value : undefined;
    const event = written ?? listingEvent(entry) ?? parseNumbered(entry)?.event;
    if (event) events.set(event, entry);
  }
  return events;
}

/** The hooks that held-back definitions would put on each event. */
export function withheldHooks(definitions: readonly Definition[]): Map<string, Hook[]> {
  const byEvent = new Map<string, Hook[]>();
  for (const definition of definitions) {
    const { name, entries } = definition;
    const command = entries.findLast(({ key }) => key.endsWith(`.${name}.command`))?.value ?? name;
    for (const [event, { key, scope, origin }] of withheldEvents(definition)) {
      const kind = key === `hook.${name}.event` && scope !== 'inherited' ? 'git' : 'hookcmd';
      const hooks = byEvent.get(event) ?? [];
      hooks.push(plainHook({ kind, name, command, scope, origin }));
      byEvent.set(event, hooks);
    }
  }
  return byEvent;
}
