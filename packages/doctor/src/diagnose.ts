import type { Place } from '@hookline/core';
import { GitError } from '@hookline/git';
import { checkApprovals } from './checks/approvals.ts';
import { checkCommands } from './checks/commands.ts';
import { checkConfig } from './checks/config.ts';
import { checkEvents } from './checks/events.ts';
import { checkHooksPath } from './checks/hooks-path.ts';
import { checkKeys } from './checks/keys.ts';
import { checkLfs } from './checks/lfs.ts';
import { checkRuntime } from './checks/runtime.ts';
import { checkScripts } from './checks/scripts.ts';
import { checkSettings } from './checks/settings.ts';
import { checkTrampolines } from './checks/trampolines.ts';
import { type Finding, finding } from './finding.ts';
import { inspect, type SetupFacts } from './inspect.ts';

/** In the order in which a hook would hit each problem. */
const CHECKS: readonly ((facts: SetupFacts) => Finding[])[] = [
  checkHooksPath,
  checkTrampolines,
  checkRuntime,
  checkKeys,
  checkConfig,
  checkEvents,
  checkSettings,
  checkApprovals,
  checkCommands,
  checkScripts,
  checkLfs,
];

/** The findings of all checks, without duplicates. */
export function findingsIn(facts: SetupFacts | GitError): Finding[] {
  if (facts instanceof GitError) {
    return [finding('git-unusable', facts.message, facts.hint ?? 'put right what Git complains of')];
  }
  return [...new Map(CHECKS.flatMap((check) => check(facts)).map((one) => [one.message, one])).values()];
}

/** Why hooks do not run as configured at a place; nothing if all is well. It runs no hook. */
export const diagnose = async (place: Place = {}): Promise<Finding[]> => findingsIn(await inspect(place));
