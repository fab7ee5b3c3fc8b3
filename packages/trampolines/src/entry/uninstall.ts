import { dirname, join } from 'node:path';
import { formatDiagnostic, visible } from '@hookline/core';
import { readRecord } from '../home/record.ts';
import { uninstallGlobal } from '../install/global.ts';
import { uninstall } from '../install/repository.ts';

/** Uninstalls on behalf of the `uninstall.sh` in the folder `home`. Returns the text to print. */
export async function uninstallHome(home: string): Promise<string> {
  const above = dirname(home);
  const { folder, notes, warnings } =
    readRecord(join(home, 'install.ini'))?.mode === 'global'
      ? await uninstallGlobal({ env: { ...process.env, XDG_STATE_HOME: above } })
      : await uninstall({ cwd: above, env: { ...process.env, GIT_DIR: above } });
  const lines = [`Removed the trampolines from ${folder}`, ...notes].map((line) => `${visible(line)}\n`);
  return [...lines, ...warnings.map((warning) => formatDiagnostic('warning', warning))].join('');
}
