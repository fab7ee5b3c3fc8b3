import { currentBranch } from '@hookline/git';
import { type Copy, showAsStaged } from '@hookline/staged/internal';
import type { CheckMode } from '../setup/check-plan.ts';
import { listOf } from '../text/lists.ts';
import { type ProjectState, stampsOf, stateOf } from './cache/pass.ts';
import { type CheckContext, type CheckOutcome, runCheckHooks } from './check-hooks.ts';
import type { CheckedHook } from './check-types.ts';
import { type CheckTarget, copySourceOf, type FilesByHook, selectFilesByHook } from './files/chosen.ts';
import { fileKindOf } from './files/event.ts';
import { withBuiltins } from './places/builtin.ts';
import { checkPlace } from './places/check.ts';
import { withLazyCopy } from './places/lazy-copy.ts';
import { fixPlace } from './places/work-tree.ts';
import { withInputFile } from './stdin.ts';

/** What `git diff --cached` shows in the copy: the changes since `head`, or else `newFiles`. */
interface StagedDiff {
  readonly head: string | undefined;
  readonly newFiles?: readonly string[];
}

/** A hook that gets no file list may ask Git what is staged, and has to be shown the chosen files. */
function stagedDiffOf(event: string, { choice, head, range }: CheckTarget, chosen: readonly string[]): StagedDiff {
  if (fileKindOf(event) !== 'staged') return { head };
  if (choice.kind === 'tracked' || choice.kind === 'paths') return { head, newFiles: chosen };
  return { head: range?.base ?? head };
}

/** The project for the cache. A plain check without unstaged edits has the base of a commit, and so shares its passes. */
async function readState(
  { repository, plan }: CheckContext,
  target: CheckTarget,
  { head, newFiles = [] }: StagedDiff,
): Promise<ProjectState | undefined> {
  if (!plan.hooks.some((hook) => hook.cache && !hook.skipped)) return undefined;
  const state = await stateOf(copySourceOf(target))(repository).catch(() => undefined);
  if (!state) return undefined;
  const base = [...new Set([head, target.range?.base ?? head]), ...newFiles];
  // The copy shows unstaged edits as staged ones.
  if (state.unstaged.size > 0) base.push('', 'all staged');
  return { ...state, base: base.join('\0'), stamps: stampsOf(repository, state) };
}

/** A hook of pre-push learns from its stdin which commits to look at. */
async function stdinOf({ repository, plan }: CheckContext, { range }: CheckTarget): Promise<string | undefined> {
  if (plan.event !== 'pre-push' || !range) return undefined;
  const ref = `refs/heads/${(await currentBranch(repository)) ?? 'HEAD'}`;
  return `${ref} ${range.tip} ${ref} ${range.base}\n`;
}

async function checkInCopy(
  context: CheckContext,
  target: CheckTarget,
  files: FilesByHook,
  diff: StagedDiff,
): Promise<CheckedHook[]> {
  const { head, newFiles } = diff;
  const source = copySourceOf(target);
  const prepare = newFiles && ((copy: Copy): Promise<void> => showAsStaged(copy, head, newFiles));
  const needed = target.choice.kind === 'paths' ? target.choice.files : [...new Set([...files.values()].flat())];
  // Read before the copy is made, so that no pass is recorded for an edit that the copy lacks.
  const state = await readState(context, target, diff);
  return withInputFile(await stdinOf(context, target), context.repository.cwd, (stdinFile) =>
    withLazyCopy(context, { source, head, files: needed, mayBeTemporary: true, prepare }, (copy) => {
      const version = source === 'disk' ? source : { commit: source.tree };
      const inCopy = checkPlace(context, copy.open, async () => state);
      const place = withBuiltins({ version, isCheck: true }, inCopy);
      return runCheckHooks(context, { files, place, copy, stdinFile });
    }),
  );
}

function fixInWorkTree(context: CheckContext, files: FilesByHook): Promise<CheckedHook[]> {
  const inWorkTree = fixPlace(context.repository, [...files.values()].flat());
  const place = withBuiltins({ version: 'disk', fixIn: 'disk', isCheck: true }, inWorkTree);
  return runCheckHooks(context, { files, place });
}

/** Runs the hooks on the chosen files: for `check` in a copy, and for `fix` in the work tree. */
export async function runOnFiles(mode: CheckMode, context: CheckContext, target: CheckTarget): Promise<CheckOutcome> {
  const { repository, plan, warn } = context;
  const { chosen, files } = await selectFilesByHook(repository, plan, target.choice);
  if (chosen.sparse.length > 0) {
    const hint = '`hookline check --from <ref> --to HEAD` does not need them on disk';
    warn({ message: `leaving out ${listOf(chosen.sparse)}, outside the sparse checkout`, hint });
  }
  const paths = chosen.files.map(({ path }) => path);
  const results = await (mode === 'fix'
    ? fixInWorkTree(context, files)
    : checkInCopy(context, target, files, stagedDiffOf(plan.event, target, paths)));
  return { results, fileCount: paths.length, commitCount: undefined };
}
