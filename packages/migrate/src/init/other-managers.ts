import { HooklineError, type Place } from '@hookline/core';
import { migrate } from '../migrate.ts';

/**
 * Throws if the project has another manager's set-up that was not migrated, since its tools would run twice.
 * Hooks-directory scripts are no obstacle: they go on running beside the new hooks.
 */
export async function refuseOtherManagers(place: Place): Promise<void> {
  const { hooks, leftovers } = await migrate({ ...place, dryRun: true });
  const managed = hooks.filter(({ found }) => found.tool !== 'scripts');
  const unconverted = managed.filter(({ isNew }) => isNew).map(({ found }) => found);
  // After a migration, leftovers are expected and do not stop `init`.
  const unread = leftovers
    .filter(({ tool }) => tool !== 'scripts')
    .map(({ tool, what, file }) => ({ tool: tool === 'other' ? what : tool, file }));
  const [other] = managed.length > 0 ? unconverted : unread;
  if (!other) return;
  throw new HooklineError(
    'bad-argument',
    `this project has hooks for ${other.tool} (${other.file}), so nothing was set up`,
    managed.length > 0
      ? 'run `hookline migrate` to take them over; `hookline init` then adds the tools that have no hook'
      : `\`hookline migrate\` says why it cannot take them over; to start afresh, remove ${other.tool} and its config`,
  );
}
