import { type ConfigEntry, EVENTS, HOOK_SETTINGS, HOOKCMD_KEYS } from '@hookline/model';
import {
  describeEntry,
  misspeltName,
  ownKeyFor,
  parseGitBoolean,
  parseVariable,
  similarEvent,
  splitKey,
} from '@hookline/model/internal';
import { type Finding, finding } from '../finding.ts';
import type { SetupFacts } from '../inspect.ts';

const SETTINGS = [...HOOK_SETTINGS.keys(), 'jobs'];
const EVENT_KEYS = ['command', 'enabled', 'jobs', 'error'];

const unknown = (entry: ConfigEntry, fix: string): Finding[] => [
  finding('unknown-key', `nothing reads ${describeEntry(entry)}`, fix),
];

/** `hook.<variable>`: a setting, or an event with a numbered command. */
function checkSetting(entry: ConfigEntry, variable: string): Finding[] {
  if (EVENTS.has(variable) || SETTINGS.some((name) => name.toLowerCase() === variable)) return [];
  if (/^(\d+|---):/.test(entry.value ?? '') || misspeltName(variable, EVENTS.keys())) {
    const message = `Git has no event '${variable}' (${describeEntry(entry)})`;
    const event = similarEvent(variable);
    return [finding('unknown-event', message, event ? `change it to '${event}'` : 'use an event that Git fires')];
  }
  const meant = misspeltName(variable, SETTINGS);
  if (meant !== undefined) return unknown(entry, `change it to hook.${meant}`);
  return parseVariable(variable) ? unknown(entry, 'name the section, as in [hook "lint"]') : [];
}

/** Checks the keys of `hook` sections, which the model ignores if unknown, as Git does. */
function checkKey(entry: ConfigEntry, entries: readonly ConfigEntry[]): Finding[] {
  const { section, name, variable } = splitKey(entry.key);
  if (section !== 'hook' && section !== 'hookcmd') return [];
  if (name !== undefined && variable === 'enabled' && parseGitBoolean(entry.value) === undefined) {
    return [
      finding(
        'config-warning',
        `ignoring the bad value '${entry.value}' for ${describeEntry(entry)}`,
        'it takes true or false',
      ),
    ];
  }
  if (section !== 'hook') return [];
  if (name === undefined) return checkSetting(entry, variable);
  const isEvent = EVENTS.has(name);
  if (EVENT_KEYS.includes(variable) || variable === 'event' || (!isEvent && parseVariable(variable))) return [];
  const event = isEvent ? undefined : misspeltName(variable, EVENTS.keys());
  if (event !== undefined) {
    return unknown(
      entry,
      `an event is a value, not a key: set hook.${name}.event to ${event}, and hook.${name}.command`,
    );
  }
  const ours = ownKeyFor(variable);
  if (ours === 'command' || (ours === 'event' && !isEvent)) return unknown(entry, `change it to hook.${name}.${ours}`);
  if (ours !== undefined) {
    return unknown(entry, `write \`${ours}\`, in a section [hookcmd "${isEvent ? '<name>' : name}"]`);
  }
  const meant = misspeltName(variable, isEvent ? EVENT_KEYS : HOOKCMD_KEYS.keys());
  if (meant !== undefined) return unknown(entry, `change it to hook.${name}.${meant}`);
  if (isEvent) return unknown(entry, `remove it; an event takes ${EVENT_KEYS.join(', ')}`);
  const isHook = entries.some(({ key }) => key === `hook.${name}.event` || key === `hook.${name}.command`);
  return isHook ? unknown(entry, "remove it; Git's form takes event, command, enabled, parallel") : [];
}

function checkOther(entry: ConfigEntry): Finding[] {
  const { section, name } = splitKey(entry.key);
  if (section === 'init' || entry.key === 'core.hookspath') return [];
  if (section === 'core') return unknown(entry, 'change it to core.hooksPath');
  return unknown(entry, `rename the section to [${section === 'hooks' ? 'hook' : 'hookcmd'} "${name}"]`);
}

/** Keys that are ignored in silence. */
export const checkKeys = ({ entries, others }: SetupFacts): Finding[] => [
  ...entries.flatMap((entry) => checkKey(entry, entries)),
  ...others.flatMap(checkOther),
];
