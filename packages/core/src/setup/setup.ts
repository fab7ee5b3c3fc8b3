import { existsSync } from 'node:fs';
import {
  type Approvals,
  ConfigError,
  parseTeamFile,
  readApprovals,
  readConfig,
  readTeamBytes,
  teamFilePath,
} from '@hookline/config';
import {
  approvalsPath,
  findSparseTeamFile,
  globalSetsPath,
  parseGlobalSets,
  readIfPresent,
  readSparseTeamFile,
  SETS_FOLDER,
  type SetRecord,
  teamSetRecords,
} from '@hookline/config/internal';
import { findRepository, type GitContext, type Repository } from '@hookline/git';
import { findHooksDirectories, type HooksDirectories } from '@hookline/legacy';
import { buildModel, type ConfigEntry, type Diagnostic, type Model, type Sources } from '@hookline/model';
import { inheritableEntries, readSuperprojects, type Superproject } from './inheritance.ts';
import { contextOf, type Place, withSupportedGit } from './place.ts';
import { type LoadedSet, loadGlobalSet, loadTeamSet, type SetScope } from './sets.ts';

/** Everything that decides which hooks run in one place, read once. */
export interface Setup {
  /** Where hooks start. */
  readonly context: GitContext;
  /** Undefined outside a repository, where the user's own hooks can still be listed and run. */
  readonly repository: Repository | undefined;
  /** The nearest first. */
  readonly superprojects: readonly Superproject[];
  readonly directories: HooksDirectories | undefined;
  readonly sources: Sources;
  readonly approvals: Approvals;
  /** The user's sets and the team's. `sources` has their entries, before those of Git's config and of the team file. */
  readonly sets: readonly LoadedSet[];
  /** Why the team file or a set could not be read. These are among the warnings of `sources`. */
  readonly unreadable: readonly Diagnostic[];
  /** The files read besides Git's config, with their bytes: undefined if absent, null if unreadable. */
  readonly files: ReadonlyMap<string, Buffer | undefined | null>;
  /** How the index lists the team file, if a sparse checkout leaves that out. */
  readonly sparseTeamListing?: string | undefined;
}

interface ReadLog {
  readonly files: Map<string, Buffer | undefined | null>;
  readonly warnings: Diagnostic[];
  sparseTeamListing?: string | undefined;
}

const NO_APPROVALS: Approvals = { has: () => false, knows: () => false };

/** Turns an unusable file into a warning, so that only the hooks that depend on it are lost. */
async function tolerate<T>(reading: ReadLog, loss: string, read: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    reading.warnings.push({ message: `${error.message}, so ${loss}`, hint: error.hint });
    return undefined;
  }
}

function remember(reading: ReadLog, path: string, read: (path: string) => Buffer | undefined): Buffer | undefined {
  reading.files.set(path, null);
  const bytes = read(path);
  reading.files.set(path, bytes);
  return bytes;
}

async function loadSets(
  reading: ReadLog,
  records: readonly SetRecord[],
  load: (record: SetRecord) => Promise<LoadedSet>,
): Promise<LoadedSet[]> {
  const loaded = records.map((record) => tolerate(reading, `no hook of set '${record.name}' runs`, () => load(record)));
  const sets = (await Promise.all(loaded)).filter((set) => set !== undefined);
  // So that no plan is kept, and the next commit tries again.
  if (sets.length < records.length) reading.files.set(SETS_FOLDER, null);
  return sets;
}

async function readGlobalSets(context: GitContext, reading: ReadLog): Promise<LoadedSet[]> {
  const path = globalSetsPath(context.env);
  // A state folder that cannot be entered, as under `sudo`, has no sets.
  const read = (): Buffer | undefined => (existsSync(path) ? readIfPresent(path) : undefined);
  const records = await tolerate(reading, 'no global set runs', () =>
    parseGlobalSets(path, remember(reading, path, read)),
  );
  return loadSets(reading, records ?? [], (record) => loadGlobalSet(context, record));
}

/** The entries of a scope's sets. They come first, so that any other config overrides them. */
export const setEntries = (sets: readonly LoadedSet[], scope: SetScope): ConfigEntry[] =>
  sets.flatMap((set) => (set.scope === scope ? set.entries : []));

async function readTeamFromIndex(repository: Repository, reading: ReadLog, path: string): Promise<Buffer | undefined> {
  reading.files.set(path, null);
  const file = await findSparseTeamFile(repository);
  const bytes = file && (await readSparseTeamFile(repository, file));
  reading.files.set(path, undefined);
  reading.sparseTeamListing = file?.listing;
  return bytes;
}

async function readTeam(repository: Repository, reading: ReadLog): Promise<ConfigEntry[]> {
  if (repository.workTree === undefined) return [];
  const path = teamFilePath(repository.workTree);
  const entries = await tolerate(reading, 'no team hook runs', async () => {
    const bytes = remember(reading, path, readTeamBytes) ?? (await readTeamFromIndex(repository, reading, path));
    return bytes && parseTeamFile(repository, path, bytes);
  });
  return entries ?? [];
}

/** Reads the setup of a repository that is already found. `entries` is its hook config, if that is read too. */
export async function readSetup(repository: Repository, entries?: readonly ConfigEntry[]): Promise<Setup> {
  const reading: ReadLog = { files: new Map(), warnings: [] };
  const [config, team, superprojects, globalSets] = await Promise.all([
    entries ?? readConfig(repository),
    readTeam(repository, reading),
    readSuperprojects(repository),
    readGlobalSets(repository, reading),
  ]);
  const { workTree = '' } = repository;
  const teamSets = await loadSets(reading, teamSetRecords(team), (record) => loadTeamSet(repository, workTree, record));
  const sets = [...globalSets, ...teamSets];
  const unreadable = [...reading.warnings];
  const asksConsent = team.length > 0 || config.some(({ key }) => key === 'hook.localhooks');
  const read = (): Approvals | undefined => {
    const bytes = remember(reading, approvalsPath(repository.env), readIfPresent);
    return bytes && readApprovals(repository, bytes);
  };
  const approvals = (asksConsent && (await tolerate(reading, 'nothing counts as approved', read))) || NO_APPROVALS;
  const inherited = inheritableEntries(superprojects, config);
  return {
    context: repository,
    repository,
    superprojects,
    directories: await findHooksDirectories(repository, config),
    sources: {
      entries: [...setEntries(sets, 'global'), ...config],
      team: [...setEntries(sets, 'team'), ...team],
      inherited,
      warnings: [...reading.warnings, ...sets.flatMap(({ warnings }) => warnings)],
      isApproved: approvals.has,
    },
    approvals,
    sets,
    unreadable,
    files: reading.files,
    sparseTeamListing: reading.sparseTeamListing,
  };
}

/**
 * Reads config, team file and approvals. Invalid hook config throws only later, in {@link modelOf}.
 * `isGitChecked` saves asking for Git's version.
 */
export async function loadSetup(place: Place = {}, isGitChecked = false): Promise<Setup> {
  const context = contextOf(place);
  const early = readConfig(context);
  const reading = Promise.all([findRepository(context), early]);
  const checked = (): typeof reading => withSupportedGit(context, reading);
  const [repository, entries] = await (isGitChecked ? reading.catch(checked) : checked());
  // Git names config files relative to the top of the work tree, so entries read in a subfolder have wrong origins.
  if (repository) return readSetup(repository, repository.cwd === context.cwd ? entries : undefined);
  return readUserSetup(context, entries);
}

/** The setup outside any repository. */
async function readUserSetup(context: GitContext, config: readonly ConfigEntry[]): Promise<Setup> {
  const reading: ReadLog = { files: new Map(), warnings: [] };
  const sets = await readGlobalSets(context, reading);
  const sources = { entries: [...setEntries(sets, 'global'), ...config], warnings: reading.warnings };
  const nowhere = { repository: undefined, superprojects: [], directories: undefined, approvals: NO_APPROVALS };
  return { ...nowhere, context, sources, sets, unreadable: reading.warnings, files: reading.files };
}

const models = new WeakMap<Setup, Model>();

/** The hook model of a setup. Throws a `PlanError` for config that is fatal on every event. */
export function modelOf(setup: Setup): Model {
  const model = models.get(setup) ?? buildModel(setup.sources);
  models.set(setup, model);
  return model;
}
