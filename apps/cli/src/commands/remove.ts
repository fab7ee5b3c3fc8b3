import { removeHook } from '@hookline/core';
import { HooklineCommand, hookNameArgs, scopeFlags, scopeOf } from '../frame/index.ts';
import { describeTarget, finishChange } from '../manage/finish-change.ts';

export default class Remove extends HooklineCommand {
  static override usage = '<name> [<scope>]';

  static override description =
    'It takes all that the scope says about the hook out of its file. The scope is --local unless you name another; if the hook is defined in a different one, nothing is changed and the error names it. To be rid of a global or team hook in one repository, use `hookline disable`.';

  static override examples = [
    { description: "remove one of this repository's hooks", command: 'hookline remove lint' },
    { description: 'remove a hook from your own config', command: 'hookline remove --global scan' },
  ];

  static override args = hookNameArgs;
  static override flags = scopeFlags;
  static override completes = { name: 'hooks' } as const;

  async run(): Promise<number> {
    const { args, flags } = await this.parse(Remove);
    const outcome = await removeHook(args.name, { scope: scopeOf(flags) });
    return finishChange(outcome, `Removed '${outcome.name}' from ${describeTarget(outcome)}.`);
  }
}
