import type { Hook } from '@hookline/model';
import type { FoundHook } from './setups/found-hook.ts';

/** A hook of another set-up and its place in config. */
export interface MigratedHook {
  /** As `hookline list` prints it. */
  readonly name: string;
  readonly scope: Hook['scope'];
  readonly found: FoundHook;
  /** False for one that an earlier migration made. */
  readonly isNew: boolean;
}
