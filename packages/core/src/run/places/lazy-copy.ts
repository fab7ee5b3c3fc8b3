import { type Copy, type CopyOptions, openCopy } from '@hookline/staged/internal';
import type { RunContext } from '../pipeline.ts';

/** A copy that is made when the first hook needs it. */
export interface LazyCopy {
  readonly open: () => Promise<Copy>;
  /** The top of the copy, once it is made. */
  folder?: string;
}

/** Opens a copy for a run, which can abort that, and says so if it takes long. */
export const openCopyFor = (
  { repository, signal, onSlowCopy: onSlow }: RunContext,
  options: CopyOptions,
): Promise<Copy> => openCopy(repository, { ...options, ...(signal && { signal }), ...(onSlow && { onSlow }) });

/** Runs an action with one copy for all its hooks. `prepare` runs once, before any hook starts there. */
export async function withLazyCopy<T>(
  context: RunContext,
  { prepare, ...options }: CopyOptions & { readonly prepare?: ((copy: Copy) => Promise<void>) | undefined },
  action: (copy: LazyCopy) => Promise<T>,
): Promise<T> {
  let copy: Copy | undefined;
  let opening: Promise<Copy> | undefined;
  async function open(): Promise<Copy> {
    copy = await openCopyFor(context, options);
    lazy.folder = copy.folder;
    await prepare?.(copy);
    return copy;
  }
  const lazy: LazyCopy = { open: () => (opening ??= open()) };
  return action(lazy).finally(() => copy?.close());
}
