/** Spells out the characters that could hide or fake text on a terminal: control, format and direction marks. */
export function visible(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    const named = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }[character];
    return named ?? (code < 0x100 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u{${code.toString(16)}}`);
  });
}

/** Quotes text so that `sh` reads it as one word, unchanged. */
export const quoteForShell = (text: string): string =>
  /^[\w@%+:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

/** A path as messages give it: relative if it lies below `top`. */
export const shortPath = (path: string, top: string | undefined): string =>
  top !== undefined && path.startsWith(`${top}/`) ? path.slice(top.length + 1) : path;
