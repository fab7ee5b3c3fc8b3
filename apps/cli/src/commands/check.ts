import { checkFlags, pathArgs } from '../check/flags.ts';
import { runCheck } from '../check/run-check.ts';
import { Flags, HooklineCommand } from '../frame/index.ts';

const { all, from, ...otherFlags } = checkFlags;

export default class Check extends HooklineCommand {
  static override usage =
    '[--all | --from <ref> [--to <ref>] | <path>...] [--event <event>] [--only <name>] [--branch <name>] [--trust] [--json]';

  static override description =
    `It runs the configured hooks of pre-commit, and needs no install. By default the files are those that differ from HEAD on disk, untracked ones included. Hooks run in a copy, so the work tree and the index stay as they are. A \`fix\` hook that would change a file fails, and the diff is shown.

The status is 1 if a hook fails, is broken or waits for approval, or if the event has no hook. It is 0 if no file matches.`;

  static override examples = [
    { description: 'check what you have changed', command: 'hookline check' },
    { description: 'check a pull request in CI', command: 'hookline check --trust --from origin/main' },
    {
      description: 'check the messages of its commits',
      command: 'hookline check --event commit-msg --from origin/main',
    },
    { description: 'run one hook on one folder', command: 'hookline check --only lint src' },
  ];

  static override args = pathArgs;

  static override flags = {
    all,
    from,
    to: Flags.string({ helpValue: '<ref>', description: 'with --from: check this commit, and not what is on disk' }),
    event: Flags.string({ helpValue: '<event>', description: 'run the hooks of this event; commit-msg needs --from' }),
    ...otherFlags,
  };

  static override completes = { path: 'files', event: 'events', only: 'hooks' } as const;

  async run(): Promise<number> {
    const { argv, flags } = await this.parse(Check);
    return runCheck('check', { ...flags, paths: argv.map(String) });
  }
}
