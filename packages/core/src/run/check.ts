import { skippedResult } from '@hookline/executor';
import { signalOf, statusAfter } from '@hookline/executor/internal';
import { currentBranch, type Repository } from '@hookline/git';
import { type Diagnostic, EVENTS } from '@hookline/model';
import { pendingBackups } from '@hookline/staged';
import { type Copy, type CopySource, listChosenFiles, showAsStaged } from '@hookline/staged/internal';
import { HooklineError } from '../error.ts';
import { type CheckMode, planCheck } from '../setup/check-plan.ts';
import { contextOf, requireRepository } from '../setup/place.ts';
import { readSetup } from '../setup/setup.ts';
import { listOf } from '../text/lists.ts';
import { stateOf } from './cache/pass.ts';
import { asChecked, type CheckContext, checkingMark, runCheckHooks } from './check-hooks.ts';
import { checkMessages } from './check-messages.ts';
import type { CheckedHook, CheckOptions, CheckResult, FixOptions } from './check-types.ts';
import { gitHookEnv } from './environment.ts';
import {
  type CheckTarget,
  type FilesByHook,
  requireOneChoice,
  resolveTarget,
  selectFilesByHook,
} from './files/chosen.ts';
import { commitsOf } from './files/history.ts';
import type { HookPlace } from './pipeline.ts';
import { withBuiltins } from './places/builtin.ts';
import { checkPlace } from './places/check.ts';
import { withLazyCopy } from './places/lazy-copy.ts';
import { fixPlace } from './places/work-tree.ts';
import { blocks } from './results.ts';
import { restoreAfterKill } from './run.ts';
import { withInputFile } from './stdin.ts';

type CheckOutcome = Pick<CheckResult, 'results' | 'fileCount' | 'commitCount'>;

function requireRunnable(mode: CheckMode, event: string, { cwd, env, workTree }: Repository): void {
  if (workTree !== cwd) {
    throw new HooklineError(
      'not-a-repository',
      `\`hookline ${mode}\` needs a work tree, and ${cwd} is not in one`,
      'change to a checkout',
    );
  }
  if (env.HOOKLINE_CHECKING === checkingMark(event, cwd)) {
    throw new HooklineError(
      'bad-argument',
      `a ${event} hook calls \`hookline ${mode}\`, which runs that hook again`,
      'remove that hook, or put it on another event',
    );
  }
}

const sourceOf = ({ choice }: CheckTarget): CopySource =>
  choice.kind === 'changed-in-commit' ? { tree: choice.commit } : 'disk';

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
  chosen: readonly string[],
): Promise<CheckedHook[]> {
  const { repository, plan } = context;
  const source = sourceOf(target);
  // With HEAD at the merge base, a hook that asks Git for the staged changes gets those of the whole range.
  const head = plan.event === 'pre-commit' && target.range ? target.range.base : target.head;
  const isAgainstHead = plan.event !== 'pre-commit' || target.choice.kind.startsWith('changed-');
  const prepare = isAgainstHead
    ? undefined
    : (copy: Copy): Promise<void> => showAsStaged(copy.repository, head, chosen);
  const needed = target.choice.kind === 'paths' ? target.choice.files : [...new Set([...files.values()].flat())];
  // Read before the copy is made, so that no pass is recorded for an edit that the copy lacks.
  const usesCache = plan.hooks.some((hook) => hook.cache && !hook.skipped);
  const read = usesCache ? await stateOf(source)(repository).catch(() => undefined) : undefined;
  // The copy has unstaged edits as staged ones. Without any, and against HEAD, a check and a commit are the same input.
  const base = [
    head,
    head !== target.range?.base && target.range?.base,
    read?.unstaged.size && 'all staged',
    prepare && chosen,
  ];
  const state = read && { ...read, base: base.filter(Boolean).flat().join('\0') };
  return withInputFile(await stdinOf(context, target), repository.cwd, (stdinFile) =>
    withLazyCopy(context, { source, head, files: needed, mayBeTemporary: true, prepare }, (copy) => {
      const version = source === 'disk' ? source : { commit: source.tree };
      const inCopy = checkPlace(context, copy.open, async () => state);
      const place = withBuiltins({ version, isCheck: true }, inCopy);
      return runCheckHooks(context, { files, place, copy, stdinFile });
    }),
  );
}

async function runOnTarget(mode: CheckMode, context: CheckContext, target: CheckTarget): Promise<CheckOutcome> {
  const { repository, plan, warn } = context;
  if (target.range && EVENTS.get(plan.event)?.editsMessage) {
    const commits = await commitsOf(repository, target.range, context.to !== undefined);
    const copyOptions = { source: sourceOf(target), head: target.head, mayBeTemporary: true };
    const results = await withLazyCopy(context, copyOptions, (copy) => checkMessages(context, copy, commits));
    return { results, fileCount: undefined, commitCount: commits.length };
  }
  const chosen = await listChosenFiles(repository, target.choice);
  if (chosen.sparse.length > 0) {
    const hint = '`hookline check --from <ref> --to HEAD` does not need them on disk';
    warn({ message: `leaving out ${listOf(chosen.sparse)}, outside the sparse checkout`, hint });
  }
  const files = await selectFilesByHook(repository, plan, chosen);
  const inPlace = (): HookPlace =>
    withBuiltins({ version: 'disk', fixIn: 'disk', isCheck: true }, fixPlace(repository, [...files.values()].flat()));
  const results = await (mode === 'fix'
    ? runCheckHooks(context, { files, place: inPlace() })
    : checkInCopy(
        context,
        target,
        files,
        chosen.files.map(({ path }) => path),
      ));
  return { results, fileCount: chosen.files.length, commitCount: undefined };
}

/** Does the work of `hookline check` or `hookline fix`. */
export async function runOnChosen(mode: CheckMode, options: CheckOptions): Promise<CheckResult> {
  const { event = 'pre-commit', signal } = options;
  requireOneChoice(event, options);
  const repository = await requireRepository(options);
  requireRunnable(mode, event, repository);
  const [setup, target] = await Promise.all([readSetup(repository), resolveTarget(repository, options)]);
  const { errors, ...plan } = await planCheck(mode, setup, event, options);
  const warnings: Diagnostic[] = [];
  const warn = (warning: Diagnostic): void => {
    warnings.push(warning);
    options.onProgress?.({ type: 'warning', warning });
  };
  plan.warnings.forEach(warn);
  if (mode === 'fix') await restoreAfterKill(setup, warn);
  else if (pendingBackups(repository).length > 0) {
    warn({
      message: 'a commit has set unstaged changes aside, so they are not checked',
      hint: 'if it was killed, run `hookline restore`',
    });
  }
  const env = await gitHookEnv(setup, contextOf(options).cwd);
  const context = { ...options, repository: { ...repository, env }, plan, warn };
  const done = await runOnTarget(mode, context, target).catch((error): CheckOutcome => {
    // Ctrl-C also ends the Git commands that prepare for the hooks.
    if (!signal?.aborted) throw error;
    const results = plan.hooks.map((hook) => asChecked(skippedResult(hook, hook.skipped ?? 'stopped')));
    return { results, fileCount: undefined, commitCount: undefined };
  });
  const fails = errors.length > 0 || done.results.some((result) => blocks(result) || result.skipped === 'unapproved');
  return { event, status: signal?.aborted ? statusAfter(signalOf(signal)) : Number(fails), ...done, errors, warnings };
}

/**
 * Runs the configured hooks of an event on chosen files, in a copy, and changes nothing in the repository. A hook that
 * fails or cannot run is a result; a bad ref, path or name is a typed error.
 */
export const checkFiles = (options: CheckOptions = {}): Promise<CheckResult> => runOnChosen('check', options);

/** Runs the `fix` hooks of pre-commit on chosen files on disk, and stages nothing. */
export const fixFiles = (options: FixOptions = {}): Promise<CheckResult> => runOnChosen('fix', options);
