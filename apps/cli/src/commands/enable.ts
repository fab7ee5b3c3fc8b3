import { enableHook } from '@hookline/core';
import { HooklineCommand, hookNameArgs, scopeFlags, scopeOf } from '../frame/index.ts';
import { describeTarget, finishChange } from '../manage/finish-change.ts';

export default class Enable extends HooklineCommand {
  static override usage = '<name> [<scope>]';

  static override description =
    'It undoes `hookline disable`, and in a repository it also switches on a hook that your own config has switched off. The scope is --local unless you name another. It approves nothing: that is `hookline trust`.';

  static override examples = [
    { description: 'run a hook in this repository again', command: 'hookline enable scan' },
    { description: 'run it in every repository again', command: 'hookline enable --global scan' },
  ];

  static override args = hookNameArgs;
  static override flags = scopeFlags;
  static override completes = { name: 'hooks' } as const;

  async run(): Promise<number> {
    const { args, flags } = await this.parse(Enable);
    const outcome = await enableHook(args.name, { scope: scopeOf(flags) });
    const done = outcome.files.length > 0 ? `Enabled '${outcome.name}' in` : `'${outcome.name}' is already enabled for`;
    return finishChange(outcome, `${done} ${describeTarget(outcome)}.`);
  }
}
