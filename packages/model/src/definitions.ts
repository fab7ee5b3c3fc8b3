import { type ConfigEntry, type Scope, splitKey } from './entry.ts';
import { listedEventOf } from './forms/event-list.ts';
import { parseNumbered } from './forms/numbered.ts';
import { type Hook, plainHook } from './hook.ts';

/** A repository's entries for one hook or setting. One approval covers one definition. */
export interface Definition {
  readonly name: string;
  readonly scope: Scope;
  readonly entries: readonly ConfigEntry[];
}

/** Groups entries by `groupOf`, and drops those without a group. */
export function groupDefinitions(
  entries: readonly ConfigEntry[],
  groupOf: (entry: ConfigEntry) => string | undefined,
): Definition[] {
  const groups = new Map<string, Definition & { entries: ConfigEntry[] }>();
  for (const entry of entries) {
    const name = groupOf(entry);
    if (name === undefined) continue;
    const group = groups.get(name) ?? { name, scope: entry.scope, entries: [] };
    group.entries.push(entry);
    groups.set(name, group);
  }
  return [...groups.values()];
}

/** The name of the hook that an entry is about, or the key of a `hook.*` setting. */
export function hookNameOf(entry: ConfigEntry): string | undefined {
  const { section, name } = splitKey(entry.key);
  if (section !== 'hook' && section !== 'hookcmd') return undefined;
  if (listedEventOf(entry)) return entry.value || entry.key;
  return parseNumbered(entry)?.name ?? name ?? entry.key;
}

/** The event that an entry puts its hook on, in any config form. */
export function subscribedEventOf(entry: ConfigEntry): string | undefined {
  const { name, variable } = splitKey(entry.key);
  if (!entry.value || hookNameOf(entry) === undefined) return undefined;
  if (name !== undefined) return variable === 'event' ? entry.value : listedEventOf(entry);
  const { event, order = '---' } = parseNumbered(entry) ?? {};
  return order === '---' ? undefined : event;
}

/** Finds the definitions that are not allowed, and gives a filter that drops their entries. */
export function withhold(
  entries: readonly ConfigEntry[],
  isAllowed: (definition: Definition) => boolean,
): { withheld: Definition[]; isKept: (entry: ConfigEntry) => boolean } {
  // A repository cannot set `hook.localHooks`, so that key needs no approval.
  const own = entries.filter(({ key }) => key !== 'hook.localhooks');
  const withheld = groupDefinitions(own, hookNameOf).filter((definition) => !isAllowed(definition));
  const dropped = new Set(withheld.flatMap((definition) => definition.entries));
  return { withheld, isKept: (entry) => !dropped.has(entry) };
}

/** The events of a withheld definition. It is untrusted, so a bad value must not throw. */
function withheldEvents({ entries }: Definition): Map<string, ConfigEntry> {
  const events = new Map<string, ConfigEntry>();
  for (const entry of entries) {
    const written = splitKey(entry.key).variable === 'event' ? entry.value : undefined;
    const event = written ?? listedEventOf(entry) ?? parseNumbered(entry)?.event;
    if (event) events.set(event, entry);
  }
  return events;
}

/** The hooks that held-back definitions would put on each event. */
export function withheldHooks(definitions: readonly Definition[]): Map<string, Hook[]> {
  const byEvent = new Map<string, Hook[]>();
  for (const definition of definitions) {
    const { name, entries } = definition;
    // A team file spells a hook's name without `team/`.
    const section = definition.scope === 'team' ? '' : `.${name}`;
    const lastOf = (variable: string): string | undefined =>
      entries.findLast(({ key }) => key.endsWith(`${section}.${variable}`))?.value ?? undefined;
    const command = lastOf('command') ?? (lastOf('builtin') ? `builtin ${lastOf('builtin')}` : name);
    for (const [event, { key, scope, origin }] of withheldEvents(definition)) {
      const kind = key === `hook.${name}.event` && scope !== 'inherited' ? 'git' : 'hookcmd';
      const hooks = byEvent.get(event) ?? [];
      hooks.push(plainHook({ kind, name, command, scope, origin }));
      byEvent.set(event, hooks);
    }
  }
  return byEvent;
}
