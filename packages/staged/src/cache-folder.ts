import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import type { GitContext } from '@hookline/git';

/** A container may run with a user id that has no account, and so no home. */
function homeOfAccount(): string {
  try {
    return homedir();
  } catch {
    return '/';
  }
}

/** The user's folder for what hookline can make again. A relative XDG_CACHE_HOME does not count, as its standard says. */
export function cacheFolder({ XDG_CACHE_HOME = '', HOME = '' }: GitContext['env']): string {
  return join(
    isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(isAbsolute(HOME) ? HOME : homeOfAccount(), '.cache'),
    'hookline',
  );
}
