/** A pattern without braces, in one of the two ways that Git matches. */
export interface Pattern {
  readonly text: string;
  /** Git's `glob` magic: `*` stops at a slash, and `**` stands for any folders. Otherwise `*` matches slashes too. */
  readonly bySegment: boolean;
  readonly ignoreCase?: boolean;
}

/** Text as a pattern that matches only itself, also as a line of `files`. */
export const escapeGlob = (text: string): string => text.replace(/^!|[*?[\\{]/g, '\\$&');

/** A pattern in its plainest spelling, which needs no `glob` magic where a plain pathspec matches the same files. */
export function simplify(pattern: Pattern): Pattern {
  const { text, bySegment } = pattern;
  if (!bySegment) return { ...pattern, text: text.replace(/(?<!\\)\*+/g, '*') };
  const [, folder, suffix] = /^([^*?[\\]*\/|)\*\*(?:\/\*([^*?[\\/]*))?$/.exec(text) ?? [];
  if (folder !== undefined) return { ...pattern, text: `${folder}*${suffix ?? ''}`, bySegment: false };
  return { ...pattern, bySegment: /[*?[]/.test(text) };
}
