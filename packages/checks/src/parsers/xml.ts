import { parseXml, XmlError } from '@rgrove/parse-xml';
import type { Problem } from '../finding.ts';

export function findProblems(text: string): Problem[] {
  try {
    // The parser does not read a DTD, which may define entities.
    parseXml(text, { ignoreUndefinedEntities: text.includes('<!DOCTYPE') });
    return [];
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // What follows the position quotes the text.
    const reason = error.message.replace(/ \(line \d+, column.*/s, '');
    const offset = text.split('\n', error.line - 1).reduce((sum, line) => sum + line.length + 1, 0);
    return [{ offset, message: `bad XML: ${reason}; correct the syntax` }];
  }
}
