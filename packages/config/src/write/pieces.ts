import type { ConfigEntry } from '../read.ts';

/**
 * A part of a config file, usually one line. `text` is Latin-1, so that bytes of any encoding are preserved.
 */
export interface Piece {
  readonly kind: 'header' | 'entry' | 'comment' | 'blank';
  readonly text: string;
  /** It shares its line with the header before it. */
  readonly inline?: boolean;
  /** The comment at the end of an entry's line. */
  readonly comment?: string;
  /** The entry as Git parses it. */
  readonly entry?: ConfigEntry;
  /** For an include: the entries of the included files. */
  readonly included?: readonly ConfigEntry[];
  readonly isNew?: true;
}

function piecePattern(crEndsLine: boolean): RegExp {
  const end = crEndsLine ? /(?:\r*\n|\r)/.source : /\r?\n/.source;
  const breaks = crEndsLine ? '\\r\\n' : '\\n';
  const space = `(?:[ \\t${crEndsLine ? '' : '\\r'}]|\\xef\\xbb\\xbf|\\xc2\\xa0)*`;
  const comment = `[#;][^${breaks}]*`;
  const quoted = `"(?:\\\\${end}|\\\\.|[^"\\\\])*"`;
  const header = `(?<header>\\[(?:${quoted}|[^\\]"])*\\])(?:${space}(?:${comment})?${end})?`;
  const entry = `(?<entry>[A-Za-z](?:\\\\${end}|\\\\.|${quoted}|[^"\\\\#;${breaks}])*)(?<trailing>${comment})?(?<end>${end})?`;
  return new RegExp(`${space}(?:${header}|${entry}|(?<comment>${comment})?${end})`, 'gys');
}

/**
 * Splits a valid file into pieces, and pairs them with the entries that Git parsed. Undefined if the counts differ.
 */
export function splitIntoPieces(
  text: string,
  entries: readonly ConfigEntry[],
  { eol, crEndsLine }: { eol: string; crEndsLine: boolean },
): Piece[] | undefined {
  const whole = text === '' || text.endsWith('\n') || text.endsWith(eol) ? text : text + eol;
  const pieces: Piece[] = [];
  let count = 0;
  let length = 0;
  for (const { 0: found, groups = {} } of whole.matchAll(piecePattern(crEndsLine))) {
    const inline = /\]$/.test(pieces.at(-1)?.text ?? '');
    length += found.length;
    if (groups.entry === undefined) {
      pieces.push({ kind: groups.header ? 'header' : groups.comment ? 'comment' : 'blank', text: found, inline });
      continue;
    }
    // A last line that ends in a backslash would swallow whatever is put after it.
    const closed = groups.end ? found : found + eol;
    pieces.push({ kind: 'entry', text: closed, inline, comment: groups.trailing?.trimEnd(), entry: entries[count++] });
  }
  return length === whole.length && count === entries.length ? pieces : undefined;
}

/** The text of pieces. A header that has lost the rest of its line gets a line end. */
export function joinPieces(pieces: readonly Piece[], eol: string): string {
  const close = ({ text }: Piece, index: number): string =>
    text.endsWith(']') && !pieces[index + 1]?.inline ? text + eol : text;
  return pieces.map(close).join('');
}

/** The section around an entry: the index of its header, and the index after its last entry or indented comment. */
export function sectionAround(pieces: readonly Piece[], index: number): { start: number; end: number } {
  const start = pieces.findLastIndex(({ kind }, at) => at < index && kind === 'header');
  const next = pieces.findIndex(({ kind }, at) => at > index && kind === 'header');
  let end = pieces.findLastIndex(({ kind }, at) => kind === 'entry' && (next < 0 || at < next)) + 1;
  while (pieces[end]?.kind === 'comment' && /^[ \t]/.test(pieces[end]?.text ?? '')) end++;
  return { start: Math.max(start, 0), end };
}
