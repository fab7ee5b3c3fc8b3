import { pendingIn } from '@hookline/core/internal';
import { pendingBackups } from '@hookline/staged';
import { type Finding, finding, listed } from '../finding.ts';
import type { SetupFacts } from '../inspect.ts';

/** The names that wait for approval, and the folders of the backups that wait to be restored. */
export const findPending = ({ setup }: SetupFacts): { approvals: string[]; backups: string[] } => ({
  approvals: [...new Set(pendingIn(setup).map(({ name }) => name))],
  backups: setup.repository ? pendingBackups(setup.repository).map(({ folder }) => folder) : [],
});

/** Disabling a team hook declines it. */
function isDeclined({ hookStates }: SetupFacts, name: string): boolean {
  const own = hookStates.filter(({ hook }) => hook.name === name);
  return name.startsWith('team/') && own.length > 0 && own.every(({ hook }) => hook.skipped === 'disabled');
}

/** Pending approvals and backups. */
export function checkApprovals(facts: SetupFacts): Finding[] {
  const { approvals: names, backups } = findPending(facts);
  const approvals = names.filter((name) => !isDeclined(facts, name));
  const message = `${listed(approvals)} ${approvals.length === 1 ? 'waits' : 'wait'} for your approval`;
  return [
    ...(approvals.length > 0 ? [finding('approval-waiting', message, 'run `hookline trust`')] : []),
    ...backups.map((folder) =>
      finding('backup-waiting', `a run was killed, and unstaged work waits in ${folder}`, 'run `hookline restore`'),
    ),
  ];
}
