import type { HookResult } from '@hookline/executor';

/** Sums up several runs of one hook: the first failure, or else the first run that was not skipped, with the total time. */
export function combined<Result extends HookResult>(results: readonly Result[]): Result | undefined {
  const first = results.find(({ status }) => status !== 0) ?? results.find(({ skipped }) => !skipped) ?? results[0];
  return first && { ...first, milliseconds: results.reduce((sum, one) => sum + one.milliseconds, 0) };
}

/** Whether a result makes its run fail. */
export const blocks = ({ hook, status }: HookResult): boolean => status !== 0 && hook.error !== 'ignore';
