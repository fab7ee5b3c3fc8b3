import { diagnosticOf, stderrScreen } from '@hookline/core';
import { errorCode } from '@hookline/git';
import { printDiagnostic } from './messages.ts';
import { UsageError } from './usage-error.ts';

/** Git's statuses. */
export const STATUS = { notFound: 1, fatal: 128, usage: 129 } as const;

/** Error codes that exit with 1. */
const NOT_FOUND: readonly unknown[] = ['unknown-event', 'unknown-hook'];

interface ErrorStyle {
  /** What follows a usage error. */
  readonly usage?: string;
  /** Like `git hook`, print the hint as a second line without `hint:`. */
  readonly asGit?: boolean;
}

/** The one place where an error becomes a message and an exit status. */
export function report(error: unknown, { usage = '', asGit = false }: ErrorStyle = {}): number {
  const diagnostic = diagnosticOf(error);
  if (error instanceof UsageError) {
    printDiagnostic('error', diagnostic);
    stderrScreen().write(usage && `\n${usage}`);
    return STATUS.usage;
  }
  const notFound = NOT_FOUND.includes(errorCode(error));
  const { message, hint } = diagnostic;
  printDiagnostic(notFound ? 'error' : 'fatal', asGit && hint ? { message: `${message}\n${hint}` } : diagnostic);
  return notFound ? STATUS.notFound : STATUS.fatal;
}
