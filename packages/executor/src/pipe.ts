// Hooks write to `/dev/stderr`, which would truncate a plain file, and cannot be opened if it is the socket that Node
// calls a pipe. So output that is held back goes through a FIFO into a file.
import { spawn, spawnSync } from 'node:child_process';
import { appendFileSync, closeSync, constants, mkdtempSync, openSync, readSync, rmSync } from 'node:fs';
import { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** File descriptors without names: a file, and the ends of a FIFO unless the system cannot make one. */
export interface Pipe {
  readonly file: number;
  readonly reader?: number;
  readonly writer?: number;
}

/** As large as any FIFO's capacity, and shared, since whatever is read into it is written out at once. */
let buffer: Buffer | undefined;

/** Opens several pipes at the cost of one `mkfifo`. */
export function openPipes(count: number): Pipe[] {
  const folder = mkdtempSync(join(tmpdir(), 'hookline-'));
  const paths = Array.from({ length: count }, (_, at) => join(folder, `${at}`));
  const hasFifos = spawnSync('mkfifo', paths, { stdio: 'ignore' }).status === 0;
  const pipes = paths.map((path): Pipe => {
    const file = openSync(`${path}.output`, 'a+');
    if (!hasFifos) return { file };
    const reader = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    return { file, reader, writer: openSync(path, constants.O_WRONLY) };
  });
  rmSync(folder, { recursive: true });
  return pipes;
}

/** A job that a hook left in the background would die of SIGPIPE if its output had no reader. */
function discardRest(reader: number): void {
  spawn('cat', { cwd: '/', stdio: [reader, 'ignore', 'ignore'] })
    .on('error', () => {})
    .unref();
}

/** Copies from the FIFO to the file. The returned function copies what is left, and closes the FIFO. */
export function startCopying({ file, reader, writer }: Pipe): () => void {
  if (reader === undefined || writer === undefined) return () => {};
  buffer ??= Buffer.allocUnsafe(1024 * 1024);
  const chunk = buffer;
  const append = (size: number): boolean => {
    try {
      appendFileSync(file, chunk.subarray(0, size));
    } catch {
      // The disk is full, which must not change the hook's result.
    }
    return true;
  };
  const options = { fd: reader, writable: false, onread: { buffer: chunk, callback: append } };
  const socket = new Socket(options).resume();
  return () => {
    closeSync(writer);
    try {
      append(readSync(reader, chunk));
      if (readSync(reader, chunk) > 0) discardRest(reader);
    } catch {
      // The FIFO is empty, but some process still has it open.
      discardRest(reader);
    }
    socket.destroy();
  };
}
