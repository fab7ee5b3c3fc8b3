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

/** Splits the team file into the hooks that it defines and a warning for each key that it may not set. */
export function readTeamFile(entries: readonly ConfigEntry[]): {
  definitions: Definition[];
  warnings: ConfigWarning[];
} {
  const refuse = (entry: ConfigEntry): ConfigWarning => ({
    message: `ignoring ${describeEntry(entry)}: the team file can define its own hooks and nothing else`,
    hint: teamHookOf(entry)
      ? 'if this is a hook of the team, give it a line such as `event = pre-commit`; otherwise set the key in your own Git config'
      : 'remove the key, or set it in your own Git config',
  });
  const all = groupDefinitions(entries, teamHookOf);
  // A section without an event could only change somebody else's hook.
  const definitions = all.filter((one) => one.entries.some(({ key }) => splitKey(key).variable === 'event'));
  const accepted = new Set(definitions.flatMap((definition) => definition.entries));
  return { definitions, warnings: entries.filter((entry) => !accepted.has(entry)).map(refuse) };
}

/** Reads all keys but `event`. Call it first, so that the user's keys override them. */
export function readTeamKeys(registry: Registry, definitions: readonly Definition[]): void {
  for (const { name, entries } of definitions) {
    for (const entry of entries) {
      const { variable } = splitKey(entry.key);
      const key = parseVariable(variable)?.key;
      if (key === 'event') continue;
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
