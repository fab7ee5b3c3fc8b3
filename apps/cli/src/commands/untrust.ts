import { untrustHooks } from '@hookline/core';
import { syncTrampolines } from '@hookline/trampolines';
import { HooklineCommand, print, printWarnings } from '../frame/index.ts';

export default class Untrust extends HooklineCommand {
  static override description =
    'The team hooks then wait for `hookline trust` again. To switch off a single one, use `hookline disable`.';

  static override examples = [
    { description: "stop running this repository's team hooks", command: 'hookline untrust' },
  ];

  async run(): Promise<number> {
    await this.parse(Untrust);
    const withdrew = await untrustHooks();
    print(withdrew ? 'Withdrew every approval in this repository.\n' : 'Nothing is approved in this repository.\n');
    if (withdrew) printWarnings((await syncTrampolines()).warnings);
    return 0;
  }
}
