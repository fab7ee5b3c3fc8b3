import { removeSet, useSet, visible } from '@hookline/core';
import { Args, Flags, HooklineCommand, print, printWarnings, UsageError } from '../frame/index.ts';
import { syncAndWarn } from '../manage/finish-change.ts';
import { setFlags, takeSets } from '../manage/take-sets.ts';

export default class Use extends HooklineCommand {
  static override usage = [
    '<git-url or folder> [--ref <ref>] [--name <name>] [--global] [--dry-run] [--yes]',
    '--remove <name> [--global]',
  ];

  static override description =
    `A set is a repository with a hookset.gitconfig at its top, in the form of a team file, and the files that its hooks need in hookset/. This fetches it, shows its hooks and files, and asks. Then it copies the two into .hookline/sets/<name>/ and records the commit in .hookline.gitconfig. Commit both: no clone or CI job needs the network after that.

It follows the remote's HEAD unless you give --ref, and runs none of the set's code. With no terminal and no --yes, nothing is changed, and the status is 1.`;

  static override examples = [
    {
      description: 'give this project the hooks of your organisation',
      command: 'hookline use https://git.example.com/acme/hooks.git --name acme',
    },
    { description: 'use a set of your own everywhere', command: 'hookline use --global ~/my-hooks' },
  ];

  static override args = { source: Args.string({ description: 'the URL or folder of the Git repository' }) };

  static override flags = {
    name: Flags.string({
      helpValue: '<name>',
      description: 'the name of the set; by default the last part of the URL',
    }),
    remove: Flags.string({ helpValue: '<name>', description: 'stop using this set', exclusive: ['name', 'ref'] }),
    ...setFlags,
  };

  static override completes = { source: 'folders', remove: 'sets' } as const;

  async run(): Promise<number> {
    const {
      args: { source },
      flags,
    } = await this.parse(Use);
    if (flags.remove === undefined) {
      if (source === undefined) throw new UsageError('missing <git-url or folder>');
      return (await takeSets(flags, (options) => useSet(source, { ...options, name: flags.name }))).status;
    }
    if (source !== undefined) throw new UsageError('--remove takes the name of a set, and no URL');
    const dryRun = flags['dry-run'];
    const { remarks, warnings } = await removeSet(flags.remove, { global: flags.global, dryRun });
    const lines = dryRun
      ? [`Would remove the set '${flags.remove}'.`]
      : [`Removed the set '${flags.remove}'.`, ...remarks];
    print(lines.map((line) => `${visible(line)}\n`).join(''));
    printWarnings(dryRun ? warnings : [...warnings, ...(await syncAndWarn([]))]);
    return 0;
  }
}
