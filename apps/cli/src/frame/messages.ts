import { asUserStartsIt, type Diagnostic, formatDiagnostic, stderrScreen } from '@hookline/core';
import { print } from './stdout.ts';

/** Writes a diagnostic to stderr. */
export function printDiagnostic(level: Parameters<typeof formatDiagnostic>[0], diagnostic: Diagnostic): void {
  const screen = stderrScreen();
  screen.write(formatDiagnostic(level, diagnostic, screen.colour));
}

/** Writes each of these to stderr as a `warning:`. */
export function printWarnings(warnings: readonly Diagnostic[]): void {
  for (const warning of warnings) printDiagnostic('warning', warning);
}

/** Prints a report, with `hookline` in backticks replaced by the way this user starts it, such as `npx hookline`. */
export const printAdvice = (text: string): void => print(asUserStartsIt(text));
