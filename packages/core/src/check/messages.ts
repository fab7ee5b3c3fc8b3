import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { skippedResult } from '@hookline/executor';
import type { Hook } from '@hookline/model';
import { needsFiles } from '@hookline/model/internal';
import { type Copy, listChosenFiles, withCopy } from '@hookline/staged/internal';
import { combined } from '../run/combined.ts';
import { copyOptionsOf } from './files.ts';
import type { Commit } from './history.ts';
import { judgeInCopy } from './judge-in-copy.ts';
import { runRound, type Session, shareOut, unchanged } from './session.ts';
import type { Target } from './target.ts';
import type { CheckedHook } from './types.ts';

async function checkMessage(session: Session, copy: Copy, { id, parents, message }: Commit): Promise<CheckedHook[]> {
  const { repository, plan } = session;
  const choice = { kind: 'changed-in-commit', base: parents[0], commit: id } as const;
  const shares = plan.hooks.some(needsFiles)
    ? await shareOut(session, await listChosenFiles(repository, choice))
    : new Map();
  // Some tools do not read their argument, and look where Git keeps the message.
  const file = join(copy.repository.gitDir, 'COMMIT_EDITMSG');
  writeFileSync(file, message);
  const inCopy = judgeInCopy(session, copy, shares);
  const commits = [{ id, subject: message.split('\n', 1)[0] ?? '' }];
  return runRound(session, {
    shares,
    copy,
    args: [file],
    async judge(hook, start) {
      if (parents.length > 1 && hook.skipDuring.includes('merge')) return unchanged(skippedResult(hook, 'during'));
      const result = await inCopy(hook, start);
      return result.status === 0 ? result : { ...result, commits };
    },
  });
}

function forAllCommits(hook: Hook, results: readonly CheckedHook[]): CheckedHook {
  const result = combined(results);
  if (!result) return unchanged(skippedResult(hook, hook.skipped ?? 'no-commits'));
  return { ...result, commits: results.flatMap(({ commits = [] }) => commits) };
}

/** Runs the hooks on the message of each commit. */
export async function checkMessages(
  session: Session,
  target: Target,
  commits: readonly Commit[],
): Promise<CheckedHook[]> {
  const {
    repository,
    plan,
    options: { signal },
  } = session;
  const rounds: CheckedHook[][] = [];
  if (commits.length > 0 && plan.hooks.some(({ skipped }) => !skipped)) {
    await withCopy(repository, copyOptionsOf(session, target), async (copy) => {
      for (const commit of commits) if (!signal?.aborted) rounds.push(await checkMessage(session, copy, commit));
    });
  }
  return plan.hooks.map((hook, at) =>
    forAllCommits(
      hook,
      rounds.flatMap((results) => results[at] ?? []),
    ),
  );
}
