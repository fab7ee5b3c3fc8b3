import { skippedResult } from '@hookline/executor';
import { judgesProject } from '@hookline/model/internal';
import { isNotesTip, workTreeMatches } from '@hookline/staged/internal';
import { lookUpPass, stateOf } from '../cache/pass.ts';
import { withoutReplacements } from '../files/event.ts';
import type { HookPlace, RunContext } from '../pipeline.ts';
import { runInCopy } from './copy.ts';
import { inWorkTree } from './work-tree.ts';

/** The place of pre-push: the work tree if it shows a hook the pushed commit, and else a copy of that commit. */
export function pushPlace(context: RunContext): HookPlace {
  const repository = withoutReplacements(context.repository);
  return async (given) => {
    const { hook, tip, files } = given;
    if (!tip) return inWorkTree(given);
    const task = { ...given, repository };
    const { commit } = tip;
    const isWholeProject = judgesProject(hook);
    if (context.signal?.aborted) return skippedResult(hook, 'stopped');
    if (isWholeProject && isNotesTip(tip)) return skippedResult(hook, 'no-files');
    // A pass on the commit holds wherever the hook would run, and choosing the place takes longer than asking.
    if (isWholeProject && (await lookUpPass(task, stateOf({ tree: commit }))).isCached)
      return skippedResult(hook, 'cached');
    // A push from inside `.git` starts its hooks there.
    const startsAtTop = repository.workTree === repository.cwd;
    if (startsAtTop && (await workTreeMatches(repository, commit, isWholeProject ? undefined : files)))
      return inWorkTree(task);
    const label = `the pushed commit ${commit.slice(0, 10)}`;
    return runInCopy({ ...context, repository }, task, { tree: commit, head: commit, label });
  };
}
