import type { Table } from '../documents.ts';
import { type Extras, NoEquivalent } from '../found-hook.ts';
import { fromLefthook } from '../globs/lefthook.ts';
import type { FileList } from './file-list.ts';
import { typesOf } from './file-types.ts';
import { gathered, type Job } from './jobs.ts';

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
  job: Job,
  { event, root, takesFiles, list }: FileUse,
): Pick<Extras, 'files' | 'types' | 'passFiles'> {
  const [glob, exclude, fileTypes] = [gathered(job, 'glob'), gathered(job, 'exclude'), gathered(job, 'file_types')];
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
 * What a job saw, where that is not the default for its other keys. On pre-commit lefthook hides the unstaged part of
 * the staged files from every job. On pre-push it hides nothing.
 */
export function viewUnderLefthook(event: string, { files, fix }: Extras): Extras['view'] {
  if (event === 'pre-commit') return files || fix ? undefined : 'files';
  return event === 'pre-push' && files ? 'worktree' : undefined;
}
