import { updateSets } from '@hookline/core';
import { Args, HooklineCommand, printAdvice } from '../frame/index.ts';
import { setFlags, takeSets } from '../manage/take-sets.ts';

export default class Update extends HooklineCommand {
  static override usage = '[<name>...] [--ref <ref>] [--global] [--dry-run] [--yes]';

  static override description =
    `Fetches the present commit of each named set, or of every set. It shows the old and the new commit, the hooks that are added, changed and gone, and the changed scripts, and asks. Either every set changes or none does.

It refuses a tag that has moved, and never overwrites an edit of the copied files. With --dry-run the status is 1 if there is something to take, 0 if there is not, and 128 on an error.`;

  static override examples = [
    { description: 'update every set of this project', command: 'hookline update' },
    { description: 'move one set to a new release', command: 'hookline update acme --ref v2' },
  ];

  static override args = { name: Args.string({ multiple: true, description: 'the sets; by default all' }) };
  static override flags = setFlags;
  static override completes = { name: 'sets' } as const;

  async run(): Promise<number> {
    const { flags, argv } = await this.parse(Update);
    const { outcome, status } = await takeSets(flags, (options) => updateSets(argv.map(String), options));
    if (outcome.changes.length + outcome.current.length === 0) {
      printAdvice(
        `${flags.global ? 'You use no global set' : 'This repository uses no set'}. \`hookline use\` adds one.\n`,
      );
    }
    return flags['dry-run'] && outcome.changes.length > 0 ? 1 : status;
  }
}
