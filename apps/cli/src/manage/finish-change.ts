import { type Added, type Diagnostic, diagnosticOf, type Outcome, visible } from '@hookline/core';
import { startProblems } from '@hookline/doctor';
import { findRepository, requireGit, runsConfigHooks } from '@hookline/git';
import { EVENTS } from '@hookline/model';
import { syncTrampolines } from '@hookline/trampolines';
import { print, printWarnings } from '../frame/index.ts';

/** Where a change went, for the end of a sentence. */
export const whereIn = ({ scope, files }: Outcome): string =>
  `the ${scope} config${files.length > 0 ? ` (${files.join(', ')})` : ''}`;

async function unreached(hooks: readonly Added[], covered: readonly string[]): Promise<Diagnostic[]> {
  const lacks = (event: string): boolean => EVENTS.has(event) && !covered.includes(event);
  const stranded = hooks.filter(({ events }) => events.some(lacks));
  const context = { cwd: process.cwd(), env: process.env };
  if (stranded.length === 0 || !(await findRepository(context))) return [];
  const isNewGit = runsConfigHooks(await requireGit(context));
  return stranded.map(({ name, kind, events }) => {
    const problem = `this repository has no trampoline for ${events.filter(lacks).join(', ')}`;
    const gitRunsIt = isNewGit && kind === 'git' && events.every((event) => EVENTS.get(event)?.stdin !== 'protocol');
    return gitRunsIt
      ? {
          message: `${problem}: this Git runs '${name}' itself, but one before 2.54 will not`,
          hint: 'for those, run `hookline install`',
        }
      : { message: `${problem}, so '${name}' will not run`, hint: 'run `hookline install`' };
  });
}

/** The config is saved by now, so a failure here must not read as if it were not. */
async function keepInStep(added: readonly Added[]): Promise<Diagnostic[]> {
  try {
    const { covered, warnings } = await syncTrampolines();
    return [...warnings, ...(await unreached(added, covered))];
  } catch (error) {
    const { message, hint = 'run `hookline doctor`' } = diagnosticOf(error);
    return [{ message: `the trampolines were not brought in step: ${message}`, hint }];
  }
}

/** How every command that changes config ends: it brings the trampolines in step, and says what was done. */
export async function finishChange(outcome: Outcome, summary: string, added: readonly Added[] = []): Promise<number> {
  const warnings = [...(await keepInStep(added)), ...(await startProblems(added.map(({ name }) => name)))];
  print([summary, ...outcome.remarks].map((line) => `${visible(line)}\n`).join(''));
  printWarnings([...outcome.warnings, ...warnings]);
  return 0;
}
