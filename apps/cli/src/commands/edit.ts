import { renderHookList } from '@hookline/core';
import { Args, HooklineCommand, scopeFlags, scopeOf, unknownEventFlags } from '../frame/index.ts';
import { editList } from '../manage/edit-list.ts';
import { describeTarget, finishChange } from '../manage/finish-change.ts';

export default class Edit extends HooklineCommand {
  static override usage = '<event> [<scope>] [--allow-unknown-hook-name]';

  static override description =
    `It opens Git's editor on a list like that of \`git rebase -i\`, with the hooks of the scope and of those before it. Move lines to reorder them; deleting a line drops its hook from the event.

  p, pick <name>                    run the hook
  s, disable <name>                 keep the hook, but switch it off
  d, drop <name>                    take the hook off this event
  a, add [--name <name>] <command>  add a hook

The scope is --local unless you name another. An unchanged list, an empty file or an editor that fails changes nothing. Neither does a mistake: the error names its line, and the file in which your text is kept.`;

  static override examples = [
    { description: 'arrange all that runs before a commit here', command: 'hookline edit pre-commit' },
    { description: "arrange the team's hooks", command: 'hookline edit --team pre-push' },
  ];

  static override args = { event: Args.string({ required: true, description: 'the event, such as pre-commit' }) };

  static override flags = { ...scopeFlags, ...unknownEventFlags };

  static override completes = { event: 'events' } as const;

  async run(): Promise<number> {
    const { args, flags } = await this.parse(Edit);
    const options = { scope: scopeOf(flags), allowUnknownEvent: flags['allow-unknown-hook-name'] };
    const outcome = await editList(await renderHookList(args.event, options));
    const done =
      outcome.files.length > 0
        ? `Changed the hooks of ${args.event} in ${describeTarget(outcome)}.`
        : 'Nothing is changed.';
    return finishChange(outcome, done, outcome.added);
  }
}
