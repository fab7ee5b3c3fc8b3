import { badValue } from '../diagnostic.ts';
import { type ConfigEntry, splitKey } from '../entry.ts';
import { EVENTS } from '../events.ts';
import { addProperty, type Registry, subscribe } from '../registry.ts';

/** Parses `hook.<event> = <order>:<command>`. A malformed value gives only the event. */
export function parseNumbered({
  key,
  value,
}: ConfigEntry): { event: string; order?: string; name?: string } | undefined {
  const { section, name: subsection, variable: event } = splitKey(key);
  if (section !== 'hook' || subsection !== undefined || !EVENTS.has(event)) return undefined;
  const [, order, name] = /^(\d+|---):\s*(\S.*)$/s.exec(value ?? '') ?? [];
  return { event, order, name };
}

/** Reads `hook.<event> = 010:<command>`. `---:<command>` removes the command. */
export function readNumbered(registry: Registry, entry: ConfigEntry): void {
  const { event, order, name } = parseNumbered(entry) ?? {};
  if (event === undefined) return;
  if (order === undefined || name === undefined) {
    registry.errors.set(event, badValue(entry, '<number>:<command>, as in 010:~/lint.sh, or ---:<command>'));
  } else if (order === '---') registry.subscriptions.get(event)?.delete(name);
  else {
    registry.listed.add(name);
    subscribe(registry, name, event, entry);
    addProperty(registry, name, { key: 'order', event, entry: { ...entry, value: order } });
  }
}
