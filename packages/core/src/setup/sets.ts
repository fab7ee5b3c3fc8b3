import { lstatSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ConfigError, parseTeamFile } from '@hookline/config';
import {
  checksumOf,
  globalSetFolder,
  isSetName,
  readSetFolder,
  readSparseSet,
  SET_CONFIG,
  SETS_FOLDER,
  type SetFile,
  type SetRecord,
  scriptsOf,
  writeSnapshot,
} from '@hookline/config/internal';
import type { GitContext, Repository } from '@hookline/git';
import { type ConfigEntry, type Diagnostic, type Hook, PlanError } from '@hookline/model';
import { readSetConfig } from '@hookline/model/internal';

/** Who records a set: the team file, or the user's state folder. */
export type SetScope = 'team' | 'global';

/** A set with its files read and its config parsed. */
export interface LoadedSet {
  readonly record: SetRecord;
  readonly scope: SetScope;
  readonly folder: string;
  readonly files: readonly SetFile[];
  /** Its hooks, as sections named `<set>/<hook>`. */
  readonly entries: readonly ConfigEntry[];
  readonly warnings: readonly Diagnostic[];
  /** The number of entries in each of its folders on disk. */
  readonly entryCounts?: ReadonlyMap<string, number>;
  /** If a sparse checkout leaves it out: its repository, and how the index there lists it. */
  readonly sparse?: { readonly gitDir: string; readonly workTree: string; readonly listing: string };
}

/** The command that fetches a set again. */
export const updateCommand = (scope: SetScope, name: string): string =>
  `hookline update ${scope === 'global' ? '--global ' : ''}${name.startsWith('-') ? '-- ' : ''}${name}`;

/** The folder of a set. `context.cwd` must be the top of the work tree. Throws if the name or a link leads elsewhere. */
export function setFolder({ cwd, env }: GitContext, scope: SetScope, record: SetRecord): string {
  if (!isSetName(record.name)) {
    throw new ConfigError('bad-entry', `a set cannot be named '${record.name}'`, 'remove its [hookset] section');
  }
  if (scope === 'global') return globalSetFolder(env, record);
  const parent = join(cwd, SETS_FOLDER);
  for (const path of [dirname(parent), parent]) {
    if (lstatSync(path, { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new ConfigError('unreadable', `${path} is not a folder`, 'move that file or link away');
    }
  }
  return join(parent, record.name);
}

/** Parses the config among a set's files. */
export async function parseSet(
  context: GitContext,
  source: Pick<LoadedSet, 'record' | 'scope' | 'folder' | 'files'>,
): Promise<LoadedSet> {
  const { record, scope, folder, files } = source;
  const { name, url, ref, commit } = record;
  const path = join(folder, SET_CONFIG);
  const config = files.find((file) => file.path === SET_CONFIG);
  if (!config) {
    const hint = `commit the set's folder, or run \`${updateCommand(scope, name)}\` to fetch it again`;
    throw new ConfigError('unreadable', `${path} is missing`, hint);
  }
  const set = { name, url, ref, commit, scripts: checksumOf(scriptsOf(files)) };
  return { ...source, ...readSetConfig(set, scope, await parseTeamFile(context, path, config.bytes)) };
}

/** Reads a set that the team file records, from the work tree or else from a sparse checkout's index. */
export async function loadTeamSet(repository: Repository, workTree: string, record: SetRecord): Promise<LoadedSet> {
  const folder = setFolder({ ...repository, cwd: workTree }, 'team', record);
  const onDisk = readSetFolder(folder);
  const sparse = onDisk ? undefined : await readSparseSet(repository, `${SETS_FOLDER}/${record.name}`);
  const set = await parseSet(repository, { record, scope: 'team', folder, files: (onDisk ?? sparse)?.files ?? [] });
  return sparse
    ? { ...set, sparse: { gitDir: repository.gitDir, workTree, listing: sparse.listing } }
    : { ...set, ...onDisk };
}

/** Reads one of the user's sets. It was approved when it was fetched, so it counts only while it is unchanged. */
export async function loadGlobalSet(context: GitContext, record: SetRecord): Promise<LoadedSet> {
  const folder = setFolder(context, 'global', record);
  const onDisk = readSetFolder(folder);
  if (!onDisk || checksumOf(onDisk.files) !== record.checksum) {
    const hint = `${onDisk ? 'delete that folder, and ' : ''}run \`${updateCommand('global', record.name)}\``;
    throw new ConfigError('unreadable', `${folder} ${onDisk ? 'was edited' : 'is missing'}`, hint);
  }
  return { ...(await parseSet(context, { record, scope: 'global', folder, files: onDisk.files })), ...onDisk };
}

const snapshots = new WeakMap<LoadedSet, string>();

/** The snapshot of a set, if {@link withSnapshot} has made one for a hook. */
export const snapshotInUse = (set: LoadedSet): string | undefined => snapshots.get(set);

/** Points a set's hook at a private snapshot of the very bytes whose checksum was approved. */
export function withSnapshot(sets: readonly LoadedSet[], { env }: GitContext, hook: Hook): Hook {
  const set = hook.set && !hook.skipped && sets.find(({ entries }) => entries[0]?.set === hook.set);
  if (!set || !hook.set) return hook;
  try {
    const folder = snapshots.get(set) ?? writeSnapshot(env, scriptsOf(set.files));
    snapshots.set(set, folder);
    return { ...hook, set: { ...hook.set, folder }, env: [`HOOKLINE_DIR=${folder}`, ...hook.env] };
  } catch (error) {
    // As a `PlanError` it stops only the events that need the set, and `HOOKLINE=0` gets past it.
    throw error instanceof ConfigError ? new PlanError('bad-value', error.message, error.hint) : error;
  }
}
