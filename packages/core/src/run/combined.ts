import type { HookResult } from '@hookline/executor';

/** One result for several runs of a hook, with their time: the first failure, or else a run that took place. */
export function combined<Result extends HookResult>(results: readonly Result[]): Result | undefined {
  const first = results.find(({ status }) => status !== 0) ?? results.find(({ skipped }) => !skipped) ?? results[0];
  return first && { ...first, milliseconds: results.reduce((sum, one) => sum + one.milliseconds, 0) };
}
