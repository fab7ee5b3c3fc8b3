import { getStatus, type HookStatus } from '@hookline/doctor';
import { Flags, HooklineCommand, printAdvice, printJson } from '../frame/index.ts';
import { showStatus } from '../health/show-status.ts';
import { hookJson } from '../listing/formats.ts';

export default class Status extends HooklineCommand {
  static override usage = '[--json]';

  static override description =
    `Says whether and how hookline is installed, and lists each event's hooks in run order: name, scope, file and command, and the reason for any that will not run. Unlike \`hookline list\`, it answers for an event that this Git fires, so it knows of missing trampolines and of the hooks that Git runs itself.

It also works with broken config and outside a repository. The status is always 0.`;

  static override examples = [
    { description: 'what runs in this repository', command: 'hookline status' },
    { description: 'the same, for a script', command: 'hookline status --json' },
  ];

  static override flags = { json: Flags.boolean({ description: 'print it as JSON' }) };

  async run(): Promise<number> {
    const { flags } = await this.parse(Status);
    const status = await getStatus();
    const asJson = ({ hook, ...state }: HookStatus): unknown => ({ ...hookJson(hook), ...state });
    const events = status.events.map(({ event, hooks }) => ({ event, hooks: hooks.map(asJson) }));
    if (flags.json) printJson({ ...status, events });
    else printAdvice(showStatus(status, process.env.HOME));
    return 0;
  }
}
