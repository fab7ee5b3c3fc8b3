/** A file as lines, apart from the two things that tools change about all lines at once. */
export interface Text {
  /** Without their line ends; one character for each byte, so that any encoding passes through. */
  readonly lines: readonly string[];
  readonly lineEnd: string;
  readonly endsLastLine: boolean;
}

/** Whether a file has both kinds of line end. */
export function mixesLineEnds(bytes: Buffer): boolean {
  return bytes.includes('\r\n') && /(?<!\r)\n/.test(bytes.toString('latin1'));
}

/** Splits a file into lines. With `keepReturns`, a carriage return stays a part of its line. */
export function toText(bytes: Buffer, keepReturns: boolean): Text {
  const lineEnd = !keepReturns && bytes.includes('\r\n') ? '\r\n' : '\n';
  const lines = bytes.toString('latin1').split(lineEnd);
  const endsLastLine = lines.at(-1) === '';
  if (endsLastLine) lines.pop();
  return { lines, lineEnd, endsLastLine };
}

/** The inverse of {@link toText}. */
export function toBytes({ lines, lineEnd, endsLastLine }: Text): Buffer {
  return Buffer.from((endsLastLine ? [...lines, ''] : lines).join(lineEnd), 'latin1');
}
