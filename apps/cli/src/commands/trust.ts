import { isatty } from 'node:tty';
import { askOnTerminal, listPending, trustHooks, visible } from '@hookline/core';
import { syncTrampolines } from '@hookline/trampolines';
import { Flags, HooklineCommand, print, printDiagnostic, printWarnings } from '../frame/index.ts';
import { showPending } from '../trust/show.ts';

export default class Trust extends HooklineCommand {
  static override usage = '[--yes]';

  static override description =
    `Nothing in .hookline.gitconfig runs before you approve it. This gives each new or changed hook one line, with its events, files and command, and then its other keys, with - and + before those that changed. It warns of mistakes, and asks. Under \`hook.localHooks = trusted\` it does the same for the repository's own config and hooks directory.

An approval is for one hook's whole definition in this repository, and is remembered across branches. It covers the command, not the files that the command goes on to run, except for the hookset/ folder of a shared set. The status is 1 if something is left waiting.`;

  static override examples = [
    { description: 'read the waiting hooks and decide', command: 'hookline trust' },
    { description: 'approve them from a script', command: 'hookline trust --yes' },
  ];

  static override flags = { yes: Flags.boolean({ char: 'y', description: 'approve without asking' }) };

  async run(): Promise<number> {
    const { flags } = await this.parse(Trust);
    const { pending, warnings } = await listPending();
    print(pending.length === 0 ? 'Nothing is waiting for approval.\n' : showPending(pending));
    printWarnings(warnings);
    if (pending.length === 0) return 0;
    const question = `Let ${pending.length === 1 ? 'this' : `these ${pending.length}`} run in this repository?`;
    const answer = flags.yes || (isatty(0) ? await askOnTerminal(question) : undefined);
    if (answer === undefined) {
      const hint = 'run `hookline trust` in a terminal, or pass --yes';
      printDiagnostic('error', { message: 'nothing was approved: there is no terminal to ask on', hint });
    } else if (!answer) print('Nothing was approved.\n');
    if (!answer) return 1;
    await trustHooks(pending);
    print(`Approved ${visible(pending.map(({ name }) => name).join(', '))}.\n`);
    printWarnings((await syncTrampolines()).warnings);
    return 0;
  }
}
