import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { isOwnHooksPath } from '@hookline/legacy/internal';
import { EVENTS, isConfigured } from '@hookline/model';
import { COVERABLE } from '@hookline/runtime/internal';
import { hooksOff } from '@hookline/trampolines/internal';
import { type Finding, finding, listed } from '../finding.ts';
import { hooksPathOf, type Installation } from '../installation.ts';
import { byReinstall, installCommand } from '../reinstall.ts';
import type { HookState, Survey } from '../survey.ts';

/** Whether a hook, or a setting about a script, comes to nothing without a trampoline. */
export function needsTrampoline({ event, hook, byGit }: HookState): boolean {
  if (!COVERABLE.includes(event)) return false;
  if (!isConfigured(hook)) return byGit && hook.skipped !== undefined;
  return !byGit && [undefined, 'unapproved', 'environment', 'branch', 'during'].includes(hook.skipped);
}

const eventsInNeed = ({ hookStates }: Survey): string[] => [
  ...new Set(hookStates.filter(needsTrampoline).map(({ event }) => event)),
];

/** After a move the redirect is a relative path, which holds only at the top of the main work tree. */
function checkMove(survey: Survey, installation: Installation): Finding[] {
  const { repository } = survey.setup;
  if (!repository?.workTree || installation.layout.mode !== 'redirected') return [];
  if (isAbsolute(hooksPathOf(survey.setup)?.value ?? '/')) return [];
  const receives = survey.hookStates.some(({ event, hook }) => EVENTS.get(event)?.receiving && !hook.skipped);
  if (!receives && !existsSync(join(repository.commonDir, 'worktrees'))) return [];
  const message =
    'the repository has moved, so its linked worktrees and pushes into it no longer reach the trampolines';
  return [byReinstall(survey, installation, 'redirect-broken', message)];
}

function checkBypass(survey: Survey, installation: Installation): Finding[] {
  const { layout } = installation;
  const entry = hooksPathOf(survey.setup);
  const cause = entry ? `core.hooksPath = ${entry.value} in ${entry.origin}` : 'the redirect is gone, and Git';
  const message = `${cause} bypasses the trampolines in ${layout.folder}`;
  if (entry?.scope === 'command') return [finding('bypassed', message, 'run Git without that setting')];
  if (layout.mode === 'redirected') {
    if (!isOwnHooksPath(entry?.value ?? '')) return [byReinstall(survey, installation, 'bypassed', message)];
    const lost = `the redirect leads to ${survey.setup.directories?.active.path}, but the trampolines are in ${layout.folder}`;
    return [byReinstall(survey, installation, 'redirect-broken', lost)];
  }
  const isRepositorys = layout.mode !== 'global' || entry?.scope === 'local' || entry?.scope === 'worktree';
  // A global install is for the repositories that have a use for it.
  if (layout.mode === 'global' && isRepositorys && eventsInNeed(survey).length === 0) return [];
  const command = layout.mode === 'global' && isRepositorys ? '`hookline install`' : installCommand(installation);
  const problem = entry ? message : `${layout.folder} has become a link, and Git no longer finds the trampolines`;
  if (layout.mode === 'in-place') return [byReinstall(survey, installation, 'bypassed', problem)];
  return [finding('bypassed', problem, `run ${command}, which chains to the scripts in that folder`)];
}

/** Whether Git looks for hooks where the trampolines are. */
export function checkHooksPath(survey: Survey): Finding[] {
  const { setup, installation } = survey;
  const entry = hooksPathOf(setup);
  if (entry && hooksOff(setup.directories?.active ?? { path: entry.value || '/dev/null', entry })) {
    const message = `the hooks directory is turned off by core.hooksPath = ${entry.value ?? ''} in ${entry.origin}`;
    return [finding('hooks-off', message, `unset that key${installation ? '' : ', and run `hookline install`'}`)];
  }
  if (installation) return (installation.bypassed ? checkBypass : checkMove)(survey, installation);
  const events = setup.repository ? eventsInNeed(survey) : [];
  if (events.length === 0) return [];
  const message = `hookline is not installed here, so the config for ${listed(events)} has no effect`;
  return [finding('not-installed', message, 'run `hookline install`')];
}
