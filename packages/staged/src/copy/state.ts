// What a copy remembers between runs, so that the next run touches only what has changed.
import { readFileSync, type Stats, writeFileSync } from 'node:fs';
import type { RawPath } from './raw-path.ts';

/** The inode, size and times of a file or folder. An empty signature matches nothing. */
export type Signature = readonly number[];

/** How an entry of the copy was made, and how it and its original looked then. */
export interface SyncRecord {
  readonly how: string;
  readonly original: Signature;
  readonly copy: Signature;
  /** For a folder: the entries that can change while the folder's own times stay the same. */
  readonly watched?: readonly RawPath[];
}

/** The kept index of a copy of the disk needs no refresh while these hold. */
export interface IndexState {
  /** A hash of the user's index entries. */
  readonly entries: string;
  readonly unstaged: readonly RawPath[];
}

/** The state of one checkout. */
export interface CopyState {
  /** A hash of the filter and line-end settings with which the files were written. */
  conversion?: string;
  /** When a source file was last copied from the disk. */
  copiedAt?: number;
  index?: IndexState | undefined;
  readonly records: Map<RawPath, SyncRecord>;
}

/** The signature of an entry that only we and hooks write. */
export const signatureOf = ({ ino, size, mtimeMs, ctimeMs }: Stats): Signature => [ino, size, mtimeMs, ctimeMs];

/** The signature of the user's entry; empty if it could change again within the same tick of the file system's clock. */
export function settledSignatureOf(stats: Stats, now: number): Signature {
  const tickMs = stats.ctimeMs % 1000 === 0 ? 2000 : 50;
  return stats.ctimeMs < now - tickMs ? signatureOf(stats) : [];
}

/** Whether an entry still looks as it did. */
export const matches = (signature: Signature, { ino, size, mtimeMs, ctimeMs }: Stats): boolean =>
  signature[0] === ino && signature[1] === size && signature[2] === mtimeMs && signature[3] === ctimeMs;

/** Reads a state. One that is missing or damaged is empty, and everything is then written again. */
export function readState(file: string): CopyState {
  try {
    const stored = JSON.parse(readFileSync(file, 'utf8'));
    return { ...stored, records: new Map(stored.records) };
  } catch {
    return { records: new Map() };
  }
}

/** Writes the state `after`, unless it is the same as `before`. */
export function writeState(file: string, before: CopyState, after: CopyState): void {
  const records = [...after.records];
  const isSame =
    before.conversion === after.conversion &&
    before.index === after.index &&
    before.records.size === records.length &&
    records.every(([path, record]) => before.records.get(path) === record);
  if (!isSame) writeFileSync(file, JSON.stringify({ ...after, records }));
}
