// `--if-repo` is for a script of package.json, which also runs in builds that have no use for hooks.
import { diagnosticOf } from '@hookline/core';
import { contextOf } from '@hookline/core/internal';
import { findRepository, GitError } from '@hookline/git';
import { InstallError } from '@hookline/trampolines';

/** False without Git, as in many build images. True if Git refuses the repository, so the install says why. */
export async function isRepository(cwd: string): Promise<boolean> {
  try {
    return (await findRepository(contextOf({ cwd }))) !== undefined;
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    return error.code !== 'git-missing' && error.code !== 'no-such-folder';
  }
}

/** Turns an error that should not fail a build into a warning: Windows, or a read-only or foreign checkout. */
export function asWarning(error: unknown): ReturnType<typeof diagnosticOf> | undefined {
  const { message, hint } = diagnosticOf(error);
  const isDenied = /\((EACCES|EPERM|EROFS)\)$|: Permission denied$/m.test(message);
  if (isDenied || (error instanceof InstallError && error.code === 'unsupported'))
    return { message: `nothing was done: ${message}`, hint };
  if (!(error instanceof GitError) || !/dubious ownership|owned by someone else/.test(message)) return undefined;
  return {
    message: 'nothing was done: the repository belongs to another user',
    hint: 'if you commit here, run the command as its owner, or add the folder to safe.directory in your Git config',
  };
}
