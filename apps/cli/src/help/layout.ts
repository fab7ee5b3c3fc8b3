const WIDTH = 80;

/** Fills lines up to the width of a terminal. `lead` starts the first one, and the others are indented as far. */
export function fill(text: string, lead = ''): string {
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
export function columns(rows: readonly (readonly [string, string])[], width: number): string {
  const row = ([term, text]: readonly [string, string]): string =>
    term.length > width ? `  ${term}\n${fill(text, ' '.repeat(width + 4))}` : fill(text, `  ${term.padEnd(width)}  `);
  return rows.map(row).join('');
}
