import type { GitContext, Repository } from '@hookline/git';
import { findCopies, removeCopies } from '@hookline/staged/internal';
import type { Outcome } from '../disk/apply.ts';

/** Removes the copies in which the hooks of one repository ran, or those of all, and adds that to an outcome. */
export function alsoRemoveCopies(outcome: Outcome, env: GitContext['env'], dryRun = false, of?: Repository): Outcome {
  const found = findCopies(env, of);
  if (!dryRun) removeCopies(env, of);
  const left = dryRun ? [] : findCopies(env, of);
  const removed = found.filter((folder) => !left.includes(folder));
  const warnings = left.map((folder) => ({
    message: `the copy in ${folder} stays, because a hook runs in it or it holds another user's files`,
    hint: 'remove that folder when no hook is running',
  }));
  return {
    ...outcome,
    changes: [...outcome.changes, ...removed.map((folder) => `remove ${folder}`)],
    warnings: [...outcome.warnings, ...warnings],
  };
}
