import type { Content } from '../content.ts';

/** Words and single signs, without what a formatter adds and takes away: space, quotes, brackets and separators. */
const TOKEN = /[\w\x80-\xff]+|[^\s;,'"`()]/g;

const tokensOf = ({ bytes }: Content): string[] => bytes.toString('latin1').match(TOKEN) ?? [];

/** How many more or fewer of each token there are after a change. */
function gains(before: readonly string[], after: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const token of before) counts.set(token, (counts.get(token) ?? 0) - 1);
  for (const token of after) counts.set(token, (counts.get(token) ?? 0) + 1);
  return counts;
}

/**
 * Whether the hidden edits, which lead from `staged` to `unstaged`, have turned up in `current`. They are recognised
 * even if the user typed on before saving, or the hook formatted what was saved. Edits of layout alone are not: the
 * hook may well have made the same.
 */
export function holdsHiddenEdits(
  staged: Content | undefined,
  unstaged: Content | undefined,
  current: Content | undefined,
): boolean {
  if (unstaged?.kind !== 'file' || current?.kind !== 'file') return false;
  const [base, edited, now] = [staged ? tokensOf(staged) : [], tokensOf(unstaged), tokensOf(current)];
  const isSame = (a: string[], b: string[]): boolean => a.length === b.length && a.every((one, at) => one === b[at]);
  if (isSame(base, edited)) return false;
  if (isSame(edited, now)) return true;
  const found = gains(base, now);
  const edits = [...gains(base, edited)].filter(([, count]) => count !== 0);
  const added = edits.filter(([, count]) => count > 0);
  // What was typed after an edit may bring back a token that the edit took away, so additions count first.
  const signs = added.length > 0 ? added : edits;
  return signs.length > 0 && signs.every(([token, count]) => (found.get(token) ?? 0) / count >= 1);
}
