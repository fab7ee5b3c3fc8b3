import { isDeepStrictEqual } from 'node:util';
import type { ConfigChange } from '@hookline/config';
import { ownEntries, RECORD_KEYS } from '@hookline/config/internal';
import type { ConfigEntry } from '@hookline/model';
import { splitKey, subscribedEventOf, versionMarker } from '@hookline/model/internal';
import { nameOf } from '../../setup/entries.ts';
import type { LoadedSet } from '../../setup/sets.ts';
import { change, type Draft, remark, without } from '../draft.ts';
import { lastIn } from '../lookup.ts';

const linesOf = ({ config }: Draft, section: string): ConfigEntry[] =>
  ownEntries(config).filter(({ key }) => key.slice(0, key.lastIndexOf('.')) === section);

/** Writes a set's `[hookset]` section into the team file, and after it the section that stops earlier releases. */
export function recordSet(original: Draft, { record, entries }: LoadedSet): Draft {
  const section = `hookset.${record.name}`;
  let draft = original;
  for (const variable of RECORD_KEYS) {
    const [key, value] = [`${section}.${variable}`, record[variable]];
    const entry = linesOf(draft, section).findLast((line) => line.key === key);
    const write: ConfigChange = entry
      ? { kind: 'set', entry, value }
      : { kind: 'add', key, value, after: lastIn(draft, section) };
    if (entry?.value !== value) draft = change(draft, write);
  }
  const marker = `hookcmd.${versionMarker(record.name)}`;
  const events = [...new Set(['pre-commit', ...entries.flatMap((entry) => subscribedEventOf(entry) ?? [])])];
  const written = linesOf(draft, marker);
  if (
    isDeepStrictEqual(
      written.map(({ value }) => value),
      events,
    )
  )
    return draft;
  draft = without(draft, written);
  for (const value of events) {
    draft = change(draft, {
      kind: 'add',
      key: `${marker}.event`,
      value,
      after: lastIn(draft, marker) ?? lastIn(draft, section),
    });
  }
  return draft;
}

/** Removes a set from the team file, with the sections that override its hooks. */
export function forgetSet(original: Draft, name: string, set: LoadedSet | undefined): Draft {
  const hooks = new Set(set?.entries.map(nameOf));
  const overrides = ownEntries(original.config).filter((entry) => hooks.has(nameOf(entry)));
  const own = [...linesOf(original, `hookset.${name}`), ...linesOf(original, `hookcmd.${versionMarker(name)}`)];
  const overridden = new Set(overrides.map(({ key }) => `Removed the override of '${splitKey(key).name}'.`));
  return [...overridden].reduce(remark, without(original, [...own, ...overrides]));
}
