import { isUtf8 } from 'node:buffer';

const ESCAPE = 0xdc00;
const ESCAPED_BYTE = /[\udc80-\udcff]/u;

/**
 * Splits the output of a `-z` command. In a record that is not UTF-8, each byte past ASCII becomes a lone
 * surrogate, so that such names stay distinct and can be recognised.
 */
export function records(bytes: Buffer): string[] {
  if (isUtf8(bytes)) return bytes.toString().split('\0').slice(0, -1);
  const raw = bytes.toString('latin1').split('\0').slice(0, -1);
  return raw.map((record) => {
    const own = Buffer.from(record, 'latin1');
    if (isUtf8(own)) return own.toString();
    return record.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(ESCAPE + byte.charCodeAt(0)));
  });
}

/** The bytes of a name that {@link records} has read, with any ASCII text around it. */
export function bytesOf(name: string): Buffer {
  return Buffer.from(name, ESCAPED_BYTE.test(name) ? 'latin1' : 'utf8');
}
