import { closeSync, existsSync, fchmodSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';

/** How a file is written. */
export interface WriteOptions {
  /** Exact: the umask does not apply. */
  readonly mode?: number;
  /** Call `fsync` before the rename. */
  readonly durable?: boolean;
}

/** Replaces a file in one step. A reader sees the old bytes or the new, and a link at `path` is not followed. */
export function writeAtomically(path: string, data: string | Uint8Array, options: WriteOptions = {}): void {
  const temporary = `${path}.${process.pid}.hookline-tmp`;
  if (existsSync(temporary)) rmSync(temporary);
  const fd = openSync(temporary, 'wx', options.mode);
  try {
    try {
      writeFileSync(fd, data);
      if (options.mode !== undefined) fchmodSync(fd, options.mode);
      if (options.durable) fsyncSync(fd);
    } finally {
      closeSync(fd);
    }
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
