import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { skippedResult } from '@hookline/executor';
import type { Hook } from '@hookline/model';
import { needsFiles } from '@hookline/model/internal';
import { asChecked, type CheckContext, type CheckOutcome, runCheckHooks } from './check-hooks.ts';
import type { CheckedHook } from './check-types.ts';
import { type CheckTarget, copySourceOf, selectFilesByHook } from './files/chosen.ts';
import { type Commit, type CommitRange, commitsOf } from './files/history.ts';
import type { HookPlace } from './pipeline.ts';
import { withBuiltins } from './places/builtin.ts';
import { checkPlace } from './places/check.ts';
import { type LazyCopy, withLazyCopy } from './places/lazy-copy.ts';
import { combined } from './results.ts';

async function checkMessage(
  context: CheckContext,
  copy: LazyCopy,
  { id, parents, message }: Commit,
): Promise<CheckedHook[]> {
  const { repository, plan } = context;
  const choice = { kind: 'changed-in-commit', base: parents[0], commit: id } as const;
  const files = plan.hooks.some(needsFiles) ? (await selectFilesByHook(repository, plan, choice)).files : new Map();
  // Some tools do not read their argument, and look where Git keeps the message.
  const hasCommand = plan.hooks.some(({ skipped, builtin }) => !skipped && !builtin);
  const args = hasCommand ? [join((await copy.open()).repository.gitDir, 'COMMIT_EDITMSG')] : [];
  for (const file of args) writeFileSync(file, message);
  const inCopy = checkPlace(context, copy.open, async () => undefined);
  const uncached = withBuiltins({ version: { commit: id }, isCheck: true, message }, inCopy);
  const commits = [{ id, subject: message.split('\n', 1)[0] ?? '' }];
  const place: HookPlace = async (task) => {
    if (parents.length > 1 && task.hook.skipDuring.includes('merge')) return skippedResult(task.hook, 'during');
    const result = await uncached(task);
    return result.status === 0 ? result : { ...result, commits };
  };
  return runCheckHooks(context, { files, place, copy, args });
}

/** Runs the hooks on the message of each commit, and gives one result for each hook. */
export async function checkMessages(
  context: CheckContext,
  target: CheckTarget,
  range: CommitRange,
): Promise<CheckOutcome> {
  const { repository, plan, signal } = context;
  const commits = await commitsOf(repository, range, context.to !== undefined);
  const all: CheckedHook[] = [];
  await withLazyCopy(
    context,
    { source: copySourceOf(target), head: target.head, mayBeTemporary: true },
    async (copy) => {
      for (const commit of plan.hooks.some(({ skipped }) => !skipped) ? commits : []) {
        if (!signal?.aborted) all.push(...(await checkMessage(context, copy, commit)));
      }
    },
  );
  const sumUp = (hook: Hook): CheckedHook => {
    const results = all.filter((result) => result.hook === hook);
    const result = combined(results);
    if (!result) return asChecked(skippedResult(hook, hook.skipped ?? 'no-commits'));
    return { ...result, commits: results.flatMap(({ commits = [] }) => commits) };
  };
  return { results: plan.hooks.map(sumUp), fileCount: undefined, commitCount: commits.length };
}
