import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import type { GitContext } from '@hookline/git';

/** The user's folder for what hookline can make again. A relative XDG_CACHE_HOME does not count, as its standard says. */
export function cacheFolder({ XDG_CACHE_HOME = '', HOME = '' }: GitContext['env']): string {
  return join(
    isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(isAbsolute(HOME) ? HOME : homedir(), '.cache'),
    'hookline',
  );
}
