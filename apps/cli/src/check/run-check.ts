import { type CheckedHook, type CheckOptions, type CheckResult, checkAndReport } from '@hookline/core';
import { SKIP_REASONS } from '@hookline/model';
import { print, UsageError } from '../frame/index.ts';

function hookAsJson(result: CheckedHook): object {
  const { hook, outcome, status, skipped, problem, milliseconds, changed, fixed = [], isFixable, commits } = result;
  const failure = problem ?? (isFixable ? 'would change files' : `exit ${status}`);
  return {
    name: hook.name,
    outcome: outcome === 'passed' && fixed.length > 0 ? 'fixed' : outcome,
    status,
    ignored: status !== 0 && hook.error === 'ignore',
    skipped: skipped ?? null,
    reason: skipped ? SKIP_REASONS[skipped] : status === 0 ? null : failure,
    milliseconds,
    changed,
    commits,
    findings: result.findings,
  };
}

function asJson({ event, status, fileCount, commitCount, results, errors, warnings }: CheckResult): string {
  const value = { event, status, fileCount, commitCount, hooks: results.map(hookAsJson), errors, warnings };
  // GitHub's runner takes `##[` for a command, also inside a string.
  return `${JSON.stringify(value, undefined, 2).replaceAll('##[', '##\\u005b')}\n`;
}

/** Runs `check` or `fix`, and returns the exit status. */
export async function runCheck(mode: 'check' | 'fix', flags: CheckOptions & { json: boolean }): Promise<number> {
  const { json, ...options } = flags;
  const { all, from, to, paths = [] } = options;
  if (paths.length > 0 && (all || from !== undefined)) {
    const flag = all ? '--all' : '--from';
    throw new UsageError(`${flag} and paths cannot be used together`, 'choose the files in one way');
  }
  if (to !== undefined && from === undefined) throw new UsageError('--to needs --from');
  const result = await checkAndReport(mode, options);
  // A shell stops its script or loop only if its child died of the signal.
  if (result.endedBy) process.kill(process.pid, result.endedBy);
  else if (json) print(asJson(result));
  return result.status;
}
