import { runInstaller } from '@hookline/installer';
import { Args, HooklineCommand } from '../frame/index.ts';
import { installFlags } from '../install/flags.ts';

export default class Install extends HooklineCommand {
  static override usage =
    '[<repo>...] [--scan <dir>] [--recurse-submodules] [--global | --template] [--lean] [--trust] [--if-repo] [--dry-run]';

  static override description =
    `A trampoline is a small sh script in the hooks directory, through which any Git from 2.32 on runs the hooks in its config. A script that was there is set aside unchanged, and runs last. Hooks added later need no new install, except after --lean when they are added with plain \`git config\`.

To cover all your repositories, prefer --template with --scan. --global reaches them in one step, but its trampolines start on more Git commands, lefthook and prek refuse to install under it, and a repository with its own core.hooksPath still needs its own install.

With several repositories the status is 1 if any of them failed.`;

  static override examples = [
    { description: 'this repository', command: 'hookline install' },
    {
      description: 'every repository under ~/src, and every new clone',
      command: 'hookline install --template --scan ~/src',
    },
    { description: 'as the "prepare" script of a package.json', command: 'hookline install --if-repo' },
  ];

  static override args = { repo: Args.string({ description: 'a repository; by default this one', multiple: true }) };
  static override flags = installFlags('install');
  static override completes = { repo: 'folders', scan: 'folders' } as const;

  async run(): Promise<number> {
    const { args, flags } = await this.parse(Install);
    return runInstaller({ uninstall: false, repositories: args.repo ?? [], flags });
  }
}
