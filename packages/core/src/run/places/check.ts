import type { HookResult } from '@hookline/executor';
import { type Copy, diffInCopy, revertInCopy } from '@hookline/staged/internal';
import { listOf } from '../../text/lists.ts';
import { type StateReader, withCache } from '../cache/pass.ts';
import type { CheckedHook } from '../check-types.ts';
import { type HookPlace, type HookTask, type RunContext, usesAllFiles } from '../pipeline.ts';

/** How many files a diff shows. */
export const MOST_IN_DIFF = 100;

/**
 * The place of `check`: one copy for all hooks. What a hook changes there is reverted, so that every hook judges the
 * files as they are, and a `fix` hook that changed a file fails. While hooks overlap, a `fix` hook is blamed only for
 * its own files, which the scheduler gives to no other hook meanwhile.
 */
export function checkPlace(
  { warn, signal }: RunContext,
  openCopy: () => Promise<Copy>,
  readState: StateReader,
): HookPlace {
  let running = 0;
  /** The names of the hooks that have started since the last moment at which none was running. */
  let overlapping: string[] = [];
  let queue: Promise<unknown> = Promise.resolve();

  async function settle(copy: Copy, { hook, files }: HookTask, result: HookResult): Promise<CheckedHook> {
    const isLast = --running === 0;
    const names = overlapping;
    if (isLast) overlapping = [];
    if (signal?.aborted || !(isLast || hook.fix)) return { ...result, changed: [] };
    const all = (await copy.changes()).modified;
    const own = new Set(hook.fix ? (usesAllFiles(hook) ? all : files) : []);
    const changed = names.length === 1 ? all : all.filter((path) => own.has(path));
    const diff = hook.fix && changed.length > 0 ? await diffInCopy(copy, changed.slice(0, MOST_IN_DIFF)) : undefined;
    const reverted = isLast && running === 0 ? all : changed;
    if (reverted.length > 0) await revertInCopy(copy, reverted);
    const fixes = new Set(hook.fix ? changed : []);
    const unexpected = reverted.filter((path) => !fixes.has(path));
    if (unexpected.length > 0) {
      warn({
        message: `${names.length > 1 ? 'one of' : 'hook'} ${listOf(names)} would change ${listOf(unexpected)}`,
        hint: 'a hook fails the check for that only if it has `fix = true`',
      });
    }
    if (diff === undefined) return { ...result, changed };
    return { ...result, changed, diff, ...(result.status === 0 && { outcome: 'failed', status: 1, isFixable: true }) };
  }

  return (task) =>
    withCache(task, readState, async () => {
      const copy = await openCopy();
      running++;
      overlapping.push(task.hook.name);
      const result = await task.start(copy);
      const settled = queue.then(() => settle(copy, task, result));
      queue = settled;
      return settled;
    });
}
