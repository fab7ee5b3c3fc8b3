import type { HookResult } from '@hookline/executor';
import type { Hook } from '@hookline/model';
import type { Fired } from '../setup/plan.ts';

/** The result of a hook that the `sh` runtime ran or skipped before it handed over. */
export function earlierResult(fired: Fired | undefined, hook: Hook): HookResult | undefined {
  const record = fired?.earlier?.find(({ kind, name }) => kind === hook.kind && name === hook.name);
  // A hook that waits for approval may have the name of an inherited hook that passed. A failure always counts.
  if (hook.skipped === 'unapproved' && record?.status === 0) return undefined;
  return record && { ...record, hook };
}
