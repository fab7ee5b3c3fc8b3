import { existsSync, mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import type { GitContext } from '@hookline/git';

/** A container may run with a user id that has no account, and so no home. */
function homeOfAccount(): string {
  try {
    return homedir();
  } catch {
    return '/';
  }
}

/** The user's home folder. */
export const homeFolder = ({ HOME = '' }: GitContext['env']): string => (isAbsolute(HOME) ? HOME : homeOfAccount());

/** The user's folder for what hookline can make again. A relative XDG_CACHE_HOME does not count, as its standard says. */
export function cacheFolder(env: GitContext['env']): string {
  const { XDG_CACHE_HOME = '' } = env;
  return join(isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(homeFolder(env), '.cache'), 'hookline');
}

/** Makes a private folder and its parents. Node's own `recursive` never returns for a path below `/proc`. */
export function makePrivateFolder(folder: string): void {
  if (existsSync(folder)) return;
  if (folder !== dirname(folder)) makePrivateFolder(dirname(folder));
  try {
    mkdirSync(folder, { mode: 0o700 });
  } catch (error) {
    // Another run may have been quicker.
    if (!existsSync(folder)) throw error;
  }
}
