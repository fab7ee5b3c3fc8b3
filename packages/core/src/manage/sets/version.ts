import { ConfigError } from '@hookline/config';
import { checksumOf, readSetFolder, type SetRecord } from '@hookline/config/internal';
import type { GitContext } from '@hookline/git';
import { HooklineError } from '../../error.ts';
import { planAll } from '../../mistakes/plan-all.ts';
import { type LoadedSet, parseSet, setFolder } from '../../setup/sets.ts';
import { listOf } from '../../text/lists.ts';
import { type FetchProgress, fetchSet } from './fetch.ts';
import { changedPaths } from './patch.ts';
import type { OpenSets } from './state.ts';

/** A set to fetch, and its record if it is in use already. */
export interface SetRequest extends Pick<SetRecord, 'name' | 'url' | 'ref'> {
  readonly previous: SetRecord | undefined;
}

/** The first reason that some hook of a set could not run. */
async function findDefect(
  context: GitContext,
  record: SetRecord,
  files: LoadedSet['files'],
): Promise<string | undefined> {
  try {
    // A bad value is only a warning in a team hook, and an error in a global one.
    const { entries } = await parseSet(context, { record, scope: 'global', folder: '', files });
    const { plans, errors } = planAll({ entries });
    return [...errors.values()][0]?.message ?? (plans.length === 0 ? 'it defines no hook with an event' : undefined);
  } catch (error) {
    if (error instanceof ConfigError) return error.message;
    throw error;
  }
}

/** Fetches the version of a set that its ref has now. Throws if it is broken, or if its tag has moved. */
export async function fetchVersion(
  { scope, draft }: OpenSets,
  request: SetRequest,
  onProgress?: FetchProgress,
): Promise<LoadedSet> {
  const { context } = draft.setup;
  const { name, url, ref, previous } = request;
  const { commit, isTag, files } = await fetchSet(context, url, ref, onProgress);
  if (isTag && previous?.ref === ref && previous.commit !== '' && previous.commit !== commit) {
    throw new HooklineError(
      'tag-moved',
      `the tag '${ref}' of ${url} has moved from ${previous.commit.slice(0, 10)} to ${commit.slice(0, 10)}`,
      `find out why; to take the new commit all the same, pass --ref ${commit}`,
    );
  }
  const record = { name, url, ref, commit, checksum: checksumOf(files) };
  const defect = await findDefect(context, record, files);
  if (defect !== undefined) {
    const hint = 'correct that in the set, or choose another --ref';
    throw new HooklineError('bad-set', `cannot use ${url} at ${commit.slice(0, 10)}: ${defect}`, hint);
  }
  return parseSet(context, { record, scope, folder: setFolder(context, scope, record), files });
}

/** The error for a set whose copy has been edited. `paths` are the edited files, where they are known. */
export function editedError(folder: string, paths: readonly string[] = []): HooklineError {
  return new HooklineError(
    'set-edited',
    `${folder} has edits that would be lost${paths.length > 0 ? `: ${listOf(paths)}` : ''}`,
    'move them into the set or into an override; to give them up, delete that folder and run the command again',
  );
}

/** Throws unless replacing a set's folder loses nothing: it is missing, or holds the old or the new version. */
export async function requireUnedited(
  { scope, draft }: OpenSets,
  previous: SetRecord | undefined,
  next: SetRecord,
): Promise<void> {
  const { context } = draft.setup;
  const folder = setFolder(context, scope, previous ?? next);
  const files = readSetFolder(folder)?.files;
  if (!files || [previous?.checksum, next.checksum].includes(checksumOf(files))) return;
  // Only the old commit can tell which files were edited, and the server may no longer have it.
  const original = previous && (await fetchSet(context, previous.url, previous.commit).catch(() => undefined));
  const edited = original && changedPaths(original.files, files);
  if (edited?.length !== 0) throw editedError(folder, edited);
}
