import { openScope } from '@hookline/config';
import {
  checksumOf,
  globalSetsPath,
  ownEntries,
  parseGlobalSets,
  readIfPresent,
  readSetFolder,
  SETS_FOLDER,
  type SetRecord,
  teamSetRecords,
} from '@hookline/config/internal';
import { type ConfigEntry, similar } from '@hookline/model';
import { HooklineError } from '../../error.ts';
import { type Place, requireRepository } from '../../setup/place.ts';
import { type LoadedSet, type SetScope, setFolder } from '../../setup/sets.ts';
import { loadSetup, readSetup, setEntries } from '../../setup/setup.ts';
import type { Draft } from '../draft.ts';

/** Which sets a command is about. */
export interface SetPlace extends Place {
  /** The user's own sets, which run in every repository, and not those of the team file. */
  readonly global?: boolean | undefined;
}

/** The sets of one scope before a change. */
export interface OpenSets {
  readonly scope: SetScope;
  /** Of the team file. For global sets it stands for an empty one, since they do not depend on any repository. */
  readonly draft: Draft;
  readonly records: readonly SetRecord[];
}

/** The user's sets as they are recorded now. */
export function readGlobalRecords({ env }: Draft['setup']['context']): SetRecord[] {
  const path = globalSetsPath(env);
  return parseGlobalSets(path, readIfPresent(path));
}

/** Reads the sets of the team file, or the user's. */
export async function openSets(place: SetPlace): Promise<OpenSets> {
  const nothingYet = { goals: [], remarks: [], warnings: [] };
  if (place.global) {
    const setup = await loadSetup(place);
    const draft: Draft = { setup, config: { scope: 'team', path: '', files: [] }, ...nothingYet };
    return { scope: 'global', draft, records: readGlobalRecords(setup.context) };
  }
  const found = await requireRepository(place);
  const repository = { ...found, cwd: found.workTree ?? found.cwd };
  const config = await openScope(repository, 'team');
  const draft = { setup: await readSetup(repository), config, ...nothingYet };
  return { scope: 'team', draft, records: teamSetRecords(ownEntries(config)) };
}

/** The record of a set. Throws if there is none. */
export function requireRecord({ scope, records, draft }: OpenSets, name: string): SetRecord {
  const record = records.find((one) => one.name === name);
  if (record) return record;
  const names = records.map((one) => one.name);
  const meant = similar(name, names);
  let hint = names.length > 0 ? `the sets are: ${names.join(', ')}` : 'add one with `hookline use <url>`';
  if (meant !== undefined) hint = `did you mean '${meant}'?`;
  if (draft.setup.sets.some((set) => set.record.name === name))
    hint = scope === 'team' ? 'pass --global' : 'leave out --global';
  throw new HooklineError('unknown-set', `no ${scope} set is named '${name}'`, hint);
}

/** A set as it is loaded now; undefined if it is new or cannot be read. Throws if a sparse checkout leaves it out. */
export function loadedSet({ scope, draft }: OpenSets, name: string): LoadedSet | undefined {
  const set = draft.setup.sets.find((one) => one.scope === scope && one.record.name === name);
  if (!set?.sparse) return set;
  const message = `cannot change ${set.folder}, because the sparse checkout leaves it out`;
  throw new HooklineError('bad-argument', message, `run \`git sparse-checkout add ${SETS_FOLDER}\``);
}

/** The checksum of a set's folder as it is on disk now; undefined if there is no folder. */
export function checksumOnDisk({ scope, draft }: OpenSets, record: SetRecord): string | undefined {
  const files = readSetFolder(setFolder(draft.setup.context, scope, record))?.files;
  return files && checksumOf(files);
}

/** A draft in which these versions stand in the place of the sets that have their names. */
export function withSets(draft: Draft, replacements: readonly LoadedSet[]): Draft {
  const isReplaced = (old: LoadedSet): boolean =>
    replacements.some(({ scope, record }) => scope === old.scope && record.name === old.record.name);
  const sets = [...draft.setup.sets.filter((set) => !isReplaced(set)), ...replacements];
  const { sources } = draft.setup;
  const own = (entries: readonly ConfigEntry[] = []): ConfigEntry[] => entries.filter(({ set }) => !set);
  const entries = [...setEntries(sets, 'global'), ...own(sources.entries)];
  const team = [...setEntries(sets, 'team'), ...own(sources.team)];
  return { ...draft, setup: { ...draft.setup, sets, sources: { ...sources, entries, team } } };
}
