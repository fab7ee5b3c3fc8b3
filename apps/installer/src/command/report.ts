import { asUserStartsIt, counted, diagnosticOf, formatDiagnostic, type Screen, visible } from '@hookline/core';
import type { Outcome, RepositoryResult } from '@hookline/trampolines';

/** The kind of run, and where its output goes. */
export interface Reporting {
  readonly uninstall: boolean;
  readonly dryRun: boolean;
  readonly print: (line: string) => void;
  readonly screen: Screen;
}

function summary({ folder, events, changes, warnings }: Outcome, { uninstall }: Reporting): string | undefined {
  if (uninstall)
    return changes.length > 0
      ? `Removed the trampolines from ${folder}`
      : 'Nothing to remove: hookline is not installed there';
  if (events.length === 0)
    return warnings.length > 0
      ? undefined
      : 'No event has a hook yet, so no trampoline is needed; `hookline add` installs one';
  const what = `${events.length > 4 ? counted(events.length, 'event') : events.join(', ')} in ${folder}`;
  return changes.length > 0 ? `Installed trampolines for ${what}` : `Already installed for ${what}`;
}

function printWarnings({ warnings }: Outcome, { screen }: Reporting): void {
  for (const warning of warnings) screen.write(formatDiagnostic('warning', warning, screen.colour));
}

/** Prints one outcome in full. */
export function printOutcome(outcome: Outcome, reporting: Reporting): void {
  const planned = reporting.dryRun && outcome.changes.length > 0;
  const lines = planned
    ? outcome.changes.map((change) => `Would ${change}`)
    : [summary(outcome, reporting), ...(outcome.changes.length > 0 ? outcome.notes : [])];
  for (const line of lines) if (line !== undefined) reporting.print(visible(line));
  printWarnings(outcome, reporting);
}

/** Prints one repository: in full if it is the only one, else as one line. */
export function printResult(result: RepositoryResult, reporting: Reporting, position?: string): void {
  const { print, screen, uninstall, dryRun } = reporting;
  if ('error' in result) {
    print(`${position} failed: ${visible(result.path)}`);
    return;
  }
  const { outcome, approved, pending } = result;
  if (position === undefined || (dryRun && outcome.changes.length > 0)) printOutcome(outcome, reporting);
  else {
    print(
      `${position} ${outcome.changes.length === 0 ? 'unchanged' : uninstall ? 'uninstalled' : 'installed'}: ${visible(result.path)}`,
    );
    printWarnings(outcome, reporting);
  }
  if (approved.length > 0) print(`${dryRun ? 'Would approve' : 'Approved'} ${visible(approved.join(', '))}`);
  if (pending.length > 0)
    screen.write(
      `hint: ${counted(pending.length, 'hook waits', 'hooks wait')} for your approval in ${visible(result.path)}: see ${asUserStartsIt('`hookline trust`')}\n`,
    );
}

/** Ends a run over many repositories with the count and the failures. */
export function printTotals(
  results: readonly RepositoryResult[],
  { print, screen, uninstall, dryRun }: Reporting,
): void {
  const failures = results.flatMap((result) => ('error' in result ? [result] : []));
  const changed = results.filter((result) => 'outcome' in result && result.outcome.changes.length > 0).length;
  const verb = `${dryRun ? 'would be ' : ''}${uninstall ? 'uninstalled' : 'installed'}`;
  const parts = [
    `${changed} ${verb}`,
    `${results.length - changed - failures.length} unchanged`,
    `${failures.length} failed`,
  ];
  print(`${counted(results.length, 'repository', 'repositories')}: ${parts.join(', ')}`);
  for (const { path, error } of failures) {
    const { message, hint } = diagnosticOf(error);
    screen.write(formatDiagnostic('error', { message: `${path}: ${message}`, hint }, screen.colour));
  }
}
