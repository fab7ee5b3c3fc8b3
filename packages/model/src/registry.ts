import type { ConfigWarning, PlanError } from './diagnostic.ts';
import type { ConfigEntry } from './entry.ts';
import type { KeyName } from './keys.ts';

/** One key of a hook. `event` is its prefix; `entry.value` is its text. */
export interface Property {
  readonly key: KeyName;
  readonly event?: string | undefined;
  readonly entry: ConfigEntry;
}

/** What every config form is read into. */
export interface Registry {
  /** For each event, its hooks in config order, with the entry that put each there. */
  readonly subscriptions: Map<string, Map<string, ConfigEntry>>;
  /** For each hook, the events that it has been put on since they were last cleared. */
  readonly eventsOf: Map<string, Set<string>>;
  readonly properties: Map<string, Property[]>;
  /** Names listed under `hook.<event>`. Without a `command`, the name is the command. */
  readonly listed: Set<string>;
  /** Errors that are fatal on one event only. */
  readonly errors: Map<string, PlanError>;
  readonly warnings: ConfigWarning[];
}

export const createRegistry = (): Registry => ({
  subscriptions: new Map(),
  eventsOf: new Map(),
  properties: new Map(),
  listed: new Set(),
  errors: new Map(),
  warnings: [],
});

/** Puts a hook last on an event, also if it was there before. */
export function subscribe(registry: Registry, name: string, event: string, entry: ConfigEntry): void {
  const hooks = registry.subscriptions.get(event) ?? new Map<string, ConfigEntry>();
  hooks.delete(name);
  registry.subscriptions.set(event, hooks.set(name, entry));
  registry.eventsOf.set(name, (registry.eventsOf.get(name) ?? new Set<string>()).add(event));
}

/** Applies an `event` line, whose empty value takes the hook off every event. */
export function applyEventLine(registry: Registry, name: string, event: string, entry: ConfigEntry): void {
  if (event) subscribe(registry, name, event, entry);
  else {
    for (const earlier of registry.eventsOf.get(name) ?? []) registry.subscriptions.get(earlier)?.delete(name);
    registry.eventsOf.delete(name);
  }
}

export function addProperty(registry: Registry, name: string, property: Property): void {
  const properties = registry.properties.get(name);
  if (properties) properties.push(property);
  else registry.properties.set(name, [property]);
}

/** The names that are on some event. */
export const subscribedNames = (registry: Registry): Set<string> =>
  new Set([...registry.subscriptions.values()].flatMap((hooks) => [...hooks.keys()]));
