import { writeSync } from 'node:fs';
import { errorCode } from '@hookline/git';

/** Writes text to stdout as it is, and at once. A reader that has gone, as `head` does, is no error. */
export function print(text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(1, bytes, done);
    } catch (error) {
      const code = errorCode(error);
      if (code === 'EPIPE' || code === 'ECONNRESET') return;
      if (code !== 'EAGAIN') throw new Error(`cannot write to stdout (${code})`);
      // The pipe is full and does not block, and its reader may be a person with a pager.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** Writes a value to stdout as indented JSON. */
export const printJson = (value: unknown): void => print(`${JSON.stringify(value, undefined, 2)}\n`);
