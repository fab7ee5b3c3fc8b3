import { type ConfigEntry, splitKey } from '../entry.ts';
import { EVENTS } from '../events.ts';
import { eventCorrection } from '../misspelling.ts';
import { type Registry, subscribe } from '../registry.ts';

/** The event of a `hook.<event>.command` entry. */
export function listedEventOf({ key }: ConfigEntry): string | undefined {
  const { section, name = '', variable } = splitKey(key);
  return section === 'hook' && variable === 'command' && EVENTS.has(name) ? name : undefined;
}

/** The names in `hook.<name>.command` that no hook has, and that can therefore be a tool's own events. */
export function findToolEvents(entries: readonly ConfigEntry[]): Set<string> {
  const keys = entries.map(({ key }) => splitKey(key));
  const hooks = new Set(
    keys.filter(({ section, variable }) => section === 'hookcmd' || variable === 'event').map(({ name }) => name),
  );
  const listing = keys.filter(({ section, variable }) => section === 'hook' && variable === 'command');
  return new Set(
    listing.flatMap(({ name }) =>
      !name || EVENTS.has(name) || hooks.has(name) || name.startsWith('team/') ? [] : name,
    ),
  );
}

/** Reads `hook.<event>.command = <name or command>`. An empty value clears the list. */
export function readEventList(registry: Registry, entry: ConfigEntry, toolEvents: ReadonlySet<string>): void {
  const { name = '' } = splitKey(entry.key);
  const isToolEvent = toolEvents.has(name) && entry.key === `hook.${name}.command`;
  const event = isToolEvent ? name : listedEventOf(entry);
  if (event === undefined) return;
  if (entry.value) {
    registry.listed.add(entry.value);
    subscribe(registry, entry.value, event, entry);
    return;
  }
  const hooks = registry.subscriptions.get(event);
  for (const [name, { key }] of hooks ?? []) if (key === entry.key) hooks?.delete(name);
}

/**
 * `hook.lint.command` alone is more likely a hook whose `event` line is missing than a tool's event called `lint`. It
 * still runs if a tool asks for that event, but it is not listed among the events, and `doctor` asks about it.
 */
export function isMissingItsEvent(event: string, hooks: ReadonlyMap<string, ConfigEntry>): boolean {
  if (EVENTS.has(event) || [...hooks.values()].some(({ key }) => key !== `hook.${event}.command`)) return false;
  const looksLikeEvent = hooks.size > 1 || /(^|[-_:])(pre|post|before|after|on)[-_:]/.test(event);
  return !looksLikeEvent || eventCorrection(event) !== undefined;
}
