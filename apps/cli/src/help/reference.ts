import type { LoadedCommand } from '../frame/command.ts';
import { asSentence, formsOf, type HelpRow, isLiteral, paragraphsOf, rowsOf } from './describe.ts';
import { OPTION_RULES, STATUSES, VARIABLES } from './general.ts';

/** Keeps Markdown from reading plain text as markup, outside backticks. */
const prose = (text: string): string =>
  text.replace(/`[^`]*`|[<*[]/g, (match) => (match.length > 1 ? match : `\\${match}`));

const fenced = (language: string, text: string): string => `\`\`\`${language}\n${text}\n\`\`\``;

function table(heads: HelpRow, rows: readonly HelpRow[], term = (text: string): string => `\`${text}\``): string[] {
  const line = (cells: HelpRow): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  const lines = [heads, ['---', '---'] as const, ...rows.map(([first, text]): HelpRow => [term(first), prose(text)])];
  return rows.length > 0 ? [lines.map(line).join('\n')] : [];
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
    ...table(['Option', 'Meaning'], rowsOf(command)),
    fenced('sh', command.examples.map((example) => `# ${example.description}\n${example.command}`).join('\n\n')),
  ];
}

/** The text of docs/commands.md. */
export function reference(commands: readonly LoadedCommand[]): string {
  const summaries = commands.map(({ name, summary }): HelpRow => [name, summary]);
  const blocks = [
    '<!-- Generated from apps/cli/src/table.ts and the commands that it names. To update it: pnpm run docs -->',
    '# Commands',
    ...table(['Command', 'What it does'], summaries, (name) => `[${name}](#${name})`),
    OPTION_RULES,
    ...table(['Exit status', 'Meaning'], STATUSES),
    ...table(['Variable', 'Meaning'], VARIABLES),
    ...commands.flatMap(section),
  ];
  return `${blocks.join('\n\n')}\n`;
}
