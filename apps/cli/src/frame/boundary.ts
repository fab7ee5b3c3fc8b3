import { diagnosticOf, stderrScreen } from '@hookline/core';
import { complain } from './stderr.ts';
import { UsageError } from './usage-error.ts';

/** Git's statuses. */
export const STATUS = { notFound: 1, fatal: 128, usage: 129 } as const;

/** The codes of errors that say only that the thing asked for does not exist. */
const NOT_FOUND: readonly unknown[] = ['unknown-event', 'unknown-hook'];

/** How the command that failed wants its errors reported. */
interface Manner {
  /** What follows a usage error. */
  readonly usage?: string;
  /** `git hook` follows no error with a `hint:` line, so the way out becomes the error's second line. */
  readonly asGit?: boolean;
}

/** The one place where an error becomes a message and an exit status. */
export function report(error: unknown, { usage = '', asGit = false }: Manner = {}): number {
  const diagnostic = diagnosticOf(error);
  if (error instanceof UsageError) {
    complain('error', diagnostic);
    stderrScreen().write(usage && `\n${usage}`);
    return STATUS.usage;
  }
  const notFound = error instanceof Error && 'code' in error && NOT_FOUND.includes(error.code);
  const { message, hint } = diagnostic;
  complain(notFound ? 'error' : 'fatal', asGit && hint ? { message: `${message}\n${hint}` } : diagnostic);
  return notFound ? STATUS.notFound : STATUS.fatal;
}
