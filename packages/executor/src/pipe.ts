import { spawn, spawnSync } from 'node:child_process';
import { appendFileSync, closeSync, constants, openSync, readSync } from 'node:fs';
import { Socket } from 'node:net';

/** The writing end of a pipe that is emptied into a file. */
export interface Pipe {
  readonly fd: number;
  /** Afterwards the file has all that was written so far. */
  readonly close: () => void;
}

/** No pipe holds more. */
const CAPACITY = 1024 * 1024;
/** Shared by all pipes: what is read into it is written out at once. */
let shared: Buffer | undefined;

/** A job that a hook left in the background would die of SIGPIPE if nobody read on. */
function readOn(reader: number): void {
  spawn('cat', { cwd: '/', stdio: [reader, 'ignore', 'ignore'] })
    .on('error', () => {})
    .unref();
}

/**
 * Makes a pipe at `path`; undefined where the system cannot. Hooks write `>/dev/stderr`, which would truncate a file
 * and cannot open the socket that Node calls a pipe.
 */
export function openPipe(path: string, file: number): Pipe | undefined {
  if (spawnSync('mkfifo', [path], { stdio: 'ignore' }).status !== 0) return undefined;
  const reader = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  const fd = openSync(path, constants.O_WRONLY);
  shared ??= Buffer.allocUnsafe(CAPACITY);
  const buffer = shared;
  const keep = (size: number): boolean => {
    try {
      appendFileSync(file, buffer.subarray(0, size));
    } catch {
      // The disk is full; the hook's result stands all the same.
    }
    return true;
  };
  const options = { fd: reader, writable: false, onread: { buffer, callback: keep } };
  const socket = new Socket(options).resume();
  const close = (): void => {
    closeSync(fd);
    try {
      keep(readSync(reader, buffer));
      if (readSync(reader, buffer) > 0) readOn(reader);
    } catch {
      // The pipe is empty, but somebody still has it open.
      readOn(reader);
    }
    socket.destroy();
  };
  return { fd, close };
}
