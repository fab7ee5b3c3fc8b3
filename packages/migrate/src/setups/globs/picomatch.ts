import { escapeGlob, type Pattern } from '@hookline/model/internal';
import { NoEquivalent } from '../found-hook.ts';
import { expandBraces } from './pathspec.ts';

/** The patterns that a glob includes and excludes. */
export interface GlobPatterns {
  readonly selected: Pattern[];
  readonly excluded: Pattern[];
}

/** Repetition, negation inside a pattern, and the regular expressions that picomatch lets through. */
const UNSUPPORTED =
  /[+*!]\(|\(\?|[)\]}]\+|\)\?(?!\()|\[!|\[\[:|\\\w|(^|\/)\[[^\]]*\](\/|$)|(^|\/)\.\.\/|\([^()]*,[^()]*\)/;

/** Only a whole segment of `**` crosses folders. */
const collapseStars = (glob: string): string =>
  glob.replace(/[^/]+/g, (part) => (part === '**' ? part : part.replace(/\*+/g, '*')));

function alternatives(glob: string, whole: string): string[] {
  const refusal = new NoEquivalent(`no pathspec means the same as '${whole}'`);
  if (UNSUPPORTED.test(glob)) throw refusal;
  let text = glob;
  for (let before = ''; before !== text; ) {
    before = text;
    text = text.replace(/([@?]?)(?<!\\)\(([^()]*)\)/, (_, kind: string, inner: string) => {
      const choices = [...(kind === '?' ? [''] : []), ...inner.split('|')];
      return choices.length > 1 ? `{${choices.join(',')}}` : inner;
    });
  }
  if (/(?<!\\)[()|]/.test(text)) throw refusal;
  return expandBraces(text);
}

/**
 * A glob as lint-staged reads it in a folder: picomatch, with dot files, and by the file's name alone if the glob has
 * no slash.
 */
export function fromPicomatch(glob: string, folder: string): GlobPatterns {
  const start = (folder === '' ? '' : `${escapeGlob(folder)}/`) + (glob.includes('/') ? '' : '**/');
  const patterns = (text: string): Pattern[] =>
    alternatives(text.replace(/^(\.\/)+/, ''), glob).map((one) => ({
      text: collapseStars(start + one.replace(/^(\.\/)+/, '')).replace('**/**', '**'),
      bySegment: true,
    }));
  if (/^!(?!\()/.test(glob)) return { selected: patterns('**'), excluded: patterns(glob.slice(1)) };
  const [, above = '', negated, rest = ''] = /^(.*\/)?!\(([^()/]*)\)([^/]*)$/.exec(glob) ?? [];
  if (negated === undefined) return { selected: patterns(glob), excluded: [] };
  // picomatch looks ahead for the negated part, and ties that to the end of the name only if nothing follows.
  const tail = rest === '' ? '' : negated.includes('*') && /^\.[^\\/.]+$/.test(rest) ? `${rest}*` : '*';
  return { selected: patterns(`${above}*${rest}`), excluded: patterns(`${above}@(${negated})${tail}`) };
}

/** A glob as nano-staged reads it: from the top, and with a `*` that crosses folders unless the glob has a slash. */
export function fromNanoStaged(glob: string): GlobPatterns {
  // To nano-staged these are plain text.
  if (/^!|\\|(^|[^@?])\(/.test(glob)) throw new NoEquivalent(`no pathspec means the same as '${glob}'`);
  const bySegment = glob.includes('/');
  const texts = alternatives(glob, glob).filter((text) => !/^\.?\//.test(text));
  return { selected: texts.map((text) => ({ text: collapseStars(text), bySegment })), excluded: [] };
}
