import type { GitContext } from '@hookline/git';
import type { ConfigEntry } from './read.ts';
import { readConfigFile } from './write/file.ts';

/** An entry as its author typed it. */
export interface WrittenLine {
  readonly entry: ConfigEntry;
  readonly number: number;
  /** The text between the `=` and the comment, with its quotes and spaces. */
  readonly value: string;
  /** From the `#` or `;` on; empty if the line has no comment. */
  readonly comment: string;
}

const decode = (bytes: string): string => Buffer.from(bytes, 'latin1').toString();

/** All entries of the file that holds this entry. Throws a `ConfigError` if that file cannot be read. */
export async function writtenLines(context: GitContext, { scope, origin }: ConfigEntry): Promise<WrittenLine[]> {
  const { pieces } = await readConfigFile(context, scope === 'team' ? scope : 'local', origin);
  let next = 1;
  return pieces.flatMap(({ entry, text, comment = '' }) => {
    const number = next;
    next += text.match(/\r*\n|\r/g)?.length ?? 0;
    if (!entry) return [];
    const line = text.slice(0, comment ? text.lastIndexOf(comment) : undefined);
    return {
      entry: { ...entry, scope },
      number,
      value: decode(line.replace(/^[^=]*=?/, '')),
      comment: decode(comment),
    };
  });
}
