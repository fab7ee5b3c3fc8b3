/** Git gets all alternatives of a glob on one command line. */
export const MAX_ALTERNATIVES = 500;

const MAX_LENGTH = 5000;

/** The positions of `{`, each `,` and `}` in the first brace group that has a comma. */
function firstGroup(glob: string): number[] | undefined {
  const open: number[][] = [];
  let first: number[] | undefined;
  // An escaped character or a class such as `[{,]` is one token, so it is never punctuation.
  for (const { 0: token, index } of glob.matchAll(/\\.|\[[!^]?\]?[^\]/]*\]|[{,}]/gs)) {
    if (token === '{') open.push([index]);
    if (token === ',') open.at(-1)?.push(index);
    const marks = token === '}' ? open.pop() : undefined;
    if (marks && marks.length > 1 && (marks[0] ?? 0) < (first?.[0] ?? glob.length)) first = [...marks, index];
  }
  return first;
}

/**
 * Every pattern that the braces of a glob stand for: `*.{js,ts}` gives `*.js` and `*.ts`. As in a shell, braces
 * without a comma or a partner are plain text. Undefined if there would be too many.
 */
export function expandBraces(glob: string): string[] | undefined {
  if (!glob.includes('{')) return [glob];
  if (glob.length > MAX_LENGTH) return undefined;
  const expanded: string[] = [];
  const pending = [glob];
  for (let text = pending.shift(); text !== undefined; text = pending.shift()) {
    const marks = firstGroup(text);
    if (!marks) {
      expanded.push(text);
      continue;
    }
    const [before, after] = [text.slice(0, marks[0]), text.slice((marks.at(-1) ?? 0) + 1)];
    const choices = marks.slice(0, -1).map((mark, at) => text.slice(mark + 1, marks[at + 1]));
    pending.unshift(...choices.map((choice) => before + choice + after));
    if (expanded.length + pending.length > MAX_ALTERNATIVES) return undefined;
  }
  return [...new Set(expanded)].filter(Boolean);
}
