import { skippedResult } from '@hookline/executor';
import { signalOf, statusAfter } from '@hookline/executor/internal';
import type { Repository } from '@hookline/git';
import { type Diagnostic, EVENTS } from '@hookline/model';
import { pendingBackups } from '@hookline/staged';
import { HooklineError } from '../error.ts';
import { type CheckMode, planCheck } from '../setup/check-plan.ts';
import { contextOf, requireRepository } from '../setup/place.ts';
import { readSetup } from '../setup/setup.ts';
import { runOnFiles } from './check-files.ts';
import { asChecked, type CheckOutcome, checkingMark } from './check-hooks.ts';
import { checkMessages } from './check-messages.ts';
import type { CheckOptions, CheckResult, FixOptions } from './check-types.ts';
import { gitHookEnv } from './environment.ts';
import { requireOneChoice, resolveTarget } from './files/chosen.ts';
import { restoreAfterKill } from './restore.ts';
import { blocks } from './results.ts';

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

/** Does the work of `hookline check` or `hookline fix`. */
export async function runOnChosen(mode: CheckMode, options: CheckOptions): Promise<CheckResult> {
  const { event = 'pre-commit', signal } = options;
  requireOneChoice(event, options);
  const repository = await requireRepository(options);
  requireRunnable(mode, event, repository);
  const [setup, target, env] = await Promise.all([
    readSetup(repository),
    resolveTarget(repository, options),
    gitHookEnv({ context: repository, repository }, contextOf(options).cwd),
  ]);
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
  const context = { ...options, repository: { ...repository, env }, plan, warn };
  const running =
    target.range && EVENTS.get(event)?.editsMessage
      ? checkMessages(context, target, target.range)
      : runOnFiles(mode, context, target);
  const done = await running.catch((error): CheckOutcome => {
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
