import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { addApprovals, ConfigError } from '@hookline/config';
import { globalSetsPath, SETS_FOLDER, type SetRecord, withLock } from '@hookline/config/internal';
import { git } from '@hookline/git';
import type { Diagnostic } from '@hookline/model';
import { HooklineError } from '../../error.ts';
import { editedSetWarning } from '../../mistakes/sets.ts';
import { contextOf } from '../../setup/place.ts';
import { type LoadedSet, setFolder } from '../../setup/sets.ts';
import { listOf } from '../../text/lists.ts';
import { checkDraft, checkPathspecs } from '../check.ts';
import type { Draft } from '../draft.ts';
import type { FetchProgress } from './fetch.ts';
import { forgetSet, recordSet } from './record.ts';
import { reviewSet, type SetChange } from './review.ts';
import { cannotWrite, type SetContents, saveGlobalSets, saveTeamSets } from './save.ts';
import { absoluteUrl, requireGoodUrl, setNameFor } from './source.ts';
import {
  checksumOnDisk,
  loadedSet,
  type OpenSets,
  openSets,
  readGlobalRecords,
  requireRecord,
  type SetPlace,
  withSets,
} from './state.ts';
import { editedError, fetchVersion, requireUnedited, type SetRequest } from './version.ts';

/** Options of {@link updateSets}. */
export interface UpdateOptions extends SetPlace {
  /** The branch, tag or commit to follow from now on. A new set follows the remote's `HEAD` by default. */
  readonly ref?: string | undefined;
  /** Fetch and compare, and write nothing. */
  readonly dryRun?: boolean | undefined;
  /**
   * Asked before anything is written. `true` takes the changes and approves their hooks, and `false` leaves everything
   * as it is. With no answer, a team's set is written and its hooks wait for approval; a global set is not written.
   */
  readonly confirm?:
    | ((changes: readonly SetChange[], warnings: readonly Diagnostic[]) => Promise<boolean | undefined>)
    | undefined;
  readonly onProgress?: FetchProgress | undefined;
}

/** Options of {@link useSet}. */
export interface UseOptions extends UpdateOptions {
  /** By default the last part of the URL. */
  readonly name?: string | undefined;
}

/** What {@link useSet} or {@link updateSets} did. */
export interface SetOutcome {
  /** One for each set that has something to take. */
  readonly changes: readonly SetChange[];
  /** The names of the sets that were up to date. */
  readonly current: readonly string[];
  /** Whether the changes were written. */
  readonly written: boolean;
  /** The hooks that were written and still wait for approval. */
  readonly waiting: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** Writes under a lock. `seen` has the checksum that each folder had before, since a person may take long to answer. */
async function save(
  open: OpenSets,
  draft: Draft,
  records: readonly SetRecord[],
  contents: SetContents,
  seen: ReadonlyMap<SetRecord, string | undefined>,
): Promise<void> {
  const { context, repository } = draft.setup;
  const teamLock = open.scope === 'team' && repository && join(repository.gitDir, 'hookline-sets.lock');
  try {
    await withLock(teamLock || `${globalSetsPath(context.env)}.lock`, async () => {
      const isSame = [...seen].every(([record, checksum]) => checksumOnDisk(open, record) === checksum);
      if (!isSame || (!teamLock && !isDeepStrictEqual(readGlobalRecords(context), open.records))) {
        throw new ConfigError('changed', 'a set was changed by another program meanwhile', 'run the command again');
      }
      if (teamLock) await saveTeamSets(context, draft.config, contents, records.length > 0);
      else saveGlobalSets(context, records, contents);
    });
  } catch (error) {
    throw cannotWrite(teamLock ? join(context.cwd, SETS_FOLDER) : dirname(globalSetsPath(context.env)), error);
  }
}

/** `git add` passes over ignored files in silence, and teammates would get a set that lacks them. */
async function ignoredFiles({ setup: { context } }: Draft, sets: readonly LoadedSet[]): Promise<Diagnostic[]> {
  const paths = sets.flatMap(({ record, files }) => files.map(({ path }) => `${SETS_FOLDER}/${record.name}/${path}\0`));
  const { stdout } = await git(context, ['check-ignore', '-z', '--stdin'], { input: paths.join(''), accept: [1, 128] });
  if (stdout === '') return [];
  const message = `Git ignores ${listOf(stdout.split('\0').slice(0, -1))}, which the hooks of your teammates need`;
  return [{ message, hint: `add the set with \`git add --force ${SETS_FOLDER}\`` }];
}

async function takeSets(open: OpenSets, requests: readonly SetRequest[], options: UpdateOptions): Promise<SetOutcome> {
  const { scope, draft: original } = open;
  const seen = new Map<SetRecord, string | undefined>();
  const taken: { set: LoadedSet; old: LoadedSet | undefined; previous: SetRecord | undefined }[] = [];
  const current: string[] = [];
  const warnings: Diagnostic[] = [];
  for (const request of requests) {
    const { name, previous } = request;
    const set = await fetchVersion(open, request, options.onProgress);
    const present = original.setup.sets.find((one) => one.scope === scope && one.record.name === name);
    if (present && isDeepStrictEqual(previous, set.record)) {
      current.push(name);
      warnings.push(...editedSetWarning(present));
      continue;
    }
    taken.push({ set, old: loadedSet(open, name), previous });
    seen.set(previous ?? set.record, checksumOnDisk(open, previous ?? set.record));
    await requireUnedited(open, previous, set.record);
  }
  if (taken.length === 0) return { changes: [], current, written: false, waiting: [], warnings };

  const sets = taken.map(({ set }) => set);
  const draft = withSets(scope === 'team' ? sets.reduce(recordSet, original) : original, sets);
  warnings.push(...sets.flatMap((set) => set.warnings), ...checkDraft(original, draft));
  await checkPathspecs(original, draft);
  if (scope === 'team') warnings.push(...(await ignoredFiles(draft, sets)));
  const changes = await Promise.all(
    taken.map(({ set, old, previous }) =>
      reviewSet({ draft: original, set: old, commit: previous?.commit }, { draft, set }, options.dryRun ?? false),
    ),
  );
  const answer = options.dryRun ? false : await options.confirm?.(changes, warnings);
  if (answer === false || (!answer && scope === 'global'))
    return { changes, current, written: false, waiting: [], warnings };

  const { repository, approvals } = original.setup;
  const unapproved =
    scope === 'team' ? changes.flatMap(({ hooks }) => hooks).filter((hook) => !approvals.has(hook)) : [];
  // Approve first, so that a failure in between leaves no hook waiting.
  if (answer && repository) await addApprovals(repository, unapproved);
  const records = new Map(
    [...open.records, ...sets.map(({ record }) => record)].map((record) => [record.name, record]),
  );
  await save(open, draft, [...records.values()], new Map(sets.map(({ record, files }) => [record.name, files])), seen);
  return { changes, current, written: true, waiting: answer ? [] : unapproved.map(({ name }) => name), warnings };
}

/** Fetches the set at a URL or in a folder, copies it into `.hookline/sets/` and records it in the team file. */
export async function useSet(source: string, options: UseOptions = {}): Promise<SetOutcome> {
  requireGoodUrl(source);
  const url = absoluteUrl(source, contextOf(options).cwd);
  const name = setNameFor(url, options.name);
  const open = await openSets(options);
  const previous = open.records.find((record) => record.name.toLowerCase() === name.toLowerCase());
  if (previous && (previous.url !== url || previous.name !== name)) {
    const remove = `hookline use --remove ${previous.name}${options.global ? ' --global' : ''}`;
    const message = `a set named '${previous.name}' is already in use, from ${previous.url}`;
    throw new HooklineError('name-taken', message, `choose another --name, or first run \`${remove}\``);
  }
  return takeSets(open, [{ name, url, ref: options.ref ?? previous?.ref ?? 'HEAD', previous }], options);
}

/** Takes the present commit of each named set, or of every set. Either all of them change, or none. */
export async function updateSets(names: readonly string[] = [], options: UpdateOptions = {}): Promise<SetOutcome> {
  const open = await openSets(options);
  const records = names.length > 0 ? [...new Set(names)].map((name) => requireRecord(open, name)) : open.records;
  if (options.ref !== undefined && records.length > 1) {
    throw new HooklineError('bad-argument', '--ref is for one set', 'name it, as in `hookline update <name> --ref v2`');
  }
  const requests = records.map((previous) => ({ ...previous, ref: options.ref ?? previous.ref, previous }));
  return takeSets(open, requests, options);
}

/** Removes a set's record, its files and the team file's overrides of its hooks. Throws if its files were edited. */
export async function removeSet(
  name: string,
  options: SetPlace & Pick<UpdateOptions, 'dryRun'> = {},
): Promise<{ remarks: readonly string[]; warnings: readonly Diagnostic[] }> {
  const open = await openSets(options);
  const record = requireRecord(open, name);
  const set = loadedSet(open, name);
  const checksum = checksumOnDisk(open, record);
  if (checksum && checksum !== record.checksum)
    throw editedError(setFolder(open.draft.setup.context, open.scope, record));
  const forgotten = open.scope === 'team' ? forgetSet(open.draft, name, set) : open.draft;
  const draft = withSets(forgotten, set ? [{ ...set, entries: [] }] : []);
  const warnings = checkDraft(open.draft, draft);
  const rest = open.records.filter((one) => one !== record);
  if (!options.dryRun) await save(open, draft, rest, new Map([[name, undefined]]), new Map([[record, checksum]]));
  return { remarks: draft.remarks, warnings };
}
