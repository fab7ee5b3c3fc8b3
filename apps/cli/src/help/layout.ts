import type { HelpRow } from './describe.ts';

const WIDTH = 80;

/** Wraps text. `lead` starts the first line, and sets the indent of the others. */
export function wrap(text: string, lead = ''): string {
  const lines: string[] = [];
  // A span in backticks or brackets is kept on one line.
  for (const word of text.match(/(?:`[^`]*`|\[[^\]]*\]|\S)+/g) ?? []) {
    const last = lines.at(-1);
    if (last !== undefined && lead.length + last.length + word.length < WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return `${(lead + lines.join(`\n${' '.repeat(lead.length)}`)).trimEnd()}\n`;
}

/** Terms beside their explanations. A term that is wider than `width` gets a line of its own. */
export function columns(rows: readonly HelpRow[], width: number): string {
  const row = ([term, text]: HelpRow): string =>
    term.length > width ? `  ${term}\n${wrap(text, ' '.repeat(width + 4))}` : wrap(text, `  ${term.padEnd(width)}  `);
  return rows.map(row).join('');
}
