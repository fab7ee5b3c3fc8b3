import { type Hook, viewOf } from '@hookline/model';
import { judgesProject, needsFiles, passesFiles } from '@hookline/model/internal';
import type { FileSet, PushedTip } from '@hookline/staged/internal';

/** A hook's files, from the top of the work tree: one set, or one for each pushed tip. Undefined if it chooses none. */
export type FileSelector = (hook: Hook) => Promise<readonly FileSet[] | undefined>;

/** A command that has a view, is not skipped, and has files if it needs any. */
export interface DueHook {
  readonly hook: Hook;
  readonly files: readonly string[] | undefined;
}

/** Whether a hook may read or change any file of the project, and not only those that it is passed. */
export const usesAllFiles = (hook: Hook): boolean => !passesFiles(hook) || judgesProject(hook);

/** Whether a hook has nothing to do for a set of files. */
export const lacksFiles = (hook: Hook, { files }: FileSet): boolean =>
  files.length === 0 && needsFiles(hook) && !hook.alwaysRun;

/** The hooks that are due on a commit, or on one pushed tip. */
export async function listDueHooks(
  hooks: readonly Hook[],
  selectFiles: FileSelector,
  tip?: PushedTip,
): Promise<DueHook[]> {
  const due: DueHook[] = [];
  for (const hook of hooks.filter((one) => !one.skipped && !one.builtin && viewOf(one) !== 'worktree')) {
    const set = (await selectFiles(hook))?.find((one) => one.tip?.commit === tip?.commit);
    if (!set || !lacksFiles(hook, set)) due.push({ hook, files: set?.files });
  }
  return due;
}
