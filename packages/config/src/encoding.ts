/** UTF-16 or UTF-32, in one byte order. */
interface WideEncoding {
  readonly width: 2 | 4;
  readonly bigEndian: boolean;
}

/** Detects the encoding by its byte-order mark, or by the zero bytes of a first ASCII character. */
export function wideEncodingOf(bytes: Buffer): WideEncoding | undefined {
  const head = bytes.toString('hex', 0, 4);
  if (/^(fffe|..00)0000|^0000/.test(head)) return { width: 4, bigEndian: head.startsWith('0000') };
  if (/^(fffe|..00)/.test(head)) return { width: 2, bigEndian: false };
  return /^(feff|00)/.test(head) ? { width: 2, bigEndian: true } : undefined;
}

function inOrder(units: Buffer, { width, bigEndian }: WideEncoding): Buffer {
  if (!bigEndian) return units;
  return width === 2 ? units.swap16() : units.swap32();
}

/** The text of a UTF-16 or UTF-32 file, with its byte-order mark; undefined for any other file. */
export function decodeWide(bytes: Buffer): string | undefined {
  const encoding = wideEncodingOf(bytes);
  if (!encoding) return undefined;
  const units = inOrder(Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % encoding.width))), encoding);
  if (encoding.width === 2) return units.toString('utf16le');
  const points = Array.from({ length: units.length / 4 }, (_, index) => units.readUInt32LE(index * 4));
  return points.map((point) => (point > 0x10ffff ? '\ufffd' : String.fromCodePoint(point))).join('');
}

/** The reverse of {@link decodeWide}. */
export function encodeWide(text: string, encoding: WideEncoding): Buffer {
  if (encoding.width === 2) return inOrder(Buffer.from(text, 'utf16le'), encoding);
  const characters = [...text];
  const units = Buffer.alloc(characters.length * 4);
  for (const [index, character] of characters.entries()) units.writeUInt32LE(character.codePointAt(0) ?? 0, index * 4);
  return inOrder(units, encoding);
}
