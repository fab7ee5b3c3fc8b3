// The checks that search the text of a file.
import type { CheckedFile } from '../files.ts';
import type { Problem } from '../finding.ts';

/** One problem for each conflict. `=======` alone is no sign of one: it also underlines a heading. */
export function conflictMarkers(text: string, { attributes }: CheckedFile): Problem[] {
  const size = Math.trunc(Number(attributes['conflict-marker-size']));
  const [opening, closing] = ['<', '>'].map((sign) => `${sign.repeat(size > 0 && size < 1000 ? size : 7)} `);
  if (!opening || !closing || !(text.includes(opening) || text.includes(closing))) return [];
  const problems: Problem[] = [];
  let isOpen = false;
  for (const { index, 0: marker } of text.matchAll(new RegExp(`(?<=^|\n|^\xef\xbb\xbf)(${opening}|${closing})`, 'g'))) {
    if (marker === opening || !isOpen)
      problems.push({ offset: index, message: 'conflict marker; resolve the conflict' });
    isOpen = marker === opening;
  }
  return problems;
}

const KEY_HEADER =
  /BEGIN (?:[A-Z0-9]+ ){0,3}PRIVATE KEY(?: BLOCK)? ?----|BEGIN OpenVPN Static key V1-----|Private-Lines: \d+/g;
/** What may stand between a header and the body: `Proc-Type: ...` lines, escaped line ends, and quotes or other signs. */
const BEFORE_BODY =
  /(?:Proc-Type|DEK-Info|Version|Comment|Subject|Charset): (?:(?!\\n).)*|\\+[nrt]|&#\w+;|\b[bru](?=["'])|\becho\b/g;

function hasBody(rest: string): boolean {
  const [, body, ellipsis] = /^[^\w)]*?([A-Za-z\d+/\\]{32,})(\.\.\.)?/.exec(rest.replace(BEFORE_BODY, ' ')) ?? [];
  return body !== undefined && !ellipsis && /[^xX/\\]/.test(body);
}

/** A header alone is a mention, as in a manual or a parser. So is a body of `xxx`, or one cut short with `...`. */
export function privateKeys(text: string): Problem[] {
  const message = 'private key; take it out of the repository, and revoke it if it was ever pushed';
  return [...text.matchAll(KEY_HEADER)]
    .filter(({ index, 0: header }) => hasBody(text.slice(index + header.length, index + 600)))
    .map(({ index }) => ({ offset: index, message }));
}

export function forbiddenLines(text: string, pattern: RegExp): Problem[] {
  const message = `matches the forbidden pattern /${pattern.source}/; change the line`;
  const problems: Problem[] = [];
  for (let offset = 0; offset < text.length; ) {
    const end = text.indexOf('\n', offset) + 1 || text.length + 1;
    if (pattern.test(text.slice(offset, text[end - 2] === '\r' ? end - 2 : end - 1)))
      problems.push({ offset, message });
    offset = end;
  }
  return problems;
}
