import { isDeepStrictEqual } from 'node:util';
import { SET_CONFIG, scriptsOf } from '@hookline/config/internal';
import { buildModel, type ConfigEntry, type Definition } from '@hookline/model';
import { nameOf } from '../../setup/entries.ts';
import type { LoadedSet } from '../../setup/sets.ts';
import { allEntries, type Draft } from '../draft.ts';
import type { PendingApproval } from '../trust.ts';
import { changedPaths, patchBetween } from './patch.ts';

/** What `use` or `update` changes in one set. */
export interface SetChange {
  readonly name: string;
  readonly url: string;
  readonly ref: string;
  /** The commit that was in use; undefined for a new set. */
  readonly from: string | undefined;
  readonly to: string;
  /** The names of the hooks that are new, that have other keys, and that are gone. */
  readonly added: readonly string[];
  readonly changed: readonly string[];
  readonly removed: readonly string[];
  /** The files below `hookset/` that are new, changed or gone, from the top of the set. */
  readonly files: readonly string[];
  /** The hooks to read before agreeing, with the team file's overrides. */
  readonly hooks: readonly PendingApproval[];
  /** The patch of `hookset/`. It shows every file whole if the user never approved the old version. */
  readonly patch: string;
}

const pairsOf = (entries: readonly ConfigEntry[] = []): unknown => entries.map(({ key, value }) => [key, value]);

function entriesByHook(set: LoadedSet | undefined): Map<string, ConfigEntry[]> {
  const hooks = new Map<string, ConfigEntry[]>();
  for (const entry of set?.entries ?? []) {
    const name = nameOf(entry) ?? '';
    hooks.set(name, [...(hooks.get(name) ?? []), entry]);
  }
  return hooks;
}

/** What an approval of each of a set's hooks is for. */
function definitionsOf(draft: Draft, set: LoadedSet | undefined): Definition[] {
  if (set?.scope !== 'team')
    return [...entriesByHook(set)].map(([name, entries]) => ({ name, scope: 'global', entries }));
  const { pending } = buildModel({ entries: [], team: allEntries(draft).filter(({ scope }) => scope === 'team') });
  return pending.filter(({ entries }) => entries[0]?.set?.name === set.record.name);
}

/** Compares a set's new version with its old one. In a dry run nothing gets approved, so it shows only what differs. */
export async function reviewSet(
  before: { draft: Draft; set: LoadedSet | undefined; commit: string | undefined },
  after: { draft: Draft; set: LoadedSet },
  isDryRun: boolean,
): Promise<SetChange> {
  const { context, approvals } = before.draft.setup;
  const { record, scope, files } = after.set;
  const [oldHooks, newHooks] = [entriesByHook(before.set), entriesByHook(after.set)];
  const differs = (name: string): boolean =>
    !isDeepStrictEqual(pairsOf(oldHooks.get(name)), pairsOf(newHooks.get(name)));

  const known = definitionsOf(before.draft, before.set).filter(
    (one) => isDryRun || scope === 'global' || approvals.has(one),
  );
  const hooks = definitionsOf(after.draft, after.set).flatMap((definition): PendingApproval[] => {
    const approvedEntries = known.find(({ name }) => name === definition.name)?.entries;
    if (isDeepStrictEqual(pairsOf(approvedEntries), pairsOf(definition.entries))) return [];
    return [{ ...definition, changed: approvedEntries !== undefined, approvedEntries }];
  });
  const oldFiles = before.set?.files ?? [];
  return {
    name: record.name,
    url: record.url,
    ref: record.ref,
    from: before.commit,
    to: record.commit,
    added: [...newHooks.keys()].filter((name) => !oldHooks.has(name)),
    changed: [...newHooks.keys()].filter((name) => oldHooks.has(name) && differs(name)),
    removed: [...oldHooks.keys()].filter((name) => !newHooks.has(name)),
    files: changedPaths(oldFiles, files).filter((path) => path !== SET_CONFIG),
    hooks,
    patch: await patchBetween(context, known.length > 0 ? scriptsOf(oldFiles) : [], scriptsOf(files)),
  };
}
