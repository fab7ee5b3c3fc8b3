import { isBinary, isUtf8Text, isUtf16, UTF8_MARK } from '../encoding.ts';
import type { CheckedFile } from '../files.ts';

/** Replaces the bytes from `offset` up to `end`. */
export interface Edit {
  readonly offset: number;
  readonly end: number;
  readonly text: string;
  readonly message: string;
}

/** Finds the edits that a file needs, in order. */
export type Fixer = (bytes: string, file: CheckedFile, options: readonly string[]) => Edit[];

/** Whether blanks and line ends are data in this file, or its bytes on disk are not those of its text. */
export const isOffLimits = ({ path, attributes }: CheckedFile): boolean =>
  /\.(patch|diff|tsv|snap|ambr|golden|(approved|verified)\.\w+)$/i.test(path) ||
  attributes.text === 'unset' ||
  attributes.whitespace === 'unset' ||
  /^utf-?(16|32)/i.test(attributes['working-tree-encoding'] ?? '');

/** Stricter than Git's test, since a fix would ruin a small compressed file that happens to have no zero byte. */
export function isPlainText(bytes: string): boolean {
  if (isUtf16(bytes) || isBinary(bytes) || bytes.includes('\0')) return false;
  return isUtf8Text(bytes) || !/[^\t-\r -\xff]/.test(bytes);
}

export function applyEdits(bytes: string, edits: readonly Edit[]): string {
  const pieces = edits.map(({ offset, text }, at) => bytes.slice(edits[at - 1]?.end ?? 0, offset) + text);
  return pieces.join('') + bytes.slice(edits.at(-1)?.end ?? 0);
}

/** Where the run of these characters that ends at `end` starts. A regular expression would take quadratic time. */
function startOfRun(bytes: string, end: number, characters: string): number {
  let start = end;
  while (start > 0 && characters.includes(bytes.charAt(start - 1))) start--;
  return start;
}

/** How many of the blanks from `start` to the end of the line mean something. */
function blanksToKeep(bytes: string, start: number, end: number): number {
  // Without the blanks, a lone CR would join the LF.
  if (bytes[start - 1] === '\r') return end - start;
  return (start - startOfRun(bytes, start, '\\')) % 2;
}

export const trailingWhitespace: Fixer = (bytes, { path, attributes }) => {
  if (/-(trailing-space|blank-at-eol)/.test(attributes.whitespace ?? '')) return [];
  const isMarkdown = /\.(md|markdown|mdx|mdown|mkd|rmd|qmd)$/i.test(path);
  const edits: Edit[] = [];
  for (const { index } of bytes.matchAll(/\n(?<=[ \t]\r?\n)|$(?<=[ \t])/g)) {
    const lineEnd = bytes[index - 1] === '\r' ? index - 1 : index;
    const start = startOfRun(bytes, lineEnd, ' \t');
    const isBreak = isMarkdown && start > 0 && bytes[start - 1] !== '\n' && bytes.startsWith('  ', lineEnd - 2);
    const offset = start + blanksToKeep(bytes, start, lineEnd);
    const end = isBreak ? lineEnd - 2 : lineEnd;
    if (offset < end) edits.push({ offset, end, text: '', message: 'blanks at the end of the line; remove them' });
  }
  return edits;
};

/** The line ending that most lines have. LF wins a tie. */
function usualEnding(bytes: string): string {
  let lead = 0;
  for (let at = bytes.indexOf('\n'); at >= 0; at = bytes.indexOf('\n', at + 1)) lead += bytes[at - 1] === '\r' ? 1 : -1;
  return lead > 0 ? '\r\n' : '\n';
}

export const finalNewline: Fixer = (bytes, { attributes }) => {
  if (bytes === '' || bytes === UTF8_MARK || bytes.endsWith('\r')) return [];
  const end = bytes.length;
  if (!bytes.endsWith('\n')) {
    const firstEnding = bytes.includes('\r') ? '\r' : attributes.eol === 'crlf' ? '\r\n' : '\n';
    const text = bytes.includes('\n') ? usualEnding(bytes) : firstEnding;
    return [{ offset: end, end, text, message: 'no newline at the end of the file; add one' }];
  }
  let offset = end;
  while (/\n\r?\n$/.test(bytes.slice(Math.max(0, offset - 3), offset))) offset -= bytes[offset - 2] === '\r' ? 2 : 1;
  return offset < end ? [{ offset, end, text: '', message: 'empty lines at the end of the file; remove them' }] : [];
};

export const lineEndings: Fixer = (bytes, { attributes, id }, [option]) => {
  const hasCrlf = bytes.includes('\r\n');
  // Git stores a file that has the `text` attribute with LF, whatever it has on disk.
  const isNormalized = id !== undefined && (attributes.text ?? attributes.eol) !== undefined;
  const convertsAll = option !== undefined && (attributes.eol ?? option) === option && !isNormalized;
  if (!convertsAll && !(hasCrlf && /\n(?<!\r\n)/.test(bytes))) return [];
  const wanted = attributes.eol ?? option;
  const toCrlf = wanted ? wanted === 'crlf' : usualEnding(bytes) === '\r\n';
  const message = toCrlf ? 'the line ends in LF; end it in CRLF' : 'the line ends in CRLF; end it in LF';
  // In CR CR LF the first CR is a lone one, and must not become part of the line ending.
  const found = bytes.matchAll(toCrlf ? /\n(?<!\r\n)/g : /\r\n(?<!\r\r\n)/g);
  const text = toCrlf ? '\r\n' : '\n';
  return Array.from(found, ({ index, 0: ending }) => ({ offset: index, end: index + ending.length, text, message }));
};

export const byteOrderMark: Fixer = (bytes, { path }) => {
  // Without the mark, Windows PowerShell, Excel and Visual Studio misread these.
  if (/\.(ps[dm]?1|csv|sln)$/i.test(path)) return [];
  let end = 0;
  while (bytes.startsWith(UTF8_MARK, end)) end += UTF8_MARK.length;
  return end > 0 ? [{ offset: 0, end, text: '', message: 'starts with a byte order mark; remove it' }] : [];
};
