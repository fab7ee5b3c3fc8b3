import { type HookResult, skippedResult } from '@hookline/executor';
import type { FixerWatch } from '@hookline/executor/internal';
import { headCommit } from '@hookline/git/internal';
import { type Hook, viewOf } from '@hookline/model';
import { judgesProject, keepsToOwnFiles } from '@hookline/model/internal';
import {
  type Copy,
  type CopyChanges,
  copyFixesToWorkTree,
  forgetWorkTree,
  type Repeat,
  type StagedView,
  stageFromCopy,
  temporaryIndexes,
  watchOthers,
  writeStagedTree,
} from '@hookline/staged/internal';
import { listOf } from '../../text/lists.ts';
import { lookUpPass, stateOf } from '../cache/pass.ts';
import type { EventContext, EventPlace, HookTask, RunContext } from '../pipeline.ts';
import { withFixes } from '../results.ts';
import { orStash, reasonForCopy, shareCopy } from './copy.ts';
import { hasHeadStart, watchFixers } from './head-start.ts';
import { inWorkTree } from './work-tree.ts';

/** Runs a hook in the work tree while its files hold their staged content, and stages its fixes. */
async function runOnStagedFiles(
  { repository, signal }: RunContext,
  task: HookTask,
  view: StagedView,
): Promise<HookResult> {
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
    passesNow: async ({ result }: { result: HookResult }, some: readonly string[]) =>
      result.status === 1 && hasEnded(result) && (await task.repeat(some)).status === 0,
  };
  const { result: run, ...fixes } = await view.withStaged(request, async () => {
    const pass = await lookUpPass(task, stateOf('disk'));
    const listOthers = keepsToOwnFiles(hook) ? await watchOthers(repository, files) : undefined;
    return { pass, listOthers, result: pass.isCached ? skippedResult(hook, 'cached') : await task.start() };
  });
  const others = (hasPassed(run) && (await run.listOthers?.())) || [];
  if (others.length > 0) {
    const problem = `wrote ${listOf(others)}, which you have to stage`;
    return { ...run.result, fixed: fixes.fixed, outcome: 'failed', status: 1, problem };
  }
  if (hasPassed(run)) await run.pass.record(fixes.fixed.length > 0 ? files : []);
  return withFixes(run.result, fixes);
}

const TEMPORARY_INDEX =
  'it ran in a copy, because `git commit -a`, `-p` and `<path>` commit from a temporary index\n' +
  'to run it in place, use `git add` and a plain `git commit`';

/** The place of pre-commit: the work tree if it can show a hook its view, and else a copy of the staged tree. */
export function commitPlace(context: EventContext, view: StagedView): EventPlace {
  const { repository } = context;
  const shared = shareCopy(context, context.listDue);
  /** Why each whole-project hook runs in the copy, or undefined if it runs in place. */
  const reasons = new Map<Hook, string | undefined>();
  /** Once a hook has gone to the copy the others follow, since its output is there. */
  const earlierReason = (): string | undefined => [...reasons.values()].find(Boolean);
  /** A hook comes a second time only if its early run is forgotten, and then so is the pass of that run. */
  const started = new Set<Hook>();

  async function findReason(): Promise<string | undefined> {
    // In place the hook would need `GIT_INDEX_FILE`, and a test's own `git add` would then alter the commit.
    if (temporaryIndexes(repository).length > 0) return TEMPORARY_INDEX;
    const remedy = `stage those files${await orStash(repository, '-u --keep-index')}`;
    return reasonForCopy(context, await context.listDue(), view.wholeIndexDifferences, remedy);
  }

  /** Stages what the hook has staged in the copy, and what it has fixed among its own files. */
  async function takeChanges(
    task: HookTask,
    copy: Copy,
    changes: CopyChanges,
    result: HookResult,
  ): Promise<HookResult> {
    const own = new Set(task.hook.fix ? task.files : []);
    const files = changes.modified.filter((path) => own.has(path) || changes.staged.has(path));
    if (files.length + changes.staged.size === 0) return result;
    const { fixed, leavesNothing } = await view.withStaged({ files, fixes: true, keep: () => true }, async () =>
      copyFixesToWorkTree(copy.folder, repository, files),
    );
    // A fixer's own files are staged as it left them on disk, also if it staged an earlier version itself.
    const staged = new Map(changes.staged);
    for (const path of files) if (own.has(path)) staged.delete(path);
    const added = await view.withWorkTree(() => stageFromCopy(repository, copy.repository, staged));
    if (!task.hook.fix) return result;
    const all = [...new Set([...fixed, ...added])];
    return withFixes(result, { fixed: all, leavesNothing: leavesNothing && added.length === 0 });
  }

  /** Chooses the place of an early run before the fixers can change what decides it. */
  async function beginHeadStart(
    hook: Hook,
    fixers: readonly Hook[],
    isFixing: boolean,
  ): Promise<FixerWatch | undefined> {
    const writes = await watchFixers(repository, hook);
    if (isFixing) forgetWorkTree();
    const why = earlierReason() ?? (await findReason());
    // The difference may be a fix that is not yet staged, or the hook would share the copy with a fixer.
    if (why !== undefined && (isFixing || fixers.some(judgesProject))) return undefined;
    reasons.set(hook, why);
    const place = why === undefined ? 'work-tree' : 'copy';
    return {
      hasWritten: () => writes.hasWritten(place),
      async forget() {
        reasons.delete(hook);
        if (earlierReason() === undefined) shared.close();
        if (place === 'work-tree') await writes.touch();
      },
    };
  }

  return {
    headStart: (hook, fixers) =>
      hasHeadStart(hook) ? (isFixing) => beginHeadStart(hook, fixers, isFixing) : undefined,
    async run(given) {
      const { hook } = given;
      function start(copy?: Copy): Promise<HookResult> {
        started.add(hook);
        return given.start(copy);
      }
      const task = { ...given, start, ignoresPass: started.has(hook) };
      if (viewOf(hook) === 'files') return runOnStagedFiles(context, task, view);
      if (judgesProject(hook) && !reasons.has(hook)) reasons.set(hook, earlierReason() ?? (await findReason()));
      const why = reasons.get(hook);
      if (why === undefined) {
        // Nothing is put aside for a hook that only reads: what differs now is the work of a fixer beside it.
        const stagesFixes = hook.fix && judgesProject(hook);
        return stagesFixes ? runOnStagedFiles(context, task, view) : view.withWorkTree(() => inWorkTree(task));
      }
      const [tree, head] = await Promise.all([writeStagedTree(repository), headCommit(repository)]);
      return shared.run(task, {
        tree,
        head,
        label: 'what is staged',
        why,
        takeChanges: (...args) => takeChanges(task, ...args),
      });
    },
    close: shared.close,
  };
}
