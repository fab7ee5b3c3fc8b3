import { ConfigError } from '@hookline/config';
import type { Place } from '@hookline/core';
import { GitError } from '@hookline/git';
import type { Outcome } from '@hookline/trampolines';
import { InstallError, install, installGlobal } from '@hookline/trampolines';
import { diagnose, findingsIn } from './diagnose.ts';
import type { Finding } from './finding.ts';
import { inspect } from './inspect.ts';
import type { Installation } from './installation.ts';

type Changes = Pick<Outcome, 'changes' | 'notes' | 'warnings'>;

/** What {@link repair} did, and what is left. */
export interface Repair extends Changes {
  readonly fixed: readonly Finding[];
  readonly findings: readonly Finding[];
}

const NOTHING: Changes = { changes: [], notes: [], warnings: [] };

async function reinstall({ cwd, env }: Place, { layout, lean }: Installation): Promise<Changes> {
  try {
    const { changes, notes, warnings } = await (layout.mode === 'global'
      ? installGlobal({ cwd, env })
      : install({ cwd, env, lean }));
    // The notes of a global install were shown the first time.
    return { changes, notes: layout.mode === 'global' ? [] : notes, warnings };
  } catch (error) {
    if (!(error instanceof InstallError || error instanceof ConfigError)) throw error;
    return { ...NOTHING, warnings: [{ message: error.message, hint: error.hint }] };
  }
}

/**
 * Makes the safe fixes, all of which come down to making the same install again. It approves nothing, and changes
 * neither the mode nor the text of a script.
 */
export async function repair(place: Place = {}): Promise<Repair> {
  const facts = await inspect(place);
  const before = findingsIn(facts);
  const fixable = before.filter((one) => one.fixable);
  if (facts instanceof GitError || !facts.installation || fixable.length === 0) {
    return { fixed: [], ...NOTHING, findings: before };
  }
  const done = await reinstall(place, facts.installation);
  const findings = await diagnose(place);
  return { fixed: fixable.filter(({ code }) => !findings.some((left) => left.code === code)), ...done, findings };
}
