import type { Diagnostic } from '@hookline/model';
import { pendingBackups, restoreBackups } from '@hookline/staged';
import type { Setup } from '../setup/setup.ts';
import { listOf } from '../text/lists.ts';

/** Brings back the unstaged work that a killed run had set aside. */
export async function restoreAfterKill({ repository }: Setup, warn: (warning: Diagnostic) => void): Promise<void> {
  if (!repository || pendingBackups(repository).length === 0) return;
  const { restored, warnings } = await restoreBackups(repository);
  if (restored.length > 0)
    warn({ message: `an earlier run was killed; brought back the unstaged changes of ${listOf(restored)}` });
  warnings.forEach(warn);
}
