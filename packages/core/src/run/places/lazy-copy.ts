import { type Copy, type CopyOptions, withCopy } from '@hookline/staged/internal';
import type { RunContext } from '../pipeline.ts';

/** A copy that is made when the first hook needs it. */
export interface LazyCopy {
  readonly open: () => Promise<Copy>;
  /** The top of the copy, once it is made. */
  folder?: string;
}

/** Runs an action with one copy for all its hooks. */
export async function withLazyCopy<T>(
  { repository, signal, onSlowCopy: onSlow }: RunContext,
  options: CopyOptions,
  action: (copy: LazyCopy) => Promise<T>,
): Promise<T> {
  let opened: Promise<Copy> | undefined;
  let held: Promise<void> | undefined;
  let release: (() => void) | undefined;
  const lazy: LazyCopy = {
    open: () =>
      (opened ??= new Promise((resolve, reject) => {
        held = withCopy(repository, { ...options, ...(signal && { signal }), ...(onSlow && { onSlow }) }, (copy) => {
          lazy.folder = copy.folder;
          resolve(copy);
          return new Promise<void>((done) => {
            release = done;
          });
        });
        held.catch(reject);
      })),
  };
  return action(lazy).finally(() => {
    release?.();
    return held;
  });
}
