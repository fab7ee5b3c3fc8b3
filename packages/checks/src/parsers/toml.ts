import { parse, TomlError } from 'smol-toml';
import type { Problem } from '../finding.ts';

/** The first syntax error, if any. Throws a `RangeError` for text that is nested too deeply. */
export function findProblems(text: string): Problem[] {
  try {
    parse(text, { integersAsBigInt: true });
    return [];
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The lines after the first quote the text.
    const [reason = ''] = error.message.replace('Invalid TOML document: ', '').split('\n');
    if (reason.includes('excessively nested')) throw new RangeError();
    const offset = text.split('\n', error.line - 1).reduce((sum, line) => sum + line.length + 1, 0);
    return [{ offset, message: `bad TOML: ${reason}; correct the syntax` }];
  }
}
