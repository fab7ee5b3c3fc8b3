// `--if-repo` is for a script of package.json, which also runs in builds that have no use for hooks.
import { diagnosticOf } from '@hookline/core';
import { contextOf } from '@hookline/core/internal';
import { findRepository, GitError } from '@hookline/git';
import { InstallError } from '@hookline/trampolines';

/** A build image often has no Git at all. A repository that Git refuses counts, and its install says why it fails. */
export async function isRepository(cwd: string): Promise<boolean> {
  try {
    return (await findRepository(contextOf({ cwd }))) !== undefined;
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    return error.code !== 'git-missing' && error.code !== 'no-such-folder';
  }
}

/** The warning for an error that is not to fail a build: Windows, or a checkout that is read-only or another user's. */
export function excuseFor(error: unknown): ReturnType<typeof diagnosticOf> | undefined {
  const { message, hint } = diagnosticOf(error);
  const isClosed = /\((EACCES|EPERM|EROFS)\)$|: Permission denied$/m.test(message);
  if (isClosed || (error instanceof InstallError && error.code === 'unsupported'))
    return { message: `nothing was done: ${message}`, hint };
  if (!(error instanceof GitError) || !/dubious ownership|owned by someone else/.test(message)) return undefined;
  return {
    message: 'nothing was done: the repository belongs to another user',
    hint: 'if you commit here, run the command as its owner, or add the folder to safe.directory in your Git config',
  };
}
