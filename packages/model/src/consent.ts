import { type ConfigEntry, type Scope, splitKey } from './entry.ts';
import { listingEvent } from './forms/event-list.ts';
import { parseNumbered } from './forms/numbered.ts';

/** All that a repository says about one hook or setting: what one approval is for. */
export interface Definition {
  readonly name: string;
  readonly scope: Scope;
  readonly entries: readonly ConfigEntry[];
}

/** Groups entries by the name that `ownerOf` gives them, and leaves out those that it gives none. */
export function groupDefinitions(
  entries: readonly ConfigEntry[],
  ownerOf: (entry: ConfigEntry) => string | undefined,
): Definition[] {
  const groups = new Map<string, Definition & { entries: ConfigEntry[] }>();
  for (const entry of entries) {
    const name = ownerOf(entry);
    if (name === undefined) continue;
    const group = groups.get(name) ?? { name, scope: entry.scope, entries: [] };
    group.entries.push(entry);
    groups.set(name, group);
  }
  return [...groups.values()];
}

/** The hook that an entry defines, lists or changes, in any form; for a setting, its key. Undefined if not ours. */
export function subjectOf(entry: ConfigEntry): string | undefined {
  const { section, name } = splitKey(entry.key);
  if (section !== 'hook' && section !== 'hookcmd') return undefined;
  if (listingEvent(entry)) return entry.value || entry.key;
  return parseNumbered(entry)?.name ?? name ?? entry.key;
}

/** The event that an entry puts its hook on, in any form. Undefined for any other entry. */
export function subscriptionOf(entry: ConfigEntry): string | undefined {
  const { name, variable } = splitKey(entry.key);
  if (!entry.value || subjectOf(entry) === undefined) return undefined;
  if (name !== undefined) return variable === 'event' ? entry.value : listingEvent(entry);
  const { event, order = '---' } = parseNumbered(entry) ?? {};
  return order === '---' ? undefined : event;
}

/** Sorts a repository's own entries into those that count and the definitions that are held back. */
export function withhold(
  entries: readonly ConfigEntry[],
  isAllowed: (definition: Definition) => boolean,
): { withheld: Definition[]; counts: (entry: ConfigEntry) => boolean } {
  // A repository has no say in `hook.localHooks`, so there is nothing to approve in it.
  const own = entries.filter(({ key }) => key !== 'hook.localhooks');
  const withheld = groupDefinitions(own, subjectOf).filter((definition) => !isAllowed(definition));
  const dropped = new Set(withheld.flatMap((definition) => definition.entries));
  return { withheld, counts: (entry) => !dropped.has(entry) };
}
