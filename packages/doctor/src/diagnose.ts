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
import { type Survey, surveyOf } from './survey.ts';

/** In the order in which a hook meets them. */
const CHECKS: readonly ((survey: Survey) => Finding[])[] = [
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

/** The findings of every check, each once, though a hook may be on several events. */
export function findingsIn(survey: Survey | GitError): Finding[] {
  if (survey instanceof GitError) {
    return [finding('git-unusable', survey.message, survey.hint ?? 'put right what Git complains of')];
  }
  return [...new Map(CHECKS.flatMap((check) => check(survey)).map((one) => [one.message, one])).values()];
}

/** Why hooks do not run as configured at a place; nothing if all is well. It runs no hook. */
export const diagnose = async (place: Place = {}): Promise<Finding[]> => findingsIn(await surveyOf(place));
