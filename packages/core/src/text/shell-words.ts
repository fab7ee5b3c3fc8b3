/** A word of a command as it is written, quotes included, and where it starts. */
export interface Word {
  readonly text: string;
  readonly index: number;
}

const TOKEN =
  /(?<comment>#[^\n]*)|(?<end>[;&|\n])|(?:[<>]&|\\.|'[^']*'|"(?:[^"\\]|\\.)*"|\$\([^)]*\)|`[^`]*`|[^\s;&|])+/gs;

/** The words of each simple command in a line of `sh`. After a closing `;` or comment, the last has none. */
export function simpleCommands(line: string): Word[][] {
  const commands: Word[][] = [[]];
  for (const { 0: text, index, groups } of line.matchAll(TOKEN)) {
    if (groups?.comment ?? groups?.end) commands.push([]);
    else commands.at(-1)?.push({ text, index });
  }
  return commands;
}

/** Every word in a line of `sh`, quotes included, also those in subshells, substitutions and redirections. */
export function shellWords(line: string): string[] {
  const flat = line.replace(/(\\.|'[^']*'|"(?:[^"\\]|\\.)*")|[<>()`]/gs, (_, quoted = ' ') => quoted);
  return simpleCommands(flat).flatMap((words) => words.map(({ text }) => text));
}
