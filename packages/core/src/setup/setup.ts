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
import {
  buildModel,
  type ConfigEntry,
  type Definition,
  type Diagnostic,
  type Model,
  type Sources,
} from '@hookline/model';
import { readTeamFile } from '@hookline/model/internal';
import { findInheritance, readSuperprojects, type Superproject } from './inheritance.ts';
import { contextOf, type Place, withSupportedGit } from './place.ts';
import { type LoadedSet, loadGlobalSet, loadTeamSet, type SetScope } from './sets.ts';

/** The team file of one repository, with its sets. */
export interface Team {
  readonly repository: Repository;
  /** Those of the sets come first. */
  readonly entries: readonly ConfigEntry[];
  readonly sets: readonly LoadedSet[];
  /** How the index lists the team file, if a sparse checkout leaves that out. */
  readonly sparseListing?: string | undefined;
}

/** Everything that decides which hooks run in one place, read once. */
export interface Setup {
  /** Where hooks start. */
  readonly context: GitContext;
  /** Undefined outside a repository, where the user's own hooks can still be listed and run. */
  readonly repository: Repository | undefined;
  /** The nearest first. */
  readonly superprojects: readonly Superproject[];
  /** The superprojects whose hooks can be inherited, the outermost first. */
  readonly inheritsFrom: readonly Repository[];
  /** Whether each script that an inherited hook names exists. Planning fills it, and a stored plan checks it. */
  readonly scriptLookups: Map<string, boolean>;
  readonly directories: HooksDirectories | undefined;
  readonly sources: Sources;
  readonly approvals: Approvals;
  /** The user's sets and the team's. `sources` has their entries, before those of Git's config and of the team file. */
  readonly sets: readonly LoadedSet[];
  /** Why the team file or a set could not be read. These are among the warnings of `sources`. */
  readonly unreadable: readonly Diagnostic[];
  /** The files read besides Git's config, with their bytes: undefined if absent, null if unreadable. */
  readonly files: ReadonlyMap<string, Buffer | undefined | null>;
  /** The repository's own team file, and those of the superprojects that were read. */
  readonly teams: readonly Team[];
}

interface ReadLog {
  readonly files: Map<string, Buffer | undefined | null>;
  readonly warnings: Diagnostic[];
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

async function readTeam(repository: Repository, reading: ReadLog, loss: string): Promise<Team> {
  const { workTree } = repository;
  if (workTree === undefined) return { repository, entries: [], sets: [] };
  const path = teamFilePath(workTree);
  let sparseListing: string | undefined;
  const readFromIndex = async (): Promise<Buffer | undefined> => {
    reading.files.set(path, null);
    const file = await findSparseTeamFile(repository);
    const bytes = file && (await readSparseTeamFile(repository, file));
    reading.files.set(path, undefined);
    sparseListing = file?.listing;
    return bytes;
  };
  const read = async (): Promise<ConfigEntry[] | undefined> => {
    const bytes = remember(reading, path, readTeamBytes) ?? (await readFromIndex());
    return bytes && parseTeamFile(repository, path, bytes);
  };
  const own = (await tolerate(reading, loss, read)) ?? [];
  const sets = await loadSets(reading, teamSetRecords(own), (record) => loadTeamSet(repository, workTree, record));
  return { repository, entries: [...setEntries(sets, 'team'), ...own], sets, sparseListing };
}

/** The approvals in each of these repositories, from one reading of the user's file. */
function readApprovalsIn(repositories: readonly Repository[], { env }: GitContext, reading: ReadLog): Approvals[] {
  const bytes = remember(reading, approvalsPath(env), readIfPresent);
  return bytes ? repositories.map((repository) => readApprovals(repository, bytes)) : [];
}

/** The team hooks of superprojects, and for each whether the user has approved it in its own repository. */
function inheritedTeamHooks(teams: readonly Team[], approvals: readonly Approvals[]): Map<Definition, boolean> {
  const hooks = new Map<Definition, boolean>();
  for (const [at, { entries }] of teams.entries()) {
    for (const definition of readTeamFile(entries).definitions)
      hooks.set({ ...definition, scope: 'inherited' }, approvals[at]?.has(definition) ?? false);
  }
  return hooks;
}

/** Reads the setup of a repository that is already found. `entries` is its hook config, if that is read too. */
export async function readSetup(repository: Repository, entries?: readonly ConfigEntry[]): Promise<Setup> {
  const reading: ReadLog = { files: new Map(), warnings: [] };
  const [config, team, superprojects, globalSets] = await Promise.all([
    entries ?? readConfig(repository),
    readTeam(repository, reading, 'no team hook runs'),
    readSuperprojects(repository),
    readGlobalSets(repository, reading),
  ]);
  const inheritance = findInheritance(superprojects, config);
  const outerTeams = await Promise.all(
    inheritance.teamsFrom.map((outer) => readTeam(outer, reading, 'none of its hooks is inherited')),
  );
  const teams = [team, ...outerTeams];
  const sets = [...globalSets, ...team.sets];
  const unreadable = [...reading.warnings];
  const asksConsent =
    teams.some((one) => one.entries.length > 0) || config.some(({ key }) => key === 'hook.localhooks');
  const read = (): Approvals[] =>
    asksConsent ? readApprovalsIn([repository, ...inheritance.teamsFrom], repository, reading) : [];
  const [approvals = NO_APPROVALS, ...outerApprovals] =
    (await tolerate(reading, 'nothing counts as approved', read)) ?? [];
  const inheritedTeam = inheritedTeamHooks(outerTeams, outerApprovals);
  return {
    context: repository,
    repository,
    superprojects,
    inheritsFrom: inheritance.from,
    scriptLookups: new Map(),
    directories: await findHooksDirectories(repository, config),
    sources: {
      entries: [...setEntries(sets, 'global'), ...config],
      team: team.entries,
      inherited: inheritance.entries,
      inheritedTeam: [...inheritedTeam.keys()],
      warnings: [...reading.warnings, ...sets.flatMap(({ warnings }) => warnings)],
      isApproved: (definition) => inheritedTeam.get(definition) ?? approvals.has(definition),
    },
    approvals,
    sets,
    unreadable,
    files: reading.files,
    teams,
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
  const nowhere = { repository: undefined, directories: undefined, approvals: NO_APPROVALS, teams: [] };
  const noSubmodule = { superprojects: [], inheritsFrom: [], scriptLookups: new Map() };
  return { ...nowhere, ...noSubmodule, context, sources, sets, unreadable: reading.warnings, files: reading.files };
}

/** Every set that a hook can come from, those of superprojects included. */
export const allSets = ({ sets, teams }: Setup): LoadedSet[] => [
  ...new Set([...sets, ...teams.flatMap((team) => team.sets)]),
];

const models = new WeakMap<Setup, Model>();

/** The hook model of a setup. Throws a `PlanError` for config that is fatal on every event. */
export function modelOf(setup: Setup): Model {
  const model = models.get(setup) ?? buildModel(setup.sources);
  models.set(setup, model);
  return model;
}
