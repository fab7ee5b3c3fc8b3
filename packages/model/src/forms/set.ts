import type { Diagnostic } from '../diagnostic.ts';
import { type ConfigEntry, describeEntry, type HookSet, splitKey } from '../entry.ts';
import { parseVariable } from '../keys.ts';
import { teamDefinitions } from './team.ts';

/**
 * Reads a set's `hookset.gitconfig`, which has the form of a team file. Each hook becomes a section
 * `[hookcmd "<set>/<hook>"]` of the given scope, so later sections of that name override its keys.
 */
export function readSetConfig(
  set: HookSet,
  scope: 'team' | 'global',
  written: readonly ConfigEntry[],
): { entries: ConfigEntry[]; warnings: Diagnostic[] } {
  const inSet = (name: string): string => `${set.name}/${name.replace(/^team\//, '')}`;
  const rename = (entry: ConfigEntry): ConfigEntry => {
    const { name = '', variable } = splitKey(entry.key);
    const key = parseVariable(variable)?.key;
    const value = (key === 'before' || key === 'after') && entry.value ? inSet(entry.value) : entry.value;
    return { scope, origin: entry.origin, key: `hookcmd.${inSet(name)}.${variable}`, value, set };
  };
  const accepted = new Set(teamDefinitions(written).flatMap(({ entries }) => entries));
  const refuse = (entry: ConfigEntry): Diagnostic => ({
    message: `ignoring ${describeEntry(entry)}: a set can define its own hooks and nothing else`,
    hint: `remove the key in ${set.url}, and run \`hookline update${scope === 'global' ? ' --global' : ''}\``,
  });
  return { entries: [...accepted].map(rename), warnings: written.filter((entry) => !accepted.has(entry)).map(refuse) };
}

/** Which set and commit a hook comes from, for a message. */
export const describeSet = ({ name, commit }: Pick<HookSet, 'name' | 'commit'>): string =>
  `set '${name}' at ${commit.slice(0, 10)}`;

/** Where a hook is defined, for a message. */
export const describeOrigin = ({ origin, set }: { origin: string; set?: HookSet | undefined }): string =>
  set ? `${origin}, ${describeSet(set)}` : origin;
