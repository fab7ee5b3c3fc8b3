import { type Added, type Diagnostic, diagnosticOf, type Outcome, visible } from '@hookline/core';
import { startProblems } from '@hookline/doctor';
import { findRepository, requireGit, runsConfigHooks } from '@hookline/git';
import { EVENTS } from '@hookline/model';
import { syncTrampolines } from '@hookline/trampolines';
import { print, printWarnings } from '../frame/index.ts';

/** Where a change went, for the end of a sentence. */
export const describeTarget = ({ scope, files }: Outcome): string =>
  `the ${scope} config${files.length > 0 ? ` (${files.join(', ')})` : ''}`;

async function missingTrampolines(hooks: readonly Added[], covered: readonly string[]): Promise<Diagnostic[]> {
  const lacks = (event: string): boolean => EVENTS.has(event) && !covered.includes(event);
  const uncovered = hooks.filter(({ events }) => events.some(lacks));
  const context = { cwd: process.cwd(), env: process.env };
  if (uncovered.length === 0 || !(await findRepository(context))) return [];
  const isNewGit = runsConfigHooks(await requireGit(context));
  const gitRuns = ({ kind, events }: Added): boolean =>
    isNewGit && kind === 'git' && events.every((event) => EVENTS.get(event)?.stdin !== 'protocol');
  const groups = [uncovered.filter(gitRuns), uncovered.filter((hook) => !gitRuns(hook))];
  return groups.flatMap((group) => {
    if (group.length === 0) return [];
    const events = new Set(group.flatMap((hook) => hook.events.filter(lacks)));
    const problem = `this repository has no trampoline for ${[...events].join(', ')}`;
    const names = group.map(({ name }) => `'${name}'`).join(', ');
    return group.every(gitRuns)
      ? {
          message: `${problem}: this Git runs ${names} itself, but one before 2.54 will not`,
          hint: 'for those, run `hookline install`',
        }
      : { message: `${problem}, so ${names} will not run`, hint: 'run `hookline install`' };
  });
}

/** The config is already saved, so a failure here is only a warning. */
export async function syncAndWarn(added: readonly Added[]): Promise<Diagnostic[]> {
  try {
    const { covered, warnings } = await syncTrampolines();
    return [...warnings, ...(await missingTrampolines(added, covered))];
  } catch (error) {
    const { message, hint = 'run `hookline doctor`' } = diagnosticOf(error);
    return [{ message: `the trampolines were not brought in step: ${message}`, hint }];
  }
}

/** Ends a command that changed config: syncs the trampolines and prints the summary. */
export async function finishChange(outcome: Outcome, summary: string, added: readonly Added[] = []): Promise<number> {
  const warnings = [...(await syncAndWarn(added)), ...(await startProblems(added.map(({ name }) => name)))];
  print([summary, ...outcome.remarks].map((line) => `${visible(line)}\n`).join(''));
  printWarnings([...outcome.warnings, ...warnings]);
  return 0;
}
