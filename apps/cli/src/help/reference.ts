import { HOOKCMD_KEYS } from '@hookline/model';
import type { LoadedCommand } from '../frame/command.ts';
import { asSentence, formsOf, type HelpRow, isLiteral, paragraphsOf, rowsOf } from './describe.ts';
import { OPTION_RULES, STATUSES } from './general.ts';

/** Keeps Markdown from reading plain text as markup, outside backticks. */
const prose = (text: string): string =>
  text.replace(/`[^`]*`|[<*[]/g, (match) => (match.length > 1 ? match : `\\${match}`));

const fenced = (language: string, text: string): string => `\`\`\`${language}\n${text}\n\`\`\``;

function table(heads: HelpRow, rows: readonly HelpRow[], term = (text: string): string => `\`${text}\``): string[] {
  const line = (cells: HelpRow): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  const lines = [heads, ['---', '---'] as const, ...rows.map(([first, text]): HelpRow => [term(first), prose(text)])];
  return rows.length > 0 ? [lines.map(line).join('\n')] : [];
}

const isScope = ([, meaning]: HelpRow): boolean => meaning.startsWith('scope: ');
const isExtra = ([, meaning]: HelpRow): boolean =>
  [...HOOKCMD_KEYS.values()].some(({ help }) => meaning.startsWith(help));

/** A command's options. The manual explains scopes and hookcmd keys once, so those are only named. */
function options(rows: readonly HelpRow[]): string[] {
  const extras = rows.filter(isExtra).map(([flag]) => `\`${flag.split(' ')[0]}\``);
  const blocks = table(
    ['Option', 'Meaning'],
    rows.filter((row) => !isScope(row) && !isExtra(row)),
  );
  if (rows.some(isScope)) blocks.push('It takes a [scope](#scopes).');
  if (extras.length > 0) blocks.push(`Each extra sets a [key](config.md#hookcmd): ${extras.join(', ')}.`);
  return blocks;
}

function section({ name, summary, command }: LoadedCommand): string[] {
  const usage = formsOf(command).map((form) => `hookline ${name} ${form}`.trimEnd());
  return [
    `## ${name}`,
    asSentence(summary),
    fenced('text', usage.join('\n')),
    ...paragraphsOf(command).map((text) =>
      isLiteral(text) ? fenced('text', text.replace(/^ {2}/gm, '')) : prose(text),
    ),
    ...options(rowsOf(command)),
    fenced('sh', command.examples.map((example) => `# ${example.description}\n${example.command}`).join('\n\n')),
  ];
}

/** The text of docs/commands.md. */
export function reference(commands: readonly LoadedCommand[]): string {
  const summaries = commands.map(({ name, summary }): HelpRow => [name, summary]);
  const scopes = new Map(commands.flatMap(({ command }) => rowsOf(command).filter(isScope)));
  const blocks = [
    '<!-- Generated from apps/cli/src/table.ts and the commands that it names. To update it: pnpm run docs -->',
    '# Commands',
    ...table(['Command', 'What it does'], summaries, (name) => `[${name}](#${name})`),
    OPTION_RULES,
    ...table(['Exit status', 'Meaning'], STATUSES),
    'The [environment](config.md#environment) can skip hooks.',
    '## Scopes',
    ...table(
      ['Option', 'Config'],
      [...scopes].map(([flag, meaning]) => [flag, meaning.replace('scope: ', '')]),
    ),
    ...commands.flatMap(section),
  ];
  return `${blocks.join('\n\n')}\n`;
}
