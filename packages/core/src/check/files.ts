import { skippedResult } from '@hookline/executor';
import { currentBranch } from '@hookline/git';
import type { Hook } from '@hookline/model';
import { type Copy, type CopyOptions, type CopySource, withCopy } from '@hookline/staged/internal';
import { lookUpPass, type Pass } from '../run/cache/pass.ts';
import { withInputFile } from '../run/stdin.ts';
import { judgeInCopy } from './judge-in-copy.ts';
import { isDue, runRound, type Session, type Shares, unchanged } from './session.ts';
import type { Target } from './target.ts';
import type { CheckedHook } from './types.ts';

/** What the hooks of a check read. */
const sourceOf = ({ choice }: Target): CopySource =>
  choice.kind === 'changed-in-commit' ? { tree: choice.commit } : 'disk';

/** What the copy of a check holds, and how its making is watched. */
export const copyOptionsOf = ({ options: { signal, onSlowCopy } }: Session, target: Target): CopyOptions => ({
  source: sourceOf(target),
  head: target.head,
  mayBeTemporary: true,
  ...(signal && { signal }),
  ...(onSlowCopy && { onSlow: onSlowCopy }),
});

/** A hook of pre-push learns from its stdin which commits to look at. */
async function stdinOf({ repository, plan }: Session, { range }: Target): Promise<string | undefined> {
  if (plan.event !== 'pre-push' || !range) return undefined;
  const ref = `refs/heads/${(await currentBranch(repository)) ?? 'HEAD'}`;
  return `${ref} ${range.tip} ${ref} ${range.base}\n`;
}

/** Runs the hooks on their files in one copy, which is made only if a hook has to run. */
export async function checkInCopy(session: Session, target: Target, shares: Shares): Promise<CheckedHook[]> {
  const { repository, plan } = session;
  const { event } = plan;
  const source = sourceOf(target);
  // So a hook that asks Git for the staged changes gets those since the merge base.
  const head = event === 'pre-commit' && target.range ? target.range.base : target.head;
  return withInputFile(await stdinOf(session, target), repository.cwd, async (stdinFile) => {
    // Asked before the copy is made, so that no pass is kept for an edit that the copy lacks.
    const passes = new Map<Hook, Pass>();
    for (const hook of plan.hooks.filter((one) => isDue(one, shares))) {
      const input = { hook, event, args: [], stdinFile, env: repository.env, files: shares.get(hook), content: source };
      passes.set(hook, await lookUpPass(repository, input));
    }
    const run = (copy?: Copy): Promise<CheckedHook[]> => {
      const inCopy = copy && judgeInCopy(session, copy, shares);
      return runRound(session, {
        shares,
        copy,
        stdinFile,
        async judge(hook, start) {
          const pass = passes.get(hook);
          if (!inCopy || pass?.isKnown) return unchanged(skippedResult(hook, 'cached'));
          const result = await inCopy(hook, start);
          if (result.status === 0 && result.changed.length === 0) await pass?.keep();
          return result;
        },
      });
    };
    if ([...passes.values()].every(({ isKnown }) => isKnown)) return run();
    const files = target.choice.kind === 'paths' ? target.choice.files : [...new Set([...shares.values()].flat())];
    return withCopy(repository, { ...copyOptionsOf(session, target), head, files }, run);
  });
}
