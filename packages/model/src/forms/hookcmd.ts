import { badValue, nearest } from '../diagnostic.ts';
import { type ConfigEntry, describeEntry, splitKey } from '../entry.ts';
import { EVENTS } from '../events.ts';
import { ownKeyFor } from '../foreign-keys.ts';
import { HOOKCMD_KEYS, parseVariable } from '../keys.ts';
import { addProperty, applyEventLine, type Registry } from '../registry.ts';

/** Reads one key of a hook that hookline runs, whichever section it was written in. */
export function readHookKey(registry: Registry, name: string, variable: string, entry: ConfigEntry): void {
  const parsed = parseVariable(variable);
  if (parsed === undefined) {
    // `skip-during` is a misspelt key; `pre-commit-skp` is a misspelt key after a prefix.
    const word = /^.+-.+-(.+)$/.exec(variable)?.[1] ?? variable;
    const hint = EVENTS.has(variable)
      ? `an event is a value, not a key: write \`event = ${variable}\`, and a \`command\``
      : `did you mean '${ownKeyFor(word) ?? nearest(word, HOOKCMD_KEYS.keys())}'?`;
    registry.warnings.push({ message: `ignoring the unknown key ${describeEntry(entry)}`, hint, about: name });
  } else if (parsed.key !== 'event') addProperty(registry, name, { ...parsed, entry });
  else if (entry.value === null) throw badValue(entry, 'an event');
  else applyEventLine(registry, name, entry.value, entry);
}

/** Reads an entry of a `[hookcmd "<name>"]` section. */
export function readHookcmd(registry: Registry, entry: ConfigEntry): void {
  const { section, name, variable } = splitKey(entry.key);
  if (section !== 'hookcmd') return;
  if (name !== undefined) readHookKey(registry, name, variable, entry);
  else {
    const hint = 'name the section, as in [hookcmd "lint"]';
    registry.warnings.push({ message: `ignoring ${describeEntry(entry)}, which belongs to no hook`, hint });
  }
}
