import { disableHook } from '@hookline/core';
import { HooklineCommand, hookNameArgs, scopeFlags, scopeOf } from '../frame/index.ts';
import { describeTarget, finishChange } from '../manage/finish-change.ts';

export default class Disable extends HooklineCommand {
  static override usage = '<name> [<scope>]';

  static override description =
    'The scope is --local unless you name another, so a global or team hook is switched off in this repository alone, and for you alone. To skip a hook just once, set HOOKLINE_SKIP=<name>.';

  static override examples = [
    { description: 'do without a global hook in this repository', command: 'hookline disable scan' },
    { description: 'do without a team hook', command: 'hookline disable team/test' },
  ];

  static override args = hookNameArgs;
  static override flags = scopeFlags;
  static override completes = { name: 'hooks' } as const;

  async run(): Promise<number> {
    const { args, flags } = await this.parse(Disable);
    const outcome = await disableHook(args.name, { scope: scopeOf(flags) });
    const done =
      outcome.files.length > 0 ? `Disabled '${outcome.name}' in` : `'${outcome.name}' is already disabled for`;
    return finishChange(outcome, `${done} ${describeTarget(outcome)}.`);
  }
}
