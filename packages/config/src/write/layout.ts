import type { ConfigFile } from './file.ts';
import { canonicalKey, formatHeader, formatPair, type Pair } from './format.ts';
import { type Piece, sectionAround } from './pieces.ts';

const sectionOf = (key: string): string => key.slice(0, key.lastIndexOf('.'));
const isBlank = (piece: Piece | undefined): boolean => piece?.kind === 'blank';

function entryPiece({ scope, path, style }: ConfigFile, pair: Pair, comment?: string): Piece {
  const entry = { scope, origin: path, key: canonicalKey(pair.key), value: pair.value };
  const text = `${style.indent}${formatPair(pair)}${comment ? ` ${comment}` : ''}${style.eol}`;
  return { kind: 'entry', text, entry, comment, isNew: true };
}

function insertSection({ pieces, style }: ConfigFile, at: number, section: readonly Piece[]): Piece[] {
  const spaced = style.spaced && at > 0 && !isBlank(pieces[at - 1]);
  const gap: Piece[] = spaced ? [{ kind: 'blank', text: style.eol, isNew: true }] : [];
  return pieces.toSpliced(at, 0, ...gap, ...section);
}

/** Removes a section and one of the blank lines around it. */
function cutSection(pieces: readonly Piece[], start: number, end: number): Piece[] {
  if (isBlank(pieces[start - 1]) && (isBlank(pieces[end]) || end === pieces.length)) {
    return pieces.toSpliced(start - 1, end - start + 1);
  }
  return pieces.toSpliced(start, end - start + (start === 0 && isBlank(pieces[end]) ? 1 : 0));
}

/** Adds a line after the piece `after`, under a new header if its section differs. */
export function addEntry(file: ConfigFile, pair: Pair, after: number | undefined): Piece[] {
  const { pieces, style } = file;
  const piece = entryPiece(file, pair);
  const index = after ?? pieces.findLastIndex(({ kind }) => kind === 'entry');
  const neighbour = pieces[index]?.entry;
  if (neighbour && sectionOf(neighbour.key) === sectionOf(canonicalKey(pair.key))) {
    return pieces.toSpliced(index + 1, 0, piece);
  }
  const header: Piece = { kind: 'header', text: formatHeader(pair.key) + style.eol, isNew: true };
  return insertSection(file, after === undefined ? pieces.length : sectionAround(pieces, after).end, [header, piece]);
}

/** Gives a line another value. The spelling of its key and the comment at its end stay. */
export function setValue(file: ConfigFile, index: number, { key, value }: Pair): Piece[] {
  const old = file.pieces[index];
  const variable = /[A-Za-z][A-Za-z\d-]*/.exec(old?.text ?? '')?.[0];
  return file.pieces.with(index, entryPiece(file, { key: `${sectionOf(key)}.${variable}`, value }, old?.comment));
}

/** Removes a line, and its header if the section is then empty. Comment lines stay. */
export function removeEntry({ pieces }: ConfigFile, index: number): Piece[] {
  const { start, end } = sectionAround(pieces, index);
  const section = pieces.slice(start, end);
  if (section.filter(({ kind }) => kind === 'entry').length > 1) return pieces.toSpliced(index, 1);
  const comments = section.filter(({ kind }) => kind === 'comment');
  return comments.length > 0 ? pieces.toSpliced(start, end - start, ...comments) : cutSection(pieces, start, end);
}

/** Moves a section, with the comments right above it, after another section. A comment that opens the file stays. */
export function moveSection(file: ConfigFile, index: number, after: number | undefined): Piece[] {
  const { start: header, end } = sectionAround(file.pieces, index);
  if (after !== undefined && after > header && after < end) return [...file.pieces];
  const above = file.pieces.findLastIndex(
    ({ kind, text }, at) => at < header && (kind !== 'comment' || /^[ \t]/.test(text)),
  );
  const start = above < 0 ? header : above + 1;
  const pieces = cutSection(file.pieces, start, end);
  const anchor = pieces.findIndex((piece) => after !== undefined && piece === file.pieces[after]);
  const at = anchor < 0 ? pieces.length : sectionAround(pieces, anchor).end;
  return insertSection({ ...file, pieces }, at, file.pieces.slice(start, end));
}

/** Changes the first word of a header, as from `[hook "lint"]` to `[hookcmd "lint"]`. */
export function renameSection({ pieces }: ConfigFile, index: number, word: string): Piece[] {
  const { start, end } = sectionAround(pieces, index);
  return pieces.map((piece, at) => {
    if (at === start) return { ...piece, text: piece.text.replace(/\[[A-Za-z\d-]+/, () => `[${word}`) };
    if (at < start || at >= end || !piece.entry) return piece;
    return { ...piece, entry: { ...piece.entry, key: piece.entry.key.replace(/^[^.]*/, () => word) } };
  });
}
