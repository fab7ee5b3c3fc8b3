import { requireRepository, visible } from '@hookline/core';
import { pendingBackups, restoreBackups } from '@hookline/staged';
import { HooklineCommand, print, printWarnings } from '../frame/index.ts';

export default class Restore extends HooklineCommand {
  static override description =
    `While a hook with \`fix\` runs, the unstaged part of its files is kept in a backup. If that run is killed, the next one puts the work back, and so does this command.

Later edits are never overwritten: the work is merged with them, or else kept in a place that a warning names. The status is 1 if a backup is still waiting afterwards.`;

  static override examples = [{ description: 'after a commit was killed', command: 'hookline restore' }];

  async run(): Promise<number> {
    await this.parse(Restore);
    const repository = await requireRepository();
    const { restored, warnings } = await restoreBackups(repository);
    print(restored.map((path) => `Restored the unstaged changes of ${visible(path)}\n`).join(''));
    printWarnings(warnings);
    if (restored.length === 0 && warnings.length === 0) print('Nothing to restore.\n');
    return pendingBackups(repository).length > 0 ? 1 : 0;
  }
}
