import { type Diagnostic, formatDiagnostic, stderrScreen } from '@hookline/core';

/** Writes a diagnostic to stderr. */
export function complain(level: Parameters<typeof formatDiagnostic>[0], diagnostic: Diagnostic): void {
  const screen = stderrScreen();
  screen.write(formatDiagnostic(level, diagnostic, screen.colour));
}

/** Writes each of these to stderr as a `warning:`. */
export function printWarnings(warnings: readonly Diagnostic[]): void {
  for (const warning of warnings) complain('warning', warning);
}
