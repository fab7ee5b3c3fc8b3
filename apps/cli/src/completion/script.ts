import { readFileSync } from 'node:fs';
import { quoteForShell } from '@hookline/core';
import { bundled } from '../bundle-folder.ts';
import type { LoadedCommand } from '../frame/command.ts';
import { allCandidates } from './candidates.ts';

/** The shells that have a completion script. */
export const SHELLS = ['bash', 'zsh', 'fish'];

/** The line of a script that is replaced by the candidates. */
const MARKER = /^( *)# One branch for each place .*$/m;

/** The completion script of a shell: its file in `shell/`, with the candidates filled in. */
export function completionScript(shell: string, commands: readonly LoadedCommand[]): string {
  // fish reads this quoting as `sh` does, since the table has no backslash.
  const branches = allCandidates(commands).map(([place, candidates]) => {
    const print = `printf '%s\\t%s\\n' ${candidates.flat().map(quoteForShell).join(' ')}`;
    return shell === 'fish' ? `case ${quoteForShell(place)}; ${print}` : `${quoteForShell(place)}) ${print} ;;`;
  });
  const template = readFileSync(bundled(`completion.${shell}`), 'utf8');
  return template.replace(MARKER, (_, indent: string) => branches.map((branch) => indent + branch).join('\n'));
}
