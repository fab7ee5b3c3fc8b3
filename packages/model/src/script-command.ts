import type { Hook } from './hook.ts';

// In a linked worktree `.git` is a file, so a command asks Git where that folder is.
const GIT_DIRECTORY = '"$(git rev-parse --git-common-dir)"/';
const CALL = /(^script=)?"\$\(git rev-parse --git-common-dir\)"\/([\w./-]+)(?=[\s;]|$)/;

/** A command that calls a file in the Git directory, given as a word of `sh`. An `optional` file may be missing. */
export const callInGitDirectory = (file: string, optional: boolean): string =>
  optional ? `script=${GIT_DIRECTORY}${file}; test ! -e "$script" || "$script"` : GIT_DIRECTORY + file;

/** Parses the result of `callInGitDirectory`. `isFirst`: the command starts with the call. */
export function calledInGitDirectory(
  command: string,
): { file: string; optional: boolean; isFirst: boolean } | undefined {
  const match = CALL.exec(command);
  return match?.[2] ? { file: match[2], optional: match[1] !== undefined, isFirst: match.index === 0 } : undefined;
}

/** The scripts that a hook both replaces and calls. */
export function scriptsCalledBy({ command, replaces }: Pick<Hook, 'command' | 'replaces'>): string[] {
  const inGitDirectory = calledInGitDirectory(command);
  const called = [...command.split(/[\s;'"]/), inGitDirectory && `.git/${inGitDirectory.file}`];
  return replaces.filter((script) => script.includes('/') && called.includes(script));
}
