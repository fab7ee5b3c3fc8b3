import { type HookResult, skippedResult } from '@hookline/executor';
import { type Copy, withCopy } from '@hookline/staged/internal';
import { stateOf, withCache } from '../cache/pass.ts';
import type { HookTask, RunContext } from '../pipeline.ts';

/** The tree that a hook of a commit or a push judges in a copy. */
interface JudgedTree {
  readonly tree: string;
  readonly head: string | undefined;
  /** What a failure calls the tree. */
  readonly label: string;
  /** Brings the changes of a hook that passed into the work tree. */
  readonly takeChanges?: (copy: Copy, changed: readonly string[], result: HookResult) => Promise<HookResult>;
}

/** Runs a hook in a copy of a tree. */
export function runInCopy(context: RunContext, task: HookTask, judged: JudgedTree): Promise<HookResult> {
  const { repository, signal, onSlowCopy: onSlow } = context;
  const { tree, head, label, takeChanges } = judged;
  const { hook, files = [] } = task;
  const env = { ...task.env, GIT_NO_REPLACE_OBJECTS: repository.env.GIT_NO_REPLACE_OBJECTS };
  const options = { source: { tree }, head, files, ...(signal && { signal }), ...(onSlow && { onSlow }) };
  return withCache(task, stateOf({ tree }), () =>
    withCopy({ ...repository, env }, options, async (copy) => {
      const result = await task.start(copy);
      const where = result.unstarted ? `, in the copy of ${label}` : ` on ${label}`;
      if (result.status !== 0) return { ...result, problem: `${result.problem ?? 'failed'}${where}` };
      const changed = takeChanges || hook.cache ? (await copy.changes()).modified : [];
      return changed.length === 0 ? result : { ...((await takeChanges?.(copy, changed, result)) ?? result), changed };
    }).catch((error) => {
      if (signal?.aborted && error === signal.reason) return skippedResult(hook, 'stopped');
      throw error;
    }),
  );
}
