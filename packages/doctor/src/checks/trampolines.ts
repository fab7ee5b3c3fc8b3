import { join } from 'node:path';
import { isConfigured } from '@hookline/model';
import { COVERABLE } from '@hookline/runtime/internal';
import { isExecutable, lstatIfPresent, neededEvents } from '@hookline/trampolines/internal';
import { type Finding, type FindingCode, listed } from '../finding.ts';
import { type Installation, trampolineOf } from '../installation.ts';
import { byReinstall } from '../reinstall.ts';
import type { Survey } from '../survey.ts';
import { needsTrampoline } from './hooks-path.ts';

const WORDING: readonly (readonly [FindingCode, (events: string, folder: string) => string])[] = [
  ['trampoline-missing', (events, folder) => `${folder} has no trampoline for ${events}`],
  [
    'trampoline-overwritten',
    (events, folder) => `another program has overwritten the trampoline for ${events} in ${folder}`,
  ],
  ['trampoline-not-executable', (events, folder) => `the trampoline for ${events} in ${folder} is not executable`],
];

function expectedEvents({ setup, hookStates }: Survey, { layout, lean, record }: Installation): readonly string[] {
  if (layout.mode === 'global') return COVERABLE;
  const isLeftToGit = (event: string): boolean => {
    const own = hookStates.filter((state) => state.event === event);
    const isStranded = own.some((state) => needsTrampoline(state) || state.obstacle === 'no-trampoline');
    return !isStranded && own.some(({ hook, byGit }) => byGit && isConfigured(hook));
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

/** The trampolines that the install made, and those that a hook has come to need since. */
export function checkTrampolines(survey: Survey): Finding[] {
  const { installation } = survey;
  if (!installation || installation.bypassed || installation.recordError) return [];
  const expected = expectedEvents(survey, installation);
  return WORDING.flatMap(([code, word]) => {
    const events = expected.filter((event) => problemOf(installation, event) === code);
    return events.length > 0
      ? byReinstall(survey, installation, code, word(listed(events), installation.layout.folder))
      : [];
  });
}
