import type { HookResult } from '@hookline/executor';
import { StagedError } from '@hookline/staged';
import type { StagedFixes } from '@hookline/staged/internal';

/** Sums up several runs of one hook: the first failure, or else the first run that was not skipped, with the total time. */
export function combined<Result extends HookResult>(results: readonly Result[]): Result | undefined {
  const first = results.find(({ status }) => status !== 0) ?? results.find(({ skipped }) => !skipped) ?? results[0];
  return first && { ...first, milliseconds: results.reduce((sum, one) => sum + one.milliseconds, 0) };
}

/** Whether a result makes its run fail. */
export const blocks = ({ hook, status }: HookResult): boolean => status !== 0 && hook.error !== 'ignore';

/** Adds the staged fixes to a result. Throws if they have left nothing to commit. */
export function withFixes(result: HookResult, { fixed, leavesNothing }: StagedFixes): HookResult {
  if (fixed.length === 0) return result;
  if (!leavesNothing) return { ...result, fixed };
  throw new StagedError(
    'empty-commit',
    `nothing is left to commit: the fix of hook '${result.hook.name}' undid all that was staged`,
    'stage another change, or commit again with --allow-empty',
  );
}
