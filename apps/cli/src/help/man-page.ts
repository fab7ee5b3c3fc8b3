import type { LoadedCommand } from '../frame/command.ts';
import { VERSION } from '../version.ts';
import { asSentence, formsOf, type HelpRow, isLiteral, paragraphsOf, rowsOf } from './describe.ts';
import { OPTION_RULES, STATUSES, VARIABLES } from './general.ts';
import { FIRST_STEPS, TAGLINE } from './overview.ts';

const GLYPHS: Record<string, string> = {
  '\\': '\\e',
  '-': '\\-',
  "'": '\\(aq',
  '`': '\\(ga',
  '~': '\\(ti',
  '^': '\\(ha',
};

/** Text that roff shows as it is, so that it can be pasted into a shell. */
const plain = (text: string): string =>
  text.replace(/[-\\'`~^]/g, (one) => GLYPHS[one] ?? one).replace(/^\./gm, '\\&.');

const prose = (text: string): string => plain(text).replace(/\\\(ga(.*?)\\\(ga/g, '\\fB$1\\fR');
const literal = (text: string): string[] => ['.PP', '.nf', plain(text), '.fi'];
const terms = (rows: readonly HelpRow[]): string[] =>
  rows.flatMap(([term, text]) => ['.TP', `\\fB${plain(term)}\\fR`, prose(text)]);

function section({ name, summary, command }: LoadedCommand): string[] {
  return [
    `.SS ${plain(name)}`,
    ...formsOf(command).flatMap((form) => ['.PP', `\\fBhookline ${name}\\fR ${plain(form)}`]),
    ...[asSentence(summary), ...paragraphsOf(command)].flatMap((text) =>
      isLiteral(text) ? literal(text) : ['.PP', prose(text)],
    ),
    ...terms(rowsOf(command)),
    ...command.examples.flatMap((example) => literal(`  # ${example.description}\n  ${example.command}`)),
  ];
}

/** The man page, in roff. `title` is the name that it is looked up by. */
export function manPage(title: string, commands: readonly LoadedCommand[]): string {
  return [
    `.TH ${plain(title.toUpperCase())} 1 "" "hookline ${VERSION}" "hookline manual"`,
    ...['.nh', '.ad l'],
    ...['.SH NAME', `${plain(title)} \\- ${TAGLINE}`],
    ...['.SH SYNOPSIS', '\\fBhookline\\fR <command> [<options>]', '.br', '\\fBgit hookline\\fR <command> [<options>]'],
    ...['.SH DESCRIPTION', 'To start:', ...literal(FIRST_STEPS.map((line) => `  ${line}`).join('\n'))],
    ...['.PP', prose(OPTION_RULES)],
    ...['.SH COMMANDS', ...commands.flatMap(section)],
    ...['.SH EXIT STATUS', ...terms(STATUSES)],
    ...['.SH ENVIRONMENT', ...terms(VARIABLES)],
    ...['.SH SEE ALSO', '\\fBgithooks\\fR(5), \\fBgit\\-config\\fR(1)', ''],
  ].join('\n');
}
