import { COMMANDS, GROUPS } from '../table.ts';
import { columns } from './layout.ts';

/** What hookline is, in one line. */
export const TAGLINE = 'Git hooks declared in Git config, on any Git version';

/** From nothing to a running hook. */
export const FIRST_STEPS: readonly string[] = [
  'hookline install',
  "hookline add 'npm test' pre-push",
  'hookline status',
];

/** The text of `hookline --help`. */
export function overview(): string {
  const groups = GROUPS.map((group) => {
    const members = [...COMMANDS].filter(([, entry]) => entry.group === group);
    const rows = members.map(([name, { summary }]) => [name, summary] as const);
    return `${group}:\n${columns(rows, 10)}`;
  });
  return [
    'usage: hookline <command> [<options>]\n   or: hookline --version\n',
    `${TAGLINE}.\n`,
    ...groups,
    `Examples:\n${FIRST_STEPS.map((line) => `  ${line}\n`).join('')}`,
    '`hookline <command> --help` explains one command. `git hookline` works as well.\n',
  ].join('\n');
}
