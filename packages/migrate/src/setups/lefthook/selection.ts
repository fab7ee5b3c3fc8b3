import type { Table } from '../documents.ts';
import { type FoundKeys, NoEquivalent } from '../found-hook.ts';
import { fromLefthook } from '../globs/lefthook.ts';
import type { FileList } from './file-list.ts';
import { typesOf } from './file-types.ts';
import { inheritedValues, type LefthookJob } from './jobs.ts';

/** How a job uses the files of its event. */
export interface FileUse {
  readonly event: string;
  readonly root: string;
  /** Its command has a placeholder for them. */
  readonly takesFiles: boolean;
  /** What its `files` command lists, if it has one. */
  readonly list: FileList | undefined;
}

/** The keys that choose a job's files. */
export function selectionOf(
  config: Table,
  job: LefthookJob,
  { event, root, takesFiles, list }: FileUse,
): Pick<FoundKeys, 'files' | 'types' | 'passFiles'> {
  const glob = inheritedValues(job, 'glob');
  const exclude = inheritedValues(job, 'exclude');
  const fileTypes = inheritedValues(job, 'file_types');
  const hasFilter = glob.length + exclude.length + root.length > 0;
  // Without a placeholder, lefthook looks at the filter on these two events only, and never for a script.
  const looksAtFilter = !job.own.script && (event === 'pre-commit' || event === 'pre-push');
  if (!takesFiles && !(looksAtFilter && (hasFilter || fileTypes.length > 0 || list))) return {};
  const pathspecs = list?.pathspecs ?? [];
  if (pathspecs.length > 0 && hasFilter) {
    throw new NoEquivalent('its `files` command has paths, which `glob`, `exclude` or `root` narrow again');
  }
  const doublestar = config.glob_matcher === 'doublestar';
  return {
    files: pathspecs.length > 0 ? pathspecs : fromLefthook({ glob, exclude, root, doublestar }),
    types: typesOf(fileTypes),
    passFiles: takesFiles ? undefined : false,
  };
}

/**
 * The `view` that a job needs, unless it is the default. lefthook hides unstaged edits of staged files on pre-commit,
 * and nothing on pre-push.
 */
export function viewUnderLefthook(event: string, { files, fix }: FoundKeys): FoundKeys['view'] {
  if (event === 'pre-commit') return files || fix ? undefined : 'files';
  return event === 'pre-push' && files ? 'worktree' : undefined;
}
