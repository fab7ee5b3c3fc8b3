import { isUtf8 } from 'node:buffer';
import { NoEquivalent } from './found-hook.ts';

const refusal = (problem: string): NoEquivalent => new NoEquivalent(`${problem}; save it as UTF-8, and migrate again`);

/** The text of a file in UTF-8. Throws for any other encoding, whose commands would reach config garbled. */
export function decode(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe0000|0000feff)/.test(start)) throw refusal('it is in UTF-32');
  if (/^(fffe|feff|00..00|..00..00)/.test(start)) throw refusal('it is in UTF-16');
  if (!isUtf8(bytes)) throw refusal('it is not in UTF-8');
  return bytes.toString().replace(/^\ufeff/, '');
}

/** Whether text was read leniently from bytes that are not UTF-8. */
export const isGarbled = (text: string): boolean => text.includes('\ufffd');

/** Throws if a part of a leniently read file is garbled. */
export function requireIntact(text: string): void {
  if (isGarbled(text)) throw refusal('it is not in UTF-8');
}
