import { type Definition, groupDefinitions } from '../definitions.ts';
import type { ConfigWarning } from '../diagnostic.ts';
import { type ConfigEntry, describeEntry, splitKey } from '../entry.ts';
import { EVENTS } from '../events.ts';
import { parseVariable } from '../keys.ts';
import { applyEventLine, type Registry } from '../registry.ts';
import { readHookKey } from './hookcmd.ts';

const PREFIX = 'team/';

/** Adds the `team/` prefix, so that a team file can never name a user's hook. */
export const teamName = (name: string): string => (name.startsWith(PREFIX) ? name : PREFIX + name);

function teamHookOf(entry: ConfigEntry): string | undefined {
  const { section, name, variable } = splitKey(entry.key);
  if (!name || (variable === 'event' && entry.value === null)) return undefined;
  const isHook = section === 'hookcmd' || (section === 'hook' && !EVENTS.has(name) && variable !== 'jobs');
  return isHook ? teamName(name) : undefined;
}

/** The last entry of a set hook's definition. Its value makes the approval cover the set's `hookset/` folder. */
export const SCRIPTS_KEY = 'hookset.scripts';

/** The first release that knows sets. */
const SETS_SINCE = '0.2.0';

/**
 * A hook without a command that `use` writes for each set. Earlier releases ignore a set, but they warn of this hook
 * and fail `check` because of it.
 */
export const versionMarker = (set: string): string => `${set}/needs-hookline-${SETS_SINCE}`;

/** The hooks that a team file defines. A section without an event could only change somebody else's hook. */
export const teamDefinitions = (entries: readonly ConfigEntry[]): Definition[] =>
  groupDefinitions(entries, teamHookOf).filter((one) =>
    one.entries.some(({ key }) => splitKey(key).variable === 'event'),
  );

function withScripts(definition: Definition): Definition {
  const [first] = definition.entries;
  if (!first?.set) return definition;
  return { ...definition, entries: [...definition.entries, { ...first, key: SCRIPTS_KEY, value: first.set.scripts }] };
}

/** Splits the team file, after the entries of its sets, into hooks and a warning for each key that it may not set. */
export function readTeamFile(all: readonly ConfigEntry[]): { definitions: Definition[]; warnings: ConfigWarning[] } {
  const recordedSet = ({ key }: ConfigEntry): string | undefined =>
    key.startsWith('hookset.') ? splitKey(key).name : undefined;
  const recorded = new Set(all.flatMap((entry) => recordedSet(entry) ?? []));
  const markers = new Set([...recorded].map((set) => `hookcmd.${versionMarker(set)}.event`));
  const entries = all.filter((entry) => recordedSet(entry) === undefined && !markers.has(entry.key));
  const definitions = teamDefinitions(entries);
  const accepted = new Set(definitions.flatMap((definition) => definition.entries));

  const refuse = (entry: ConfigEntry): ConfigWarning[] => {
    const [, set = '', hook] = /^team\/([^/]+)\/(.+)$/s.exec(teamHookOf(entry) ?? '') ?? [];
    if (recorded.has(set)) {
      const message = `ignoring ${describeEntry(entry)}: set '${set}' has no hook '${hook}' to override`;
      // A set that could not be read has its own warning.
      return all.some((one) => one.set?.name === set)
        ? [{ message, hint: 'remove the section, or correct its name' }]
        : [];
    }
    const message = `ignoring ${describeEntry(entry)}: the team file can define its own hooks and nothing else`;
    const hint = teamHookOf(entry)
      ? 'if this is a hook of the team, give it a line such as `event = pre-commit`; otherwise set the key in your own Git config'
      : 'remove the key, or set it in your own Git config';
    return [{ message, hint }];
  };
  return {
    definitions: definitions.map(withScripts),
    warnings: entries.filter((entry) => !accepted.has(entry)).flatMap(refuse),
  };
}

/** Keeps one definition of each name: the last that is approved, or else the last. */
export function chooseDefinitions(
  definitions: readonly Definition[],
  isApproved: (definition: Definition) => boolean,
): Definition[] {
  const chosen = new Map<string, Definition>();
  for (const definition of definitions) {
    const earlier = chosen.get(definition.name);
    if (earlier && isApproved(earlier) && !isApproved(definition)) continue;
    chosen.delete(definition.name);
    chosen.set(definition.name, definition);
  }
  return [...chosen.values()];
}

/** Reads all keys but `event`. Call it first, so that the user's keys override them. */
export function readTeamKeys(registry: Registry, definitions: readonly Definition[]): void {
  for (const { name, entries } of definitions) {
    for (const entry of entries) {
      const { variable } = splitKey(entry.key);
      const key = parseVariable(variable)?.key;
      if (key === 'event' || entry.key === SCRIPTS_KEY) continue;
      const refers = (key === 'before' || key === 'after') && entry.value;
      readHookKey(registry, name, variable, refers ? { ...entry, value: teamName(refers) } : entry);
    }
  }
}

/** Reads an `event` line. Call it between the global and the local entries, which sets the run order. */
export function readTeamEvent(registry: Registry, entry: ConfigEntry): void {
  const name = teamHookOf(entry);
  if (name !== undefined && splitKey(entry.key).variable === 'event') {
    applyEventLine(registry, name, entry.value ?? '', entry);
  }
}
