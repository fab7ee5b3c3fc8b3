import { readFileSync } from 'node:fs';
import { quoteForShell } from '@hookline/core';
import { bundled } from '../bundle-folder.ts';
import type { Described } from '../frame/command.ts';
import { allOffers } from './offers.ts';

/** The shells that have a completion script. */
export const SHELLS = ['bash', 'zsh', 'fish'];

/** The line of a script that the offers replace. */
const MARKER = /^( *)# One branch for each place .*$/m;

/** The completion script of a shell: its file in `shell/`, with the offers filled in. */
export function completionScript(shell: string, commands: readonly Described[]): string {
  // fish reads this quoting as `sh` does, since the table has no backslash.
  const branches = allOffers(commands).map(([place, offers]) => {
    const print = `printf '%s\\t%s\\n' ${offers.flat().map(quoteForShell).join(' ')}`;
    return shell === 'fish' ? `case ${quoteForShell(place)}; ${print}` : `${quoteForShell(place)}) ${print} ;;`;
  });
  const template = readFileSync(bundled(`completion.${shell}`), 'utf8');
  return template.replace(MARKER, (_, indent: string) => branches.map((branch) => indent + branch).join('\n'));
}
