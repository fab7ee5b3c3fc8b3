import { pendingIn } from '@hookline/core/internal';
import { pendingBackups } from '@hookline/staged';
import { type Finding, finding, listed } from '../finding.ts';
import type { Survey } from '../survey.ts';

/** The names that wait for approval, and the folders of the backups that wait to be restored. */
export const waitingIn = ({ setup }: Survey): { approvals: string[]; backups: string[] } => ({
  approvals: [...new Set(pendingIn(setup).map(({ name }) => name))],
  backups: setup.repository ? pendingBackups(setup.repository).map(({ folder }) => folder) : [],
});

/** To switch a team hook off is the way to decline it. */
function isDeclined({ hookStates }: Survey, name: string): boolean {
  const own = hookStates.filter(({ hook }) => hook.name === name);
  return name.startsWith('team/') && own.length > 0 && own.every(({ hook }) => hook.skipped === 'disabled');
}

/** What waits for the user. */
export function checkApprovals(survey: Survey): Finding[] {
  const { approvals: names, backups } = waitingIn(survey);
  const approvals = names.filter((name) => !isDeclined(survey, name));
  const message = `${listed(approvals)} ${approvals.length === 1 ? 'waits' : 'wait'} for your approval`;
  return [
    ...(approvals.length > 0 ? [finding('approval-waiting', message, 'run `hookline trust`')] : []),
    ...backups.map((folder) =>
      finding('backup-waiting', `a run was killed, and unstaged work waits in ${folder}`, 'run `hookline restore`'),
    ),
  ];
}
