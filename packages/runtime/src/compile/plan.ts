import { quoteForShell as quote } from '@hookline/core';
import { modelOf, type Setup, startCommand } from '@hookline/core/internal';
import { belongsToRepository, isOwnHooksPath, lfsObjectsFolder } from '@hookline/legacy/internal';
import { EVENTS, PlanError, type Settings, SKIP_REASONS } from '@hookline/model';
import { backupFolder } from '@hookline/staged';
import { idOf, shellFile } from '../shell-files.ts';
import { wantedEvents } from '../wanted-events.ts';
import { compileEvent, EXECUTE, SCRIPTS_ONLY } from './event.ts';
import { compileGuard } from './guard.ts';

/** A plan that leaves everything to the executor, in the one call that the runtime of every release has. */
export const EXECUTOR_PLAN: string = `hl_wanted='' hl_chain='' hl_busy='${[...EVENTS.keys()].join(' ')}'\nhl_plan_run() { ${EXECUTE}; }\n`;

const EXPLAIN_SKIP = [
  'hl_explain_skip() { case $hl_reason in',
  ...Object.entries(SKIP_REASONS).map(([reason, words]) => `${reason}) hl_skip_text=${quote(words)} ;;`),
  'esac; }',
].join('\n');

function modeOf({ disableAll, runHookDir, localHooks }: Settings, local: boolean): string {
  if (disableAll || runHookDir === 'no' || (local && localHooks === 'no')) return 'off';
  return runHookDir === 'interactive' || (local && localHooks === 'trusted') ? 'ask' : 'run';
}

/** The functions for a hook's files, if this code calls any. Parsing them would cost every other commit 2% of its time. */
function fileFunctionsFor(code: string): string {
  const functions = shellFile('files.sh');
  return functions.match(/^\w+(?=\(\))/gm)?.some((name) => code.includes(name)) ? functions : '';
}

function compileRun(setup: Setup, folder: string): string {
  const { repository, directories, sources } = setup;
  const { settings } = modelOf(setup);
  const chains = directories !== undefined && isOwnHooksPath(folder);
  const bodies = [...EVENTS.keys()]
    .map((event) => [event, compileEvent(setup, event)] as const)
    .filter(([, body]) => body !== SCRIPTS_ONLY);
  const variables = {
    hl_busy: bodies.map(([event]) => event).join(' '),
    hl_aside_mode: modeOf(settings, !chains || belongsToRepository(directories.active)),
    hl_chain_mode: chains ? modeOf(settings, belongsToRepository(directories.original)) : 'off',
    hl_chain: directories?.original.path ?? '',
    hl_lfs: (modeOf(settings, false) !== 'off' && repository && lfsObjectsFolder(repository, sources.entries)) || '',
    hl_off_reason: settings.disableAll ? 'all-disabled' : settings.runHookDir === 'no' ? 'run-hook-dir' : 'untrusted',
    hl_notice: '',
  };
  return [
    ...Object.entries(variables).map(([name, value]) => `${name}=${quote(value)}`),
    EXPLAIN_SKIP,
    fileFunctionsFor(bodies.join()),
    'hl_plan_run() {',
    // A run that was killed has left unstaged work to bring back.
    ...(repository
      ? [`if [ "$hl_event" = pre-commit ] && [ -d ${quote(backupFolder(repository))} ]; then ${EXECUTE}; fi`]
      : []),
    'case $hl_event in',
    ...bodies.map(([event, body]) => `${event})\n${body}\n;;`),
    `*) ${SCRIPTS_ONLY} ;;`,
    'esac',
    '}',
  ].join('\n');
}

/** Compiles every event of a setup into `sh`, for the trampolines in one folder. */
export function compilePlan(setup: Setup, folder: string): string {
  const { repository } = setup;
  let run = EXECUTOR_PLAN;
  try {
    run = compileRun(setup, folder);
  } catch (error) {
    if (!(error instanceof PlanError)) throw error;
  }
  const text = [
    '# hookline plan, format 1. It is compiled from Git config, and can be deleted at any time.',
    run,
    `hl_wanted=${quote(wantedEvents(setup).join(' '))}`,
    `hl_git_dir=${quote(repository?.gitDir ?? '')}`,
    `hl_start_command=${quote(startCommand(setup.context))}`,
    `hl_plan_holds() {\n${repository ? compileGuard(setup, repository) : 'false'}\n}`,
  ].join('\n');
  return `${text}\nhl_plan=${idOf(text)}\n`;
}
