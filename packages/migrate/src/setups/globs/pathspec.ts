import { escapeGlob, expandBraces as expand, formatPathspec, type Pattern, simplify } from '@hookline/model/internal';
import { NoEquivalent } from '../found-hook.ts';

/** Every pattern that the braces of another manager's glob stand for. There, `{a}` is `a`, and `{1..3}` a range. */
export function expandBraces(glob: string): string[] {
  if (/\{[^}]*\.\.[^/][^}]*\}/.test(glob) || /["'`]|\$\{/.test(glob)) {
    throw new NoEquivalent(`no pathspec means the same as '${glob}'`);
  }
  const all = expand(glob.replace(/(?<!\\)\{([^{},]*)\}/g, '$1'));
  if (!all) throw new NoEquivalent(`'${glob}' has too many alternatives`);
  return all.filter(Boolean);
}

const tokensOf = (text: string): string[] => text.match(/\*+|\[[!^]?\]?[^\]]*\]|\\.|./gsu) ?? [];

/** Whether a character, a class or `?` in a glob matches a character. */
export function matchesCharacter(token: string, character: string, ignoreCase = false): boolean {
  const source = token.length > 2 ? token.replace(/^\[!/, '[^') : `[${token.slice(-1).replace(/[\\\]^]/, '\\$&')}]`;
  try {
    return token === '?' || new RegExp(source, ignoreCase ? 'i' : '').test(character);
  } catch {
    throw new NoEquivalent(`'${token}' is not a valid class of characters`);
  }
}

/** The possible rests of `parts` after matching all `items`. A part that `repeats` matches any number of items. */
function remainders(
  parts: readonly string[],
  items: readonly string[],
  repeats: (part: string) => boolean,
  matches: (part: string, item: string) => boolean,
): string[][] {
  const after = (at: number, item: string): number[] => {
    const part = parts[at];
    if (part === undefined) return [];
    return repeats(part) ? [at, ...after(at + 1, item)] : matches(part, item) ? [at + 1] : [];
  };
  const places = items.reduce((now, item) => [...new Set(now.flatMap((at) => after(at, item)))], [0]);
  return places.map((at) => parts.slice(at));
}

function restAfter(text: string, prefix: string, ignoreCase?: boolean): string[] {
  const matches = (token: string, character: string): boolean => matchesCharacter(token, character, ignoreCase);
  return remainders(tokensOf(text), [...prefix], (token) => token.startsWith('*'), matches).map((rest) =>
    rest.join(''),
  );
}

/** Restricts a pattern to a folder: `*.js` within `web` is `web/*.js`. */
export function within(folder: string, pattern: Pattern): Pattern[] {
  if (folder === '') return [pattern];
  const { text, bySegment, ignoreCase } = pattern;
  const matches = (part: string, name: string): boolean =>
    restAfter(part, name, ignoreCase).some((rest) => /^\**$/.test(rest));
  const rests = bySegment
    ? remainders(text.split('/'), folder.split('/'), (part) => part === '**', matches).map((rest) => rest.join('/'))
    : restAfter(text, `${folder}/`, ignoreCase);
  return rests.filter(Boolean).map((rest) => ({ ...pattern, text: `${escapeGlob(folder)}/${rest}` }));
}

/** The values of `files` for a hook that runs in `dir`. */
export function toPathspecs(selected: readonly Pattern[], excluded: readonly Pattern[], dir: string): string[] {
  if (selected.length === 0) throw new NoEquivalent('its glob can match no file');
  const spell = (exclude: boolean) => (pattern: Pattern) => {
    const { text, bySegment, ignoreCase } = simplify(pattern);
    const magic = [
      exclude && 'exclude',
      dir !== '' && !text.startsWith(`${dir}/`) && 'top',
      bySegment && 'glob',
      ignoreCase && /\p{L}/u.test(text) && 'icase',
    ].filter((word) => typeof word === 'string');
    // Without a wildcard, Git also matches all that is in a folder of that name.
    const exact = /[*?[\\]|\.[^/]*$/.test(text)
      ? text
      : text.replace(/[a-z\d]$/i, (last) => `[${ignoreCase ? last.toLowerCase() : last}]`);
    // In `files`, a leading `!` would exclude.
    return formatPathspec({ magic, pattern: exact.replace(/^!/, '\\!') });
  };
  return [...new Set([...selected.map(spell(false)), ...excluded.map(spell(true))])];
}
