import { runInstaller } from '@hookline/installer';
import { HooklineCommand } from '../frame/index.ts';
import { installFlags } from '../install/flags.ts';
import Install from './install.ts';

export default class Uninstall extends HooklineCommand {
  static override usage =
    '[<repo>...] [--scan <dir>] [--recurse-submodules] [--global | --template] [--if-repo] [--dry-run]';

  static override description =
    'Scripts that were set aside go back to their places. The hooks in config stay, so Git 2.54 and later still runs those in its own form.';

  static override examples = [
    { description: 'this repository', command: 'hookline uninstall' },
    { description: 'see what undoing a global install would change', command: 'hookline uninstall --global --dry-run' },
  ];

  static override args = Install.args;
  static override flags = installFlags('uninstall');
  static override completes = Install.completes;

  async run(): Promise<number> {
    const { args, flags } = await this.parse(Uninstall);
    return runInstaller({ uninstall: true, repositories: args.repo ?? [], flags });
  }
}
