import type { WritableScope } from '@hookline/config';
import type { FoundHook } from './setups/index.ts';

/** Whether the hooks of a scope run in every repository. */
export const isShared = (scope: string): boolean => scope === 'global' || scope === 'system';

/** The command of such a hook would run, in every other repository, that one's own script a second time. */
export const staysLocal = ({ file }: FoundHook, wanted: WritableScope | undefined): boolean =>
  wanted !== undefined && isShared(wanted) && file.startsWith('.git/');

/** Where a new hook goes. `wanted` is the scope that the user asked for. */
export function scopeFor(found: FoundHook, wanted: WritableScope | undefined): WritableScope {
  if (staysLocal(found, wanted)) return 'local';
  return wanted ?? (found.committed ? 'team' : 'local');
}
