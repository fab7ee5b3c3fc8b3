/** A pattern without braces, in one of the two ways that Git matches. */
export interface Pattern {
  readonly text: string;
  /** Git's `glob` magic: `*` stops at a slash, and `**` stands for any folders. Otherwise `*` matches slashes too. */
  readonly bySegment: boolean;
  readonly ignoreCase?: boolean;
}

/** Escapes text so that, as a glob or a line of `files`, it matches only itself. */
export const escapeGlob = (text: string): string => text.replace(/^!|[*?[\\{]/g, '\\$&');

/** Drops the `glob` magic where a plain pathspec matches the same files. */
export function simplify(pattern: Pattern): Pattern {
  const { text, bySegment } = pattern;
  if (!bySegment) return { ...pattern, text: text.replace(/(?<!\\)\*+/g, '*') };
  const [, folder, suffix] = /^([^*?[\\]*\/|)\*\*(?:\/\*([^*?[\\/]*))?$/.exec(text) ?? [];
  if (folder !== undefined) return { ...pattern, text: `${folder}*${suffix ?? ''}`, bySegment: false };
  return { ...pattern, bySegment: /[*?[]/.test(text) };
}
