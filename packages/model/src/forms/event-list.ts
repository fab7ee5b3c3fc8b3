import { type ConfigEntry, splitKey } from '../entry.ts';
import { EVENTS } from '../events.ts';
import { type Registry, subscribe } from '../registry.ts';

/** The event of a `hook.<event>.command` entry. */
export function listedEventOf({ key }: ConfigEntry): string | undefined {
  const { section, name = '', variable } = splitKey(key);
  return section === 'hook' && variable === 'command' && EVENTS.has(name) ? name : undefined;
}

/** Reads `hook.<event>.command = <name or command>`. An empty value clears the list. */
export function readEventList(registry: Registry, entry: ConfigEntry): void {
  const event = listedEventOf(entry);
  if (event === undefined) return;
  if (entry.value) {
    registry.listed.add(entry.value);
    subscribe(registry, entry.value, event, entry);
    return;
  }
  const hooks = registry.subscriptions.get(event);
  for (const [name, { key }] of hooks ?? []) if (key === entry.key) hooks?.delete(name);
}
