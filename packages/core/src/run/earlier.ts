import { type HookResult, skippedResult } from '@hookline/executor';
import { type Hook, SKIP_REASONS, type SkipReason } from '@hookline/model';
import type { Fired } from '../setup/plan.ts';

const isReason = (word: string): word is SkipReason => Object.hasOwn(SKIP_REASONS, word);

/**
 * The result of a hook that had its turn in `sh`, before that handed over. The runtime's `summary.sh` writes the lines:
 * the state, an exit status, count or reason, hundredths of a second or `-`, the kind, and the name.
 */
export function earlierResult(fired: Fired | undefined, hook: Hook): HookResult | undefined {
  const lines = (fired?.earlier ?? '').split('\n').map((line) => line.split(' '));
  const [state, detail = '', time] =
    lines.find((words) => words.slice(3).join(' ') === `${hook.kind} ${hook.name}`) ?? [];
  if (state === undefined) return undefined;
  if (isReason(detail)) return skippedResult(hook, detail);
  const milliseconds = Number(time) * 10;
  if (state === 'failed') return { hook, outcome: 'failed', status: Number(detail), milliseconds };
  // The summary only counts the files, so `sh` does not name them.
  return { hook, outcome: 'passed', status: 0, milliseconds, fixed: Array.from({ length: Number(detail) }, () => '') };
}
