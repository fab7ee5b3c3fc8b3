import { lstatSync } from 'node:fs';

// The coarsest clock among file systems, that of FAT.
const TICK_MS = 2000;

/** Tells later whether a file was written to, without reading it. */
export interface Stamp {
  readonly text: string;
  /** The file is so new that another write could leave its times as they are. */
  readonly fresh: boolean;
}

/** The stamp of whatever is at a path, or of its absence. */
export function stampOf(path: string): Stamp {
  try {
    const { ino, mode, size, mtimeMs, ctimeMs } = lstatSync(path);
    return { text: `${ino} ${mode} ${size} ${mtimeMs} ${ctimeMs}`, fresh: Date.now() - ctimeMs < TICK_MS };
  } catch {
    return { text: 'absent', fresh: false };
  }
}

/** Whether anything is at a path, even a broken symlink. */
export const isPresent = (path: string): boolean => stampOf(path).text !== 'absent';
