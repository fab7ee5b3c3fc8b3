import { type ConfigEntry, EVENTS } from '@hookline/model';
import { hookNameOf, parseVariable, splitKey, subscribedEventOf, teamName } from '@hookline/model/internal';

/** The hook that an entry is about, in any spelling. Undefined for a setting, also for that of an event. */
export function nameOf(entry: ConfigEntry): string | undefined {
  const subject = hookNameOf(entry);
  if (subject === undefined || subject === entry.key) return undefined;
  if (entry.key.startsWith(`hook.${subject}.`) && EVENTS.has(subject) && !subscribedEventOf(entry)) return undefined;
  return entry.scope === 'team' ? teamName(subject) : subject;
}

/** The hookcmd key of an entry, without its event prefix. */
export const keyOf = ({ key }: ConfigEntry): string | undefined => parseVariable(splitKey(key).variable)?.key;
