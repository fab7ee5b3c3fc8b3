import type { HookResult } from '@hookline/executor';
import type { Hook } from '@hookline/model';
import { type Copy, diffInCopy, revertInCopy } from '@hookline/staged/internal';
import { listOf } from '../text/lists.ts';
import { type Round, type Session, type Shares, stakeOf, unchanged } from './session.ts';
import type { CheckedHook } from './types.ts';

/** How many files a diff shows. */
export const MOST_IN_DIFF = 100;

/**
 * After each hook, takes back what it changed in the copy, so that every hook judges the files as they are. A `fix` hook
 * that changed one fails. Where hooks overlap, a `fix` hook answers for its own files, which no other has meanwhile.
 */
export function judgeInCopy({ warn, options }: Session, copy: Copy, shares: Shares): Round['judge'] {
  const running = new Set<Hook>();
  /** The hooks that have run since none was running. */
  let together: Hook[] = [];
  let turn: Promise<unknown> = Promise.resolve();

  async function settle(result: HookResult): Promise<CheckedHook> {
    const { hook } = result;
    running.delete(hook);
    const isLast = running.size === 0;
    const suspects = together;
    if (isLast) together = [];
    if (options.signal?.aborted || !(isLast || hook.fix)) return unchanged(result);
    const all = await copy.changes();
    const stake = new Set(hook.fix ? (stakeOf(hook, shares) ?? all) : []);
    const changed = suspects.length === 1 ? all : all.filter((path) => stake.has(path));
    const diff = hook.fix && changed.length > 0 ? await diffInCopy(copy, changed.slice(0, MOST_IN_DIFF)) : undefined;
    const undone = isLast && running.size === 0 ? all : changed;
    if (undone.length > 0) await revertInCopy(copy, undone);
    const fixes = new Set(hook.fix ? changed : []);
    const stray = undone.filter((path) => !fixes.has(path));
    if (stray.length > 0) {
      warn({
        message: `${suspects.length > 1 ? 'one of' : 'hook'} ${listOf(suspects.map(({ name }) => name))} would change ${listOf(stray)}`,
        hint: 'a hook fails the check for that only if it has `fix = true`',
      });
    }
    if (diff === undefined) return { ...result, changed };
    return { ...result, changed, diff, ...(result.status === 0 && { outcome: 'failed', status: 1, isFixable: true }) };
  }

  return async (hook, start) => {
    running.add(hook);
    together.push(hook);
    const result = await start();
    const settled = turn.then(() => settle(result));
    turn = settled;
    return settled;
  };
}
