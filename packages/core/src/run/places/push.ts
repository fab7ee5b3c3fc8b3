import { readFileSync } from 'node:fs';
import { type HookResult, skippedResult } from '@hookline/executor';
import { headCommit } from '@hookline/git/internal';
import { judgesProject, needsFiles } from '@hookline/model/internal';
import {
  branchesPushedTo,
  isNotesTip,
  listDifferences,
  type PushedTip,
  sendsOnlyPublishedTags,
  workTreeMatches,
} from '@hookline/staged/internal';
import { listOf } from '../../text/lists.ts';
import { ANY_BASE, lookUpPass, stateOf, withCache } from '../cache/pass.ts';
import { isOtherProject } from '../files/history.ts';
import type { EventContext, EventPlace, HookTask } from '../pipeline.ts';
import { differsIn, orStash, reasonForCopy, type SharedCopy, shareCopy } from './copy.ts';
import { inWorkTree } from './work-tree.ts';

/** What the hooks that judge one tip share. */
interface TipState {
  readonly copy: SharedCopy;
  isOtherProject?: Promise<boolean>;
}

const remoteOf = ({ args }: HookTask): string => args[0] ?? '';

/** The place of pre-push: the work tree if it shows a hook the pushed commit, and else a copy of that commit. */
export function pushPlace(context: EventContext): EventPlace {
  const { repository } = context;
  const tips = new Map<string, TipState>();

  async function warnIfOtherProject(remote: string, { commit, lines }: PushedTip): Promise<boolean> {
    if (!(await isOtherProject(repository, remote, commit))) return false;
    const name = listOf(branchesPushedTo(lines.join('\n'))) || commit.slice(0, 10);
    context.warn({
      message: `skipping the whole-project hooks for ${name}, which shares no history with this project`,
    });
    return true;
  }

  async function reasonFor({ hook, files = [] }: HookTask, tip: PushedTip): Promise<string | undefined> {
    if (repository.workTree !== repository.cwd) return 'it ran in a copy, because this push has no work tree';
    const isCheckedOut = (await headCommit(repository)) === tip.commit;
    const remedy = isCheckedOut
      ? `commit those files${await orStash(repository, '-u')}`
      : 'check that commit out before you push';
    if (judgesProject(hook)) {
      return reasonForCopy(
        context,
        await context.listDue(tip),
        (untracked) => listDifferences(repository, tip.commit, untracked),
        remedy,
      );
    }
    if (await workTreeMatches(repository, tip.commit, files)) return undefined;
    const own = new Set(files);
    const paths = (await listDifferences(repository, tip.commit, 'all')).filter((path) => own.has(path));
    return `${differsIn(paths.length > 0 ? paths : files)}\nto run it in place, ${remedy}`;
  }

  async function runOnTip(task: HookTask, tip: PushedTip): Promise<HookResult> {
    const { hook } = task;
    const { commit } = tip;
    const state = tips.get(commit) ?? { copy: shareCopy(context, () => context.listDue(tip)) };
    tips.set(commit, state);
    const base = judgesProject(hook) ? ANY_BASE : commit;
    if (judgesProject(hook)) {
      if (isNotesTip(tip)) return skippedResult(hook, 'no-files');
      state.isOtherProject ??= warnIfOtherProject(remoteOf(task), tip);
      if (await state.isOtherProject) return skippedResult(hook, 'other-project');
      // A pass on the commit holds wherever the hook would run, and choosing the place takes longer than asking.
      if ((await lookUpPass(task, stateOf({ tree: commit }, base))).isCached) return skippedResult(hook, 'cached');
    }
    const why = await reasonFor(task, tip);
    if (why === undefined)
      return judgesProject(hook) ? withCache(task, stateOf('disk', base), task.start) : inWorkTree(task);
    const label = `the pushed commit ${commit.slice(0, 10)}`;
    const result = await state.copy.run(task, { tree: commit, head: commit, base, label, why });
    // A push of many branches would otherwise hold as many copies.
    if ((await context.listDue(tip)).length === 1) state.copy.close();
    return result;
  }

  return {
    async run(task) {
      const { hook, tip, stdinFile } = task;
      if (context.signal?.aborted) return skippedResult(hook, 'stopped');
      const judgesCode = hook.passArgs === false || needsFiles(hook);
      const stdin = judgesCode && stdinFile !== undefined ? readFileSync(stdinFile, 'utf8') : '';
      if (await sendsOnlyPublishedTags(repository, remoteOf(task), stdin)) return skippedResult(hook, 'published');
      return tip ? runOnTip(task, tip) : inWorkTree(task);
    },
    close() {
      for (const { copy } of tips.values()) copy.close();
    },
  };
}
