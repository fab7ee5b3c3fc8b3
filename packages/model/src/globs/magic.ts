/** A Git pathspec, taken apart. */
export interface Pathspec {
  /** Git's magic words in their long form, such as `exclude` and `top`. */
  readonly magic: readonly string[];
  readonly pattern: string;
}

/** Splits off a prefix such as `:!` or `:(glob)`. */
export function splitMagic(pathspec: string): [prefix: string, pattern: string] {
  const [, prefix = '', pattern = ''] = /^(:\([^)]*\)|:[/!^]*:?)?(.*)$/s.exec(pathspec) ?? [];
  return [prefix, pattern];
}

/** Reads the long and the short form of magic. */
export function parsePathspec(pathspec: string): Pathspec {
  const [prefix, pattern] = splitMagic(pathspec);
  if (prefix.startsWith(':(')) return { magic: prefix.slice(2, -1).split(',').filter(Boolean), pattern };
  return { magic: [...(/[!^]/.test(prefix) ? ['exclude'] : []), ...(prefix.includes('/') ? ['top'] : [])], pattern };
}

/** The opposite of {@link parsePathspec}. */
export const formatPathspec = ({ magic, pattern }: Pathspec): string =>
  magic.length > 0 || pattern.startsWith(':') ? `:(${[...new Set(magic)].join(',')})${pattern}` : pattern;
