import { moveHook } from '@hookline/core';
import { Args, Flags, HooklineCommand, scopeFlags, scopeOf, UsageError } from '../frame/index.ts';
import { describeTarget, finishChange } from '../manage/finish-change.ts';

export default class Move extends HooklineCommand {
  static override usage = '<name> (--before | --after) <other> [<scope>]';

  static override description =
    `It puts the hook right next to the other on every event that the two share, and leaves all other order as it is. The scope is --local unless you name another, and from there global and team hooks can be moved too, for this repository alone.

Hooks in Git's form always run before hookcmds, so one of this repository's that has to run later becomes a hookcmd. If the order cannot be had, nothing is changed and the error says why.`;

  static override examples = [
    { description: 'format before linting', command: 'hookline move format --before lint' },
    { description: 'reorder two hooks for the whole team', command: 'hookline move --team test --after build' },
  ];

  static override args = { name: Args.string({ required: true, description: 'the hook to move' }) };

  static override flags = {
    before: Flags.string({ helpValue: '<other>', description: 'run it right before this hook', exclusive: ['after'] }),
    after: Flags.string({ helpValue: '<other>', description: 'run it right after this hook', exclusive: ['before'] }),
    ...scopeFlags,
  };

  static override completes = { name: 'hooks', before: 'hooks', after: 'hooks' } as const;

  async run(): Promise<number> {
    const { args, flags } = await this.parse(Move);
    const other = flags.before ?? flags.after;
    if (other === undefined) throw new UsageError('missing --before <other> or --after <other>');
    const position = flags.before === undefined ? { after: other } : { before: other };
    const outcome = await moveHook(args.name, position, { scope: scopeOf(flags) });
    const orders = [...outcome.orders].map(([event, names]) => `${event}: ${names.join(', ')}`);
    const done =
      outcome.files.length > 0
        ? `Moved '${outcome.name}' in ${describeTarget(outcome)}.`
        : `'${outcome.name}' is already there.`;
    return finishChange({ ...outcome, remarks: [...outcome.remarks, ...orders] }, done);
  }
}
