import { skippedResult } from '@hookline/executor';
import { signalOf, statusAfter } from '@hookline/executor/internal';
import type { Repository } from '@hookline/git';
import { type Diagnostic, EVENTS } from '@hookline/model';
import { pendingBackups } from '@hookline/staged';
import { listChosenFiles } from '@hookline/staged/internal';
import { HooklineError } from '../error.ts';
import { blocks } from '../report/summary.ts';
import { asGitWould } from '../run/environment.ts';
import { recover } from '../run/run.ts';
import { contextOf, requireRepository } from '../setup/place.ts';
import { readSetup } from '../setup/setup.ts';
import { listOf } from '../text/lists.ts';
import { checkInCopy } from './files.ts';
import { fixInPlace } from './fix.ts';
import { commitsOf } from './history.ts';
import { checkMessages } from './messages.ts';
import { type Mode, planCheck } from './plan.ts';
import { checkingMark, type Session, shareOut, unchanged } from './session.ts';
import { requireOneChoice, resolveTarget, type Target } from './target.ts';
import type { CheckOptions, CheckResult, FixOptions } from './types.ts';

type Work = Pick<CheckResult, 'results' | 'fileCount' | 'commitCount'>;

function requireFitPlace(mode: Mode, event: string, { cwd, env, workTree }: Repository): void {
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

async function work(mode: Mode, session: Session, target: Target): Promise<Work> {
  const { repository, plan, options, warn } = session;
  if (target.range && EVENTS.get(plan.event)?.editsMessage) {
    const commits = await commitsOf(repository, target.range, options.to !== undefined);
    return {
      results: await checkMessages(session, target, commits),
      fileCount: undefined,
      commitCount: commits.length,
    };
  }
  const chosen = await listChosenFiles(repository, target.choice);
  if (chosen.sparse.length > 0) {
    const hint = '`hookline check --from <ref> --to HEAD` does not need them on disk';
    warn({ message: `leaving out ${listOf(chosen.sparse)}, outside the sparse checkout`, hint });
  }
  const shares = await shareOut(session, chosen);
  const results = await (mode === 'fix' ? fixInPlace(session, shares) : checkInCopy(session, target, shares));
  return { results, fileCount: chosen.files.length, commitCount: undefined };
}

/** Does the work of `hookline check` or `hookline fix`. */
export async function runOnChosen(mode: Mode, options: CheckOptions): Promise<CheckResult> {
  const { event = 'pre-commit', signal } = options;
  requireOneChoice(event, options);
  const repository = await requireRepository(options);
  requireFitPlace(mode, event, repository);
  const [setup, target] = await Promise.all([readSetup(repository), resolveTarget(repository, options)]);
  const { errors, ...plan } = await planCheck(mode, setup, event, options);
  const warnings: Diagnostic[] = [];
  const warn = (warning: Diagnostic): void => {
    warnings.push(warning);
    options.onProgress?.({ type: 'warning', warning });
  };
  plan.warnings.forEach(warn);
  if (mode === 'fix') await recover(setup, warn);
  else if (pendingBackups(repository).length > 0) {
    warn({
      message: 'a commit has set unstaged changes aside, so they are not checked',
      hint: 'if it was killed, run `hookline restore`',
    });
  }
  const env = await asGitWould(setup, contextOf(options).cwd);
  const done = await work(mode, { repository: { ...repository, env }, plan, options, warn }, target).catch(
    (error): Work => {
      // Ctrl-C also ends the Git commands that prepare for the hooks.
      if (!signal?.aborted) throw error;
      const results = plan.hooks.map((hook) => unchanged(skippedResult(hook, hook.skipped ?? 'stopped')));
      return { results, fileCount: undefined, commitCount: undefined };
    },
  );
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
