import type { Change } from './changes.ts';

const BRACKETS = ['()', '[]', '{}'];

/** How many more of each word and bracket there are after a change. */
function gains(base: readonly string[], { start, end, lines }: Change): Map<string, number> {
  const counts = new Map<string, number>();
  const count = (text: readonly string[], step: number): void => {
    for (const [token] of text.join('\n').matchAll(/[\w\x80-\xff]+|[()[\]{}]/g)) {
      counts.set(token, (counts.get(token) ?? 0) + step);
    }
  };
  count(lines, 1);
  count(base.slice(start, end), -1);
  return counts;
}

/**
 * Whether some changes make no sense without the others: text moves between the two groups, as when imports are
 * sorted or a paragraph is rewrapped, or a bracket would lose its partner.
 */
export function entangled(base: readonly string[], dropped: readonly Change[], taken: readonly Change[]): boolean {
  if (dropped.length === 0 || taken.length === 0) return false;
  const signed = (counts: Map<string, number>, sign: number): string[] =>
    [...counts]
      .filter(([token, gain]) => gain && /[^()[\]{}]/.test(token))
      .map(([token, gain]) => `${Math.sign(gain) * sign} ${token}`);
  const elsewhere = new Set(taken.flatMap((change) => signed(gains(base, change), 1)));
  return dropped.some((change) => {
    const counts = gains(base, change);
    const unbalanced = BRACKETS.some(([open = '', close = '']) => (counts.get(open) ?? 0) !== (counts.get(close) ?? 0));
    return unbalanced || signed(counts, -1).some((opposite) => elsewhere.has(opposite));
  });
}
