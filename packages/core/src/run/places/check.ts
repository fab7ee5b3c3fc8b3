import type { HookResult } from '@hookline/executor';
import { type Copy, createQueue, diffInCopy, revertInCopy } from '@hookline/staged/internal';
import { listOf } from '../../text/lists.ts';
import { type StateReader, withCache } from '../cache/pass.ts';
import type { CheckedHook } from '../check-types.ts';
import { usesAllFiles } from '../files/selector.ts';
import type { HookPlace, HookTask, RunContext } from '../pipeline.ts';

/** How many files a diff shows. */
export const MOST_IN_DIFF = 100;

/**
 * The place of `check`: one copy for all hooks. What a hook changes there is reverted, so that every hook judges the
 * files as they are, and a `fix` hook that changed or created a file fails. While hooks overlap, a `fix` hook is blamed
 * only for its own files, which the scheduler gives to no other hook meanwhile.
 */
export function checkPlace(
  { warn, signal }: RunContext,
  openCopy: () => Promise<Copy>,
  readState: StateReader,
): HookPlace {
  const [admit, inTurn] = [createQueue(), createQueue()];
  const attempts = new Set<Promise<unknown>>();
  let running = 0;
  /** The hooks that have started since the last moment at which none was running. */
  let overlapping: HookTask[] = [];

  /** Undefined for a `fix` hook that has to run again, alone, since a file has changed that no `fix` hook was given. */
  async function settle(copy: Copy, { hook, files }: HookTask, result: HookResult): Promise<CheckedHook | undefined> {
    const isLast = --running === 0;
    const tasks = overlapping;
    if (isLast) overlapping = [];
    if (signal?.aborted || !(isLast || hook.fix)) return { ...result, changed: [] };
    const { modified, created } = await copy.changes();
    const wasAlone = tasks.length === 1;
    const own = new Set(hook.fix ? (usesAllFiles(hook) ? modified : files) : []);
    const changed = wasAlone ? [...modified, ...(hook.fix ? created : [])] : modified.filter((path) => own.has(path));
    const diff = hook.fix && changed.length > 0 ? await diffInCopy(copy, changed.slice(0, MOST_IN_DIFF)) : undefined;
    await revertInCopy(copy, isLast ? [...modified, ...created] : changed);
    const unexpected = isLast && !(hook.fix && wasAlone) ? modified.filter((path) => !own.has(path)) : [];
    if (unexpected.length > 0) {
      warn({
        message: `${wasAlone ? 'hook' : 'one of'} ${listOf(tasks.map((task) => task.hook.name))} would change ${listOf(unexpected)}`,
        hint: 'a hook fails the check for that only if it has `fix = true`',
      });
    }
    if (diff !== undefined)
      return {
        ...result,
        changed,
        diff,
        ...(result.status === 0 && { outcome: 'failed', status: 1, isFixable: true }),
      };
    const given = new Set(tasks.flatMap((task) => (task.hook.fix && task.files) || []));
    const isSuspect = hook.fix && result.status === 0 && [...modified, ...created].some((path) => !given.has(path));
    return isSuspect ? undefined : { ...result, changed };
  }

  async function attempt(copy: Copy, task: HookTask): Promise<CheckedHook | undefined> {
    await inTurn(async () => {
      running++;
      overlapping.push(task);
    });
    const result = await task.start(copy);
    return inTurn(() => settle(copy, task, result));
  }

  async function run(task: HookTask): Promise<CheckedHook> {
    const copy = await openCopy();
    // In an object, so that the next hook is admitted when this one starts and not when it ends.
    const { first } = await admit(async () => {
      const first = attempt(copy, task);
      attempts.add(first);
      return { first };
    });
    let result = await first;
    while (!result) result = await admit(() => Promise.allSettled(attempts).then(() => attempt(copy, task)));
    return result;
  }

  return (task) => withCache(task, readState, () => run(task));
}
