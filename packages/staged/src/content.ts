import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readLink } from './links.ts';

/** What a file or a symlink holds. Where there is neither, the content is `undefined`. */
export interface Content {
  readonly kind: 'file' | 'link';
  readonly bytes: Buffer;
  readonly mode: number;
}

/** Reads a file, or a symlink without following it. */
export function readContent(path: string): Content | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return undefined;
  if (stats.isSymbolicLink()) return { kind: 'link', bytes: readLink(path), mode: 0 };
  // Reading a FIFO would never return.
  if (stats.isFIFO()) throw new Error(`'${path}' is not a file`);
  return { kind: 'file', bytes: readFileSync(path), mode: stats.mode & 0o7777 };
}

/** Whether two contents are alike in kind, mode and bytes, or both absent. */
export function same(a: Content | undefined, b: Content | undefined): boolean {
  return a && b ? a.kind === b.kind && a.mode === b.mode && a.bytes.equals(b.bytes) : a === b;
}

/** The folders that lead to a top-relative path, outermost first. */
export function parentsOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
}

/**
 * The part of a top-relative path that keeps a file from being there: a folder in the file's place, or a file or
 * symlink in a folder's place. Never read or write through it.
 */
export function obstacle(top: string, path: string): string | undefined {
  for (const part of [...parentsOf(path), path]) {
    const stats = lstatSync(join(top, part), { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (part === path ? !stats.isFile() && !stats.isSymbolicLink() : !stats.isDirectory()) return part;
  }
  return undefined;
}

/** Reads a top-relative path; undefined if an {@link obstacle} is in its way. */
export const readBelow = (top: string, path: string): Content | undefined =>
  obstacle(top, path) ? undefined : readContent(join(top, path));
