/** Names in quotes for a message, and only the first few of many. */
export function listOf(names: readonly string[]): string {
  const shown = names.slice(0, names.length > 5 ? 4 : 5).map((name) => `'${name}'`);
  return shown.join(', ') + (shown.length < names.length ? ` and ${names.length - shown.length} more` : '');
}

/** A number with its noun, as in `1 file` or `2 files`. */
export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : plural}`;
