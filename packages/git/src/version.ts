import { GitError } from './error.ts';
import { query } from './query.ts';
import type { GitContext } from './run.ts';

/** A release of Git. `text` is the version as Git prints it, such as `2.39.5`. */
export interface GitVersion {
  readonly major: number;
  readonly minor: number;
  readonly text: string;
}

/** Reads the output of `git version`; undefined if it is not that. */
export function parseVersion(output: string): GitVersion | undefined {
  const [, text, major, minor] = /^git version ((\d+)\.(\d+)\S*)/.exec(output) ?? [];
  return text === undefined ? undefined : { major: Number(major), minor: Number(minor), text };
}

const atLeast = (version: GitVersion, minor: number): boolean =>
  version.major > 2 || (version.major === 2 && version.minor >= minor);

/** Whether this Git runs `[hook "<name>"]` hooks itself. False if unknown: running a hook twice beats losing it. */
export function runsConfigHooks(version: GitVersion | undefined): boolean {
  return version !== undefined && atLeast(version, 54);
}

/** The version of the Git on PATH. Throws if there is none, or if it is older than 2.32. */
export async function requireGit(context: GitContext): Promise<GitVersion | undefined> {
  const version = parseVersion((await query(context, ['version'])).stdout);
  if (version && !atLeast(version, 32)) {
    throw new GitError(
      'git-too-old',
      `Git ${version.text} is too old: hookline needs 2.32 or later`,
      'upgrade Git, or put a newer one first on PATH',
    );
  }
  return version;
}
