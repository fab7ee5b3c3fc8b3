import type { WritableScope } from '@hookline/config';
import type { FoundHook } from './setups/found-hook.ts';

/** Whether the hooks of a scope run in every repository. */
export const isMachineWide = (scope: string): boolean => scope === 'global' || scope === 'system';

/** A hook for a script in `.git` cannot be global: every other repository would run its own script twice. */
export const staysLocal = ({ file }: FoundHook, wanted: WritableScope | undefined): boolean =>
  wanted !== undefined && isMachineWide(wanted) && file.startsWith('.git/');

/** Where a new hook goes. `wanted` is the scope that the user asked for. */
export function scopeFor(found: FoundHook, wanted: WritableScope | undefined): WritableScope {
  if (staysLocal(found, wanted)) return 'local';
  return wanted ?? (found.committed ? 'team' : 'local');
}
