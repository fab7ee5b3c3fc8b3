import { escapeGlob, type Pattern } from '@hookline/model/internal';
import { NoEquivalent } from '../found-hook.ts';
import { matchesCharacter } from './pathspec.ts';

/** One alternative of a regular expression, as glob tokens: a character, a class, `?`, `*`, or one of the four below. */
type Tokens = readonly string[];

const START = '<start>';
const END = '<end>';
/** `[^/]*`. Every other wildcard also matches a slash. */
const IN_SEGMENT = '<segment>';
/** Any other `x*`. A glob can express it only beside a `*`, which takes it in: `^docs/*` is `docs*`. */
const REPEAT = '<repeat>';
const MOST_ALTERNATIVES = 400;

/** The paths that a regular expression matches, as alternatives that each match a whole path. */
export interface PathSet {
  readonly alternatives: readonly Tokens[];
  readonly ignoreCase: boolean;
}

const TOKEN = /\\.|\[\^?\]?(?:\\.|[^\]])*\]|\(\?(?::|P<\w+>)?|\{\d*,?\d*\}\??|[*+?]\??|./gsu;

function product(left: readonly Tokens[], right: readonly Tokens[]): Tokens[] {
  if (left.length * right.length > MOST_ALTERNATIVES) throw new NoEquivalent('has too many alternatives');
  return left.flatMap((first) => right.map((second) => [...first, ...second]));
}

function parseClass(token: string): string {
  const [, negation, members = ''] = /^\[(\^?)(.*)\]$/s.exec(token.replaceAll('\\d', '0-9')) ?? [];
  // Git compares a class with one byte.
  if (/\\[a-z\d]|[^ -~]|\[|^!/i.test(members)) throw new NoEquivalent(`has ${token}, which no glob can express`);
  return `[${negation}${members.replace(/\\([/._])/g, '$1')}]`;
}

function parseCharacter(token: string): string {
  if (token === '.') return '?';
  if (token === '^' || token === '\\A') return START;
  if (token === '$' || token === '\\Z') return END;
  if (token === '\\d') return '[0-9]';
  if (/^\[.+\]$/s.test(token)) return parseClass(token);
  if (/^(\\[a-z\d]|\(\?|[*+?[\\]$|[*+?]\?)/i.test(token))
    throw new NoEquivalent(`has ${token}, which no glob can express`);
  return escapeGlob(token.replace(/^\\/, ''));
}

function repeat(item: readonly Tokens[], quantifier: string): Tokens[] {
  if (quantifier.startsWith('?')) return [[], ...item];
  const [, count] = /^\{(\d\d?)\}/.exec(quantifier) ?? [];
  if (count) return Array.from({ length: Number(count) }, () => item).reduce<Tokens[]>(product, [[]]);
  const single = item.length === 1 && item[0]?.length === 1 ? item[0][0] : undefined;
  const wildcard = single === '?' ? '*' : single === '[^/]' ? IN_SEGMENT : REPEAT;
  if (quantifier.startsWith('{')) throw new NoEquivalent(`has a ${quantifier} that no glob can express`);
  return product(quantifier.startsWith('+') ? item : [[]], [[wildcard]]);
}

/** Consumes tokens up to the end, or the `)` that closes the current group. */
function parseAlternatives(tokens: string[]): Tokens[] {
  const finished: Tokens[] = [];
  let current: Tokens[] = [[]];
  for (let token = tokens.shift(); token !== undefined && token !== ')'; token = tokens.shift()) {
    if (token === '|') {
      finished.push(...current);
      current = [[]];
      continue;
    }
    const item = /^\(($|\?[:P])/.test(token) ? parseAlternatives(tokens) : [[parseCharacter(token)]];
    const quantifier = /^([*+?]|\{[\d,]+\})/.test(tokens[0] ?? '') ? tokens.shift() : undefined;
    current = product(current, quantifier ? repeat(item, quantifier) : item);
  }
  return [...finished, ...current];
}

const isWildcard = (token: string): boolean => token === '*' || token === IN_SEGMENT || token === REPEAT;

/** Merges each `*` with the wildcards beside it. */
function collapse(tokens: Tokens): Tokens {
  const merged: string[] = [];
  for (const token of tokens) {
    while (token === '*' && isWildcard(merged.at(-1) ?? '')) merged.pop();
    const last = merged.at(-1);
    if (!isWildcard(token) || (last !== '*' && last !== token)) merged.push(token);
  }
  return merged;
}

/** Puts `*` at each end that has no anchor. Gives nothing for an alternative that no path can match. */
function toWholePath(tokens: Tokens): Tokens[] {
  const start = tokens.lastIndexOf(START);
  const end = tokens.includes(END) ? tokens.indexOf(END) : tokens.length;
  const outside = [...tokens.slice(0, start + 1), ...tokens.slice(end)];
  if (!outside.every((token) => isWildcard(token) || token === START || token === END)) return [];
  const whole = collapse([
    ...(start < 0 ? ['*'] : []),
    ...tokens.slice(start + 1, end),
    ...(end < tokens.length ? [] : ['*']),
  ]);
  if (whole.includes(REPEAT)) throw new NoEquivalent('has a repetition that no glob can express');
  // Git would normalise `./a` or `a//b`, and then match a path that the expression does not.
  return /(^|\/)\.{0,2}(\/|$)|\n/.test(whole.join('')) ? [] : [whole];
}

/** Python's verbose mode ignores blanks and comments outside a class. */
export const withoutVerboseBlanks = (source: string): string =>
  source.replace(/(\\.|\[\^?\]?(?:\\.|[^\]])*\])|#.*|\s+/g, '$1');

/** The paths in which Python's `re.search` finds an expression. Throws if globs cannot match exactly those. */
export function fromRegex(source: string): PathSet {
  const [, flags = '', body = source] = /^\s*\(\?([ix]+)\)(.*)$/s.exec(source) ?? [];
  const tokens = [...((flags.includes('x') ? withoutVerboseBlanks(body) : body).match(TOKEN) ?? [])];
  const count = (pattern: RegExp): number => tokens.filter((token) => pattern.test(token)).length;
  if (count(/^\(/) !== count(/^\)/)) throw new NoEquivalent('has an unpaired parenthesis');
  return { alternatives: parseAlternatives(tokens).flatMap(toWholePath), ignoreCase: flags.includes('i') };
}

/** The token that matches the characters which two tokens have in common; undefined if they have none. */
function commonToken(a: string, b: string): string | undefined {
  if (a === b || b === '?') return a;
  if (a === '?') return b;
  if (a.startsWith('[') && b.startsWith('[')) throw new NoEquivalent('has a class that globs cannot combine');
  if (b.startsWith('[')) return commonToken(b, a);
  return a.startsWith('[') && matchesCharacter(a, b.slice(-1)) ? b : undefined;
}

function intersectTokens(a: Tokens, b: Tokens, known = new Map<string, Tokens[]>()): Tokens[] {
  const [x, y] = [a[0], b[0]];
  if (x === undefined || y === undefined) return [...a, ...b].every((token) => token === '*') ? [[]] : [];
  const key = `${a.length} ${b.length}`;
  const step = (first: string | undefined, usedA: number, usedB: number): Tokens[] =>
    first === undefined ? [] : product([first ? [first] : []], intersectTokens(a.slice(usedA), b.slice(usedB), known));
  const compute = (): Tokens[] => {
    if (x === '*' && y === '*') return [...step('*', 1, 0), ...step('*', 0, 1)];
    if (x === '*') return [...step('', 1, 0), ...step(y, 0, 1)];
    if (y === '*') return [...step('', 0, 1), ...step(x, 1, 0)];
    return step(commonToken(x, y), 1, 1);
  };
  const found = known.get(key) ?? [
    ...new Map(compute().map((one) => [collapse(one).join(''), collapse(one)])).values(),
  ];
  known.set(key, found);
  return found;
}

/** The paths that are in both sets. */
export function intersect(a: PathSet, b: PathSet): PathSet {
  const isEverything = ({ alternatives }: PathSet): boolean => alternatives.some((tokens) => tokens.join('') === '*');
  if (isEverything(a) || isEverything(b)) return isEverything(a) ? b : a;
  if (a.ignoreCase !== b.ignoreCase || [...a.alternatives, ...b.alternatives].flat().includes(IN_SEGMENT)) {
    throw new NoEquivalent('cannot be combined into globs');
  }
  const alternatives = a.alternatives.flatMap((one) => b.alternatives.flatMap((other) => intersectTokens(one, other)));
  return { ...a, alternatives };
}

/** What stands for a token in a glob whose wildcards stop at a slash. */
function bySegment(token: string): Tokens[] {
  if (token === IN_SEGMENT) return [['*']];
  if (token === '*') return [['*'], ['*/**/*']];
  return matchesCharacter(token, '/') && token !== '/' ? [[token], ['/']] : [[token]];
}

/** A set of paths as patterns for Git. */
export function toPatterns({ alternatives, ignoreCase }: PathSet): Pattern[] {
  return alternatives.flatMap((tokens): Pattern[] => {
    if (!tokens.includes(IN_SEGMENT)) return [{ text: tokens.join(''), bySegment: false, ignoreCase }];
    const texts = tokens
      .map(bySegment)
      .reduce(product, [[]])
      .map((parts) => parts.join(''));
    return texts
      .filter((text) => !/(^|\/)\.{0,2}(\/|$)/.test(text))
      .map((text) => ({ text, bySegment: true, ignoreCase }));
  });
}
