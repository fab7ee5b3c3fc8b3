import { diffArrays } from 'diff/lib/diff/array.js';

/** Lines `start` to `end` (exclusive) of the old text become `lines`. */
export interface Change {
  readonly start: number;
  readonly end: number;
  readonly lines: readonly string[];
}

// The search is quadratic in the number of lines that are added or removed, not counting those unique to one side.
const MOST_EDITS = 4000;

/** The search for a shortest diff was given up. */
export class TooDifferent extends Error {}

/** The positions of the lines that two texts have in common, in order. */
function commonLines(before: readonly string[], after: readonly string[]): [number, number][] {
  // Lines that only one side has cannot match. Without them, a file that was reformatted throughout is cheap.
  const ids = new Map(after.map((line, at) => [line, at]));
  const inBefore = new Set(before);
  const left = [...before.keys()].filter((at) => ids.has(before[at] ?? ''));
  const right = [...after.keys()].filter((at) => inBefore.has(after[at] ?? ''));
  const leftIds = left.map((at) => ids.get(before[at] ?? ''));
  const rightIds = right.map((at) => ids.get(after[at] ?? ''));
  const parts = diffArrays(leftIds, rightIds, { maxEditLength: MOST_EDITS });
  if (!parts) throw new TooDifferent();
  const pairs: [number, number][] = [];
  let [a, b] = [0, 0];
  for (const { added, removed, count } of parts) {
    if (added) b += count;
    else if (removed) a += count;
    else for (let step = 0; step < count; step++) pairs.push([left[a++] ?? 0, right[b++] ?? 0]);
  }
  return pairs;
}

/** What lies between the pairs. A pair whose lines differ is a change of its own. */
function around(before: readonly string[], after: readonly string[], pairs: readonly [number, number][]): Change[] {
  const changes: Change[] = [];
  let [start, from] = [0, 0];
  for (const [end, to] of [...pairs, [before.length, after.length] as const]) {
    if (end > start || to > from) changes.push({ start, end, lines: after.slice(from, to) });
    if (before[end] !== after[to]) changes.push({ start: end, end: end + 1, lines: after.slice(to, to + 1) });
    [start, from] = [end + 1, to + 1];
  }
  return changes;
}

/** The changes that turn one text into the other, in order. */
export function changesBetween(before: readonly string[], after: readonly string[]): Change[] {
  return around(before, after, commonLines(before, after));
}

/** What a formatter leaves of a line: its words, or if it has none, its signs. */
const gist = (line: string): string => line.replace(/[^\w\x80-\xff]/g, '').toLowerCase() || line.trim();

function lineByLine(change: Change): Change[] {
  if (change.lines.length !== change.end - change.start) return [change];
  return change.lines.map((line, at) => ({ start: change.start + at, end: change.start + at + 1, lines: [line] }));
}

/** Like {@link changesBetween}, with each block cut into single lines wherever old and new lines correspond. */
export function smallChangesBetween(before: readonly string[], after: readonly string[]): Change[] {
  return around(before, after, commonLines(before.map(gist), after.map(gist)))
    .flatMap(lineByLine)
    .filter(({ start, end, lines }) => !(end === start + 1 && lines.length === 1 && lines[0] === before[start]));
}
