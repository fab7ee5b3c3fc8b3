import type { GitContext } from '@hookline/git';
import type { ConfigEntry } from './read.ts';
import { readConfigFile } from './write/file.ts';

/** An entry as its author typed it. */
export interface WrittenLine {
  readonly entry: ConfigEntry;
  readonly number: number;
  /** All between the `=` and the comment, with its quotes and spaces. */
  readonly value: string;
  /** From the `#` or `;` on; empty if the line has no comment. */
  readonly comment: string;
}

const decode = (bytes: string): string => Buffer.from(bytes, 'latin1').toString();

/** The entries of the file that one entry is in. Throws a `ConfigError` if that file cannot be read. */
export async function writtenLines(context: GitContext, { scope, origin }: ConfigEntry): Promise<WrittenLine[]> {
  const { pieces } = await readConfigFile(context, scope === 'team' ? scope : 'local', origin);
  let next = 1;
  return pieces.flatMap(({ entry, text, remark = '' }) => {
    const number = next;
    next += text.match(/\r*\n|\r/g)?.length ?? 0;
    if (!entry) return [];
    const line = text.slice(0, remark ? text.lastIndexOf(remark) : undefined);
    return { entry: { ...entry, scope }, number, value: decode(line.replace(/^[^=]*=?/, '')), comment: decode(remark) };
  });
}
