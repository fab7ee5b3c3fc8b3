import { asUserStartsIt, quoteForShell as quote, visible } from '@hookline/core';
import { modelOf, planConfigured, type Setup } from '@hookline/core/internal';
import { scriptWarning } from '@hookline/legacy/internal';
import { type Diagnostic, type Hook, type Plan, PlanError } from '@hookline/model';
import { isConvertedFromPreCommit } from '@hookline/model/internal';
import { compileHook } from './hook.ts';
import { asksForFiles, mayIgnoreTags, needsExecutor } from './needs-node.ts';
import { compileReplaces } from './replaces.ts';

/** What an event does when nothing is configured for it. */
export const SCRIPTS_ONLY = 'hl_run_scripts_alone "$@"';

/** Hands the event to the executor, which also reports config errors. */
export const EXECUTE = 'hl_execute "$@"';

/** If pre-commit or prek has started the trampoline, the executor skips the hooks that the tool is about to run. */
const EXECUTE_INSIDE_PRE_COMMIT = `[ -z "\${PRE_COMMIT_RUNNING_LEGACY-}\${PREK_RUNNING_LEGACY-}" ] || ${EXECUTE}`;

const warn = ({ message, hint = '' }: Diagnostic): string =>
  `hl_say warning ${quote(visible(asUserStartsIt(message)))} ${quote(visible(asUserStartsIt(hint)))}`;

function compileFor(setup: Setup, event: string, gitRanItsOwn: boolean): string {
  const plan = planConfigured(setup, event, { fired: { trampoline: '', gitRanItsOwn } });
  const due = plan.hooks.filter(({ skipped }) => !skipped);
  const warns = modelOf(setup).settings.runHookDir === 'warn';
  const notice = [
    ...(warns ? [`hl_notice=${quote(warn(scriptWarning(event)))}`] : []),
    ...compileReplaces(setup, event),
  ];
  if (plan.hooks.length === 0 && plan.warnings.length === 0) return [...notice, SCRIPTS_ONLY].join('\n');
  const whole = due.length > 0 && needsExecutor(plan) ? [`hl_skips_all || ${EXECUTE}`] : [];
  const insidePreCommit = due.some(isConvertedFromPreCommit) ? [EXECUTE_INSIDE_PRE_COMMIT] : [];
  return [...notice, ...whole, ...insidePreCommit, compileInShell(setup, plan, due)].join('\n');
}

function compileInShell(setup: Setup, plan: Plan, due: readonly Hook[]): string {
  const { event } = plan;
  const readers =
    due.length +
    due.filter((hook) => asksForFiles(event, hook) || mayIgnoreTags(event, hook) || hook.branch.length > 0).length;
  return [
    // First, since it may hand the whole event to the executor.
    'hl_find_scripts "$@"',
    ...plan.warnings.map(warn),
    // Without a hookcmd, only HOOKLINE_VERBOSE brings a summary.
    ...(due.some(({ kind }) => kind === 'hookcmd') ? ['hl_timed=yes'] : []),
    `hl_buffer_stdin $((${readers} + hl_scripts))`,
    ...plan.hooks.map((hook) => compileHook(plan, hook, setup.repository)),
    'hl_run_scripts "$@"',
  ].join('\n');
}

/** One event as `sh`. It asks which Git fired it only if that makes a difference. */
export function compileEvent(setup: Setup, event: string): string {
  try {
    const [afterNewGit, afterOldGit] = [compileFor(setup, event, true), compileFor(setup, event, false)];
    if (afterNewGit === afterOldGit) return afterOldGit;
    // If Git ran a push-to-checkout hook, the runtime must not also take Git's default action.
    const { hooks } = planConfigured(setup, event);
    const gitRan = hooks.some(
      ({ kind, skipped }) => kind === 'git' && skipped !== 'disabled' && skipped !== 'event-disabled',
    );
    const mark = gitRan && event === 'push-to-checkout' ? 'hl_ran=yes\n' : '';
    return `if hl_git_ran_hooks; then\n${mark}${afterNewGit}\nelse\n${afterOldGit}\nfi`;
  } catch (error) {
    if (error instanceof PlanError) return EXECUTE;
    throw error;
  }
}
