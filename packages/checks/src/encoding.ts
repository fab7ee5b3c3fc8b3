// Content is held as Latin-1 text, in which one character is one byte.
import { isUtf8 } from 'node:buffer';

export const UTF8_MARK = '\xef\xbb\xbf';

/** The kind of UTF-16 that a byte order mark announces. */
function utf16Of(bytes: string): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes.startsWith('\xff\xfe')) return 'utf-16le';
  return bytes.startsWith('\xfe\xff') ? 'utf-16be' : undefined;
}

export const isUtf16 = (bytes: string): boolean => utf16Of(bytes) !== undefined;

export const isUtf8Text = (bytes: string): boolean => isUtf8(Buffer.from(bytes, 'latin1'));

/** Git's test, a zero byte near the start. PDF and PostScript need not have one, and hold byte offsets. */
export const isBinary = (bytes: string): boolean =>
  !isUtf16(bytes) && (bytes.slice(0, 8000).includes('\0') || /^%(PDF-|!PS)/.test(bytes));

/** Decodes UTF-16 if it has a byte order mark, and else the given encoding. Drops the mark. */
export function decode(bytes: string, { encoding = 'utf-8', fatal = false } = {}): string {
  if (!/[\x80-\xff]/.test(bytes)) return bytes;
  return new TextDecoder(utf16Of(bytes) ?? encoding, { fatal }).decode(Buffer.from(bytes, 'latin1'));
}

/** Text in which ASCII can be searched for. Quicker than `decode`. */
export const searchable = (bytes: string): string => (isUtf16(bytes) ? decode(bytes) : bytes);
