import type { CommandClass } from '../frame/command.ts';
import { flagName } from '../frame/options.ts';

/** A term and what it means. */
export type HelpRow = readonly [term: string, text: string];

/** Each form of a command's line, without `hookline <name>`. */
export const formsOf = ({ usage = '' }: CommandClass): string[] => [usage].flat();

/** The paragraphs of a command's description. */
export const paragraphsOf = ({ description = '' }: CommandClass): string[] => description.split('\n\n').filter(Boolean);

/** Whether a paragraph is laid out already, like a sample of output. */
export const isLiteral = (paragraph: string): boolean => paragraph.startsWith('  ');

/** A command's arguments and flags, as every kind of help shows them. */
export function rowsOf({ args, flags = {} }: CommandClass): HelpRow[] {
  const argRows = Object.entries(args).map(
    ([name, { description = '', multiple }]): HelpRow => [`<${name}>${multiple ? '...' : ''}`, description],
  );
  const flagRows = Object.entries(flags)
    .filter(([, { hidden }]) => !hidden)
    .map(([name, flag]): HelpRow => {
      const short = flag.char && flag.char !== name ? `-${flag.char}, ` : '';
      const text = flag.description ?? flag.summary ?? '';
      if (flag.type !== 'option') return [short + flagName(flag.allowNo ? `[no-]${name}` : name), text];
      const value = flag.helpValue ?? `<${flag.options?.join('|') ?? 'value'}>`;
      return [`${short}${flagName(name)} ${value}`, flag.multiple ? `${text} (repeatable)` : text];
    });
  return [...argRows, ...flagRows];
}

/** A summary as a sentence. */
export const asSentence = (summary: string): string => `${summary.charAt(0).toUpperCase()}${summary.slice(1)}.`;
