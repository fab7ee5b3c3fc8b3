import { closeSync, fstatSync, readSync, write } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { openPipes, type Pipe, startCopying } from './pipe.ts';
import type { ExecuteOptions } from './types.ts';

type Destination = Pick<ExecuteOptions, 'output' | 'signal'>;

/** Held-back output. It is in an unlinked file, so it takes no memory and leaves nothing behind. */
export interface Spool {
  readonly fd: number;
  /** Takes no more output, and gives the number of bytes that it holds. */
  readonly seal: () => number;
  /** Frees it unread. */
  readonly discard: () => void;
  /** Copies all of it to a stream, by default to stderr, and frees it. `endsLine` adds a missing last line break on stderr. */
  readonly drain: (destination: Destination, endsLine: boolean) => Promise<void>;
}

const CHUNK_BYTES = 256 * 1024;
const NEWLINE = 0x0a;

/** Writes to a file descriptor without blocking this thread. */
export async function writeAll(fd: number, chunk: Buffer): Promise<void> {
  for (let done = 0; done < chunk.length; ) {
    try {
      done += (await promisify(write)(fd, chunk, done)).bytesWritten;
    } catch (error) {
      // The reader has gone, which must not change the hook's result.
      if (!(error instanceof Error && 'code' in error && error.code === 'EAGAIN')) return;
      await sleep(1);
    }
  }
}

async function copyOut(file: number, { output, signal }: Destination, endsLine: boolean): Promise<void> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let last: number | undefined;
  for (let position = 0, size = CHUNK_BYTES; size === CHUNK_BYTES; position += size) {
    size = readSync(file, buffer, 0, CHUNK_BYTES, position);
    const chunk = buffer.subarray(0, size);
    last = chunk.at(-1) ?? last;
    if (size > 0) await (output ? new Promise((done) => output.write(Buffer.from(chunk), done)) : writeAll(2, chunk));
    // After Ctrl-C, do not go on printing a gigabyte.
    if (signal?.aborted) break;
  }
  if (!output && last !== undefined && last !== NEWLINE && endsLine) await writeAll(2, Buffer.of(NEWLINE));
}

/** Starts to collect what is written to one of the `spare` pipes, which it refills. */
export function openSpool(spare: Pipe[]): Spool {
  const pipe = spare.pop();
  if (!pipe) {
    spare.push(...openPipes(8));
    return openSpool(spare);
  }
  const { file, writer = file } = pipe;
  const finishCopying = startCopying(pipe);
  return {
    fd: writer,
    seal() {
      finishCopying();
      return fstatSync(file).size;
    },
    discard: () => closeSync(file),
    drain: (destination, endsLine) => copyOut(file, destination, endsLine).finally(() => closeSync(file)),
  };
}
