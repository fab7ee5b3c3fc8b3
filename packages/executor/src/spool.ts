import { closeSync, mkdtempSync, openSync, readSync, rmSync, write } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

/** Held-back output. It is in a file without a name, so it takes no memory and outlives no process. */
export interface Spool {
  readonly fd: number;
  /** Copies all of it to a stream, by default to stderr, and frees it. */
  readonly drain: (to: NodeJS.WritableStream | undefined) => Promise<void>;
}

const CHUNK_BYTES = 256 * 1024;

async function writeToStderr(chunk: Buffer): Promise<void> {
  for (let done = 0; done < chunk.length; ) {
    try {
      done += (await promisify(write)(2, chunk, done)).bytesWritten;
    } catch (error) {
      // Nobody reads any more; the hook's result stands all the same.
      if (!(error instanceof Error && 'code' in error && error.code === 'EAGAIN')) return;
      await sleep(1);
    }
  }
}

export function openSpool(): Spool {
  const folder = mkdtempSync(join(tmpdir(), 'hookline-'));
  const fd = openSync(join(folder, 'output'), 'a+');
  rmSync(folder, { recursive: true });
  const drain = async (to: NodeJS.WritableStream | undefined): Promise<void> => {
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    try {
      for (let position = 0, size = CHUNK_BYTES; size === CHUNK_BYTES; position += size) {
        size = readSync(fd, buffer, 0, CHUNK_BYTES, position);
        const chunk = buffer.subarray(0, size);
        if (size > 0) await (to ? new Promise((done) => to.write(Buffer.from(chunk), done)) : writeToStderr(chunk));
      }
    } finally {
      closeSync(fd);
    }
  };
  return { fd, drain };
}
