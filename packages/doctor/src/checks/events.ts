import { type ConfigEntry, EVENTS, isConfigured } from '@hookline/model';
import {
  describeEntry,
  eventCorrection,
  hookNameOf,
  misspeltName,
  parseGitBoolean,
  splitKey,
  subscribedEventOf,
} from '@hookline/model/internal';
import { type Finding, finding } from '../finding.ts';
import type { HookState, SetupFacts } from '../inspect.ts';

const misspelt = (word: string, place: string, fix: string): Finding =>
  finding('unknown-event', `Git has no event '${word}' (${place})`, fix);

/** Reports a hook on an event that Git never fires. */
export function checkHookEvent({ event, hook }: HookState): Finding[] {
  if (!isConfigured(hook) || hook.skipped === 'disabled') return [];
  const place = `hook '${hook.name}' in ${hook.origin}`;
  if (EVENTS.get(event)?.covered === 'never') {
    return [
      finding('unknown-event', `Git runs no configured hook on ${event} (${place})`, 'set core.fsmonitor instead'),
    ];
  }
  const fix = eventCorrection(event);
  return fix === undefined ? [] : [misspelt(event, place, fix)];
}

function isDisabled(entries: readonly ConfigEntry[], name: string): boolean {
  const last = entries.findLast((entry) => hookNameOf(entry) === name && /\.(enabled|skip)$/.test(entry.key));
  return last !== undefined && parseGitBoolean(last.value) === last.key.endsWith('.skip');
}

/** Reports sections with no event: the `event` line is missing, or the name is a misspelt event. */
function checkSections({ entries, setup, hookStates }: SetupFacts): Finding[] {
  const all = [...entries, ...(setup.sources.inherited ?? [])];
  // A cleared `event` line, or a `---:` line, shows that having no event is deliberate.
  const placed = all.filter((entry) => subscribedEventOf(entry) || /\.event$|^hook\.[^.]+$/.test(entry.key));
  const known = new Set([
    ...placed.map(hookNameOf),
    ...all.map(subscribedEventOf),
    ...hookStates.flatMap(({ event, hook }) => [event, hook.name]),
  ]);
  return entries.flatMap((entry) => {
    const { section, name, variable } = splitKey(entry.key);
    if (name === undefined || hookNameOf(entry) === undefined || known.has(name) || name.startsWith('team/')) return [];
    if (section === 'hook' && EVENTS.has(name)) return [];
    const meant = section === 'hook' ? misspeltName(name, EVENTS.keys()) : undefined;
    if (meant !== undefined) return misspelt(name, describeEntry(entry), `change it to '${meant}'`);
    if (variable !== 'command' || isDisabled(entries, name)) return [];
    const message = `hook '${name}' has a command but no event (${describeEntry(entry)})`;
    return finding('no-event', message, `set ${section}.${name}.event, or remove the section`);
  });
}

/** Hooks that no event will ever start. */
export const checkEvents = (facts: SetupFacts): Finding[] => [
  ...facts.hookStates.flatMap(checkHookEvent),
  ...checkSections(facts),
];
