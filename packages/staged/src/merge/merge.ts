import { type Change, changesBetween, smallChangesBetween, TooDifferent } from './changes.ts';
import { entangled } from './entangled.ts';
import { mixesLineEnds, toBytes, toText } from './text.ts';

/** The outcome of a merge. Unless it is `complete`, some of the other side's changes are not in it. */
export interface Merged {
  readonly bytes: Buffer;
  readonly complete: boolean;
}

// Past this, a file is more likely data than text, and its lines would not fit in memory.
const MOST_BYTES = 64 * 1024 * 1024;

const isInsertion = ({ start, end }: Change): boolean => start === end;
const overlap = (a: Change, b: Change): boolean => a.start < b.end && b.start < a.end;
const block = ({ lines }: Change): string => ['', ...lines, ''].join('\n');

/** Whether `outer` already does what `inner` does. The two touch or overlap. */
function includes(outer: Change, inner: Change): boolean {
  if (outer.start > inner.start || outer.end < inner.end) return false;
  if (inner.lines.length === 0) return outer.lines.length === 0;
  // An insertion beside `outer` is a different one, unless its lines are at that very end.
  const [before, behind] = [inner.end === outer.start, inner.start === outer.end];
  if (!before && !behind) return block(outer).includes(block(inner));
  return (before && block(outer).startsWith(block(inner))) || (behind && block(outer).endsWith(block(inner)));
}

/** Sorts the other side's changes into those that fit beside the edits and those that do not. */
function sortOut(edits: readonly Change[], others: readonly Change[]): { taken: Change[]; dropped: Change[] } {
  const taken: Change[] = [];
  const dropped: Change[] = [];
  let first = 0;
  for (const other of others) {
    while ((edits[first]?.end ?? Number.POSITIVE_INFINITY) < other.start) first++;
    let last = first;
    while ((edits[last]?.start ?? Number.POSITIVE_INFINITY) <= other.end) last++;
    const near = edits.slice(first, last);
    if (near.some((edit) => includes(edit, other))) continue;
    // Where the other side inserts the same lines and more, taking both would double them.
    const clashes = near.some((edit) => overlap(edit, other) || (isInsertion(edit) && includes(other, edit)));
    (clashes ? dropped : taken).push(other);
  }
  return { taken, dropped };
}

function apply(base: readonly string[], edits: readonly Change[], others: readonly Change[]): string[] {
  // Of two insertions at one place the edit comes second, but first at the end: it stays beside its neighbour.
  const rank = (change: Change, isEdit: boolean): number => Number(isEdit !== (change.start === base.length));
  const ordered = [
    ...edits.map((change) => ({ ...change, rank: rank(change, true) })),
    ...others.map((change) => ({ ...change, rank: rank(change, false) })),
  ].sort((a, b) => a.start - b.start || a.end - b.end || a.rank - b.rank);
  const parts: (readonly string[])[] = [];
  let done = 0;
  for (const { start, end, lines } of ordered) {
    parts.push(base.slice(done, start), lines);
    done = end;
  }
  return [...parts, base.slice(done)].flat();
}

function mergeText(baseBytes: Buffer, editedBytes: Buffer, otherBytes: Buffer): Merged {
  const keepReturns = [baseBytes, editedBytes, otherBytes].some(mixesLineEnds);
  const base = toText(baseBytes, keepReturns);
  const edited = toText(editedBytes, keepReturns);
  const other = toText(otherBytes, keepReturns);
  const edits = changesBetween(base.lines, edited.lines);
  const { taken, dropped } = sortOut(edits, smallChangesBetween(base.lines, other.lines));
  if (entangled(base.lines, dropped, taken)) return { bytes: editedBytes, complete: false };
  const bytes = toBytes({
    lines: apply(base.lines, edits, taken),
    lineEnd: (edited.lineEnd === base.lineEnd ? other : edited).lineEnd,
    endsLastLine: (edited.endsLastLine === base.endsLastLine ? other : edited).endsLastLine,
  });
  return { bytes, complete: dropped.length === 0 };
}

/**
 * Adds to `edited` the changes from `base` to `other`. Every edit survives: where both changed a line, the other
 * change is left out. Unlike `git merge-file` it takes changes on adjacent lines, and Ctrl-C cannot end it.
 */
export function merge(base: Buffer, edited: Buffer, other: Buffer): Merged {
  if (other.equals(base) || other.equals(edited)) return { bytes: edited, complete: true };
  if (edited.equals(base)) return { bytes: other, complete: true };
  const isText = [base, edited, other].every((bytes) => bytes.length <= MOST_BYTES && !bytes.includes(0));
  try {
    if (isText) return mergeText(base, edited, other);
  } catch (error) {
    if (!(error instanceof TooDifferent)) throw error;
  }
  return { bytes: edited, complete: false };
}
