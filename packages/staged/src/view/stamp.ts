import { lstatSync } from 'node:fs';
import { type Content, readContent, same } from '../content.ts';

/** How long a file system's clock may stand still: FAT counts in two seconds, and those with fractions follow a timer. */
export const tickOf = (timeMs: number): number => (timeMs % 1000 === 0 ? 2000 : 25);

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
    return { text: `${ino} ${mode} ${size} ${mtimeMs} ${ctimeMs}`, fresh: Date.now() - ctimeMs < tickOf(ctimeMs) };
  } catch {
    return { text: 'absent', fresh: false };
  }
}

/** Whether anything is at a path, even a broken symlink. */
export const isPresent = (path: string): boolean => stampOf(path).text !== 'absent';

function readIfPossible(path: string): Content | undefined {
  try {
    return readContent(path);
  } catch {
    // It is a folder or unreadable, so its stamp has to do.
    return undefined;
  }
}

/** Returns a function that tells whether a file was written, created or deleted since this call. */
export function watchFile(path: string): () => boolean {
  const { text, fresh } = stampOf(path);
  const content = fresh ? readIfPossible(path) : undefined;
  return () => stampOf(path).text !== text || (fresh && !same(readIfPossible(path), content));
}
