import { join } from 'node:path';
import { isExecutable } from '@hookline/legacy/internal';
import { isConfigured } from '@hookline/model';
import { COVERABLE } from '@hookline/runtime/internal';
import { lstatIfPresent, neededEvents } from '@hookline/trampolines/internal';
import { type Finding, type FindingCode, listed } from '../finding.ts';
import type { SetupFacts } from '../inspect.ts';
import { type Installation, trampolineOf } from '../installation.ts';
import { fixByInstall } from '../reinstall.ts';
import { needsTrampoline } from './hooks-path.ts';

const WORDING: readonly (readonly [FindingCode, (events: string, folder: string) => string])[] = [
  ['trampoline-missing', (events, folder) => `${folder} has no trampoline for ${events}`],
  [
    'trampoline-overwritten',
    (events, folder) => `another program has overwritten the trampoline for ${events} in ${folder}`,
  ],
  ['trampoline-not-executable', (events, folder) => `the trampoline for ${events} in ${folder} is not executable`],
];

function expectedEvents({ setup, hookStates }: SetupFacts, { layout, lean, record }: Installation): readonly string[] {
  if (layout.mode === 'global') return COVERABLE;
  const isLeftToGit = (event: string): boolean => {
    const own = hookStates.filter((state) => state.event === event);
    const needsOne = own.some((state) => needsTrampoline(state) || state.obstacle === 'no-trampoline');
    return !needsOne && own.some(({ hook, byGit }) => byGit && isConfigured(hook));
  };
  const needed = neededEvents(setup, lean, layout.mode === 'redirected').filter((event) => !isLeftToGit(event));
  return COVERABLE.filter((event) => record?.events.includes(event) || needed.includes(event));
}

function problemOf({ layout, record }: Installation, event: string): FindingCode | undefined {
  const trampoline = trampolineOf(layout.folder, event);
  if (trampoline !== undefined) return isExecutable(trampoline) ? undefined : 'trampoline-not-executable';
  // A script on an event that was never covered has overwritten nothing.
  const wasCovered = record?.events.includes(event) ?? false;
  return wasCovered && lstatIfPresent(join(layout.folder, event)) ? 'trampoline-overwritten' : 'trampoline-missing';
}

/** Checks the installed trampolines, and those that newer hooks need. */
export function checkTrampolines(facts: SetupFacts): Finding[] {
  const { installation } = facts;
  if (!installation || installation.bypassed || installation.recordError) return [];
  const expected = expectedEvents(facts, installation);
  return WORDING.flatMap(([code, word]) => {
    const events = expected.filter((event) => problemOf(installation, event) === code);
    return events.length > 0
      ? fixByInstall(facts, installation, code, word(listed(events), installation.layout.folder))
      : [];
  });
}
