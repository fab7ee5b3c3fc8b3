import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { isOwnHooksPath } from '@hookline/legacy/internal';
import { EVENTS, isConfigured } from '@hookline/model';
import { COVERABLE } from '@hookline/runtime/internal';
import { hooksOff } from '@hookline/trampolines/internal';
import { type Finding, finding, listed } from '../finding.ts';
import type { HookState, SetupFacts } from '../inspect.ts';
import { hooksPathOf, type Installation } from '../installation.ts';
import { fixByInstall, installCommand } from '../reinstall.ts';

/** Whether a hook, or a setting that skips a script, has no effect without a trampoline. */
export function needsTrampoline({ event, hook, byGit }: HookState): boolean {
  if (!COVERABLE.includes(event)) return false;
  if (!isConfigured(hook)) return byGit && hook.skipped !== undefined;
  return !byGit && [undefined, 'unapproved', 'environment', 'branch', 'during'].includes(hook.skipped);
}

const uncoveredEvents = ({ hookStates }: SetupFacts): string[] => [
  ...new Set(hookStates.filter(needsTrampoline).map(({ event }) => event)),
];

/** In a moved repository the redirect is relative, and works only in the main work tree. */
function checkMove(facts: SetupFacts, installation: Installation): Finding[] {
  const { repository } = facts.setup;
  if (!repository?.workTree || installation.layout.mode !== 'redirected') return [];
  if (isAbsolute(hooksPathOf(facts.setup)?.value ?? '/')) return [];
  const receives = facts.hookStates.some(({ event, hook }) => EVENTS.get(event)?.receiving && !hook.skipped);
  if (!receives && !existsSync(join(repository.commonDir, 'worktrees'))) return [];
  const message =
    'the repository has moved, so its linked worktrees and pushes into it no longer reach the trampolines';
  return [fixByInstall(facts, installation, 'redirect-broken', message)];
}

function checkBypass(facts: SetupFacts, installation: Installation): Finding[] {
  const { layout } = installation;
  const entry = hooksPathOf(facts.setup);
  const cause = entry ? `core.hooksPath = ${entry.value} in ${entry.origin}` : 'the redirect is gone, and Git';
  const message = `${cause} bypasses the trampolines in ${layout.folder}`;
  if (entry?.scope === 'command') return [finding('bypassed', message, 'run Git without that setting')];
  if (layout.mode === 'redirected') {
    if (!isOwnHooksPath(entry?.value ?? '')) return [fixByInstall(facts, installation, 'bypassed', message)];
    const lost = `the redirect leads to ${facts.setup.directories?.active.path}, but the trampolines are in ${layout.folder}`;
    return [fixByInstall(facts, installation, 'redirect-broken', lost)];
  }
  const isLocal = layout.mode !== 'global' || entry?.scope === 'local' || entry?.scope === 'worktree';
  // Bypassing a global install is harmless in a repository with no configured hooks.
  if (layout.mode === 'global' && isLocal && uncoveredEvents(facts).length === 0) return [];
  const command = layout.mode === 'global' && isLocal ? '`hookline install`' : installCommand(installation);
  const problem = entry ? message : `${layout.folder} has become a link, and Git no longer finds the trampolines`;
  if (layout.mode === 'in-place') return [fixByInstall(facts, installation, 'bypassed', problem)];
  return [finding('bypassed', problem, `run ${command}, which chains to the scripts in that folder`)];
}

/** Whether Git looks for hooks where the trampolines are. */
export function checkHooksPath(facts: SetupFacts): Finding[] {
  const { setup, installation } = facts;
  const entry = hooksPathOf(setup);
  if (entry && hooksOff(setup.directories?.active ?? { path: entry.value || '/dev/null', entry })) {
    const message = `the hooks directory is turned off by core.hooksPath = ${entry.value ?? ''} in ${entry.origin}`;
    return [finding('hooks-off', message, `unset that key${installation ? '' : ', and run `hookline install`'}`)];
  }
  if (installation) return (installation.bypassed ? checkBypass : checkMove)(facts, installation);
  const events = setup.repository ? uncoveredEvents(facts) : [];
  if (events.length === 0) return [];
  const message = `hookline is not installed here, so the config for ${listed(events)} has no effect`;
  return [finding('not-installed', message, 'run `hookline install`')];
}
