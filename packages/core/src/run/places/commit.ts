import { type HookResult, skippedResult } from '@hookline/executor';
import { viewOf } from '@hookline/model';
import { StagedError } from '@hookline/staged';
import {
  type Copy,
  copyFixesToWorkTree,
  type Repeat,
  resolveCommits,
  type StagedFixes,
  type StagedView,
  writeStagedTree,
} from '@hookline/staged/internal';
import { lookUpPass, stateOf } from '../cache/pass.ts';
import type { HookPlace, HookTask, RunContext } from '../pipeline.ts';
import { runInCopy } from './copy.ts';
import { inWorkTree } from './work-tree.ts';

function withFixes(result: HookResult, { fixed, leavesNothing }: StagedFixes): HookResult {
  if (fixed.length === 0) return result;
  if (!leavesNothing) return { ...result, fixed };
  throw new StagedError(
    'empty-commit',
    `nothing is left to commit: the fix of hook '${result.hook.name}' undid all that was staged`,
    'stage another change, or commit again with --allow-empty',
  );
}

/** Runs a hook in the work tree while its files hold their staged content, and stages its fixes. */
async function runOnStagedFiles({ signal }: RunContext, task: HookTask, view: StagedView): Promise<HookResult> {
  const { hook, files = [] } = task;
  const hasEnded = ({ outcome }: HookResult): boolean => outcome !== 'timed-out' && !signal?.aborted;
  const repeat = (result: HookResult): Repeat | undefined =>
    hasEnded(result) ? async (some) => hasEnded(await task.repeat(some)) : undefined;
  if (!hook.fix) {
    return (await view.withStaged({ files, fixes: false, keep: hasEnded, repeat }, () => inWorkTree(task))).result;
  }
  // A fixer's pass is for the fixed content, so it is recorded only once that is staged.
  const hasPassed = ({ result }: { result: HookResult }): boolean => result.status === 0;
  const request = {
    files,
    fixes: true,
    keep: hasPassed,
    repeat: ({ result }: { result: HookResult }) => repeat(result),
  };
  const { result: run, ...fixes } = await view.withStaged(request, async () => {
    const pass = await lookUpPass(task, stateOf('disk'));
    return { pass, result: pass.isCached ? skippedResult(hook, 'cached') : await task.start() };
  });
  if (hasPassed(run)) await run.pass.record(fixes.fixed.length > 0 ? files : []);
  return withFixes(run.result, fixes);
}

/** The place of pre-commit: the work tree if it can show a hook its view, and else a copy of the staged tree. */
export function commitPlace(context: RunContext, view: StagedView): HookPlace {
  const { repository } = context;
  return async (task) => {
    const { hook } = task;
    if (viewOf(hook) === 'worktree') return view.withWorkTree(() => inWorkTree(task));
    const differences = viewOf(hook) === 'files' ? [] : await view.wholeIndexDifferences('all');
    if (differences.length === 0) return runOnStagedFiles(context, task, view);

    async function takeChanges(copy: Copy, changed: readonly string[], result: HookResult): Promise<HookResult> {
      const own = new Set(task.files);
      const files = changed.filter((path) => own.has(path));
      if (files.length === 0) return result;
      const use = { files, fixes: true, keep: () => true };
      const fixes = await view.withStaged(use, async () => copyFixesToWorkTree(copy.folder, repository, files));
      return withFixes(result, fixes);
    }
    const [tree, [head]] = await Promise.all([writeStagedTree(repository), resolveCommits(repository, ['HEAD'])]);
    return runInCopy(context, task, { tree, head, label: 'what is staged', ...(hook.fix && { takeChanges }) });
  };
}
