import type { CommandClass } from '../frame/command.ts';
import { asSentence, formsOf, isLiteral, paragraphsOf, rowsOf } from './describe.ts';
import { columns, wrap } from './layout.ts';

const usageLines = (name: string, command: CommandClass): string =>
  formsOf(command)
    .map((form, index) => wrap(form, `${index === 0 ? 'usage' : '   or'}: hookline ${name} `))
    .join('');

/** What follows a usage error. */
export const commandUsage = (name: string, command: CommandClass): string =>
  `${usageLines(name, command)}\nSee \`hookline ${name} --help\`.\n`;

/** The text of `hookline <name> --help`. */
export function commandHelp(name: string, summary: string, command: CommandClass): string {
  const rows = rowsOf(command);
  const width = Math.max(0, ...rows.map(([term]) => term.length).filter((length) => length <= 22));
  const examples = command.examples.map(({ description, command: line }) => `  # ${description}\n  ${line}\n`);
  return [
    usageLines(name, command),
    wrap(asSentence(summary)),
    ...paragraphsOf(command).map((paragraph) => (isLiteral(paragraph) ? `${paragraph}\n` : wrap(paragraph))),
    ...(rows.length > 0 ? [`Options:\n${columns(rows, width)}`] : []),
    `Examples:\n${examples.join('\n')}`,
  ].join('\n');
}
