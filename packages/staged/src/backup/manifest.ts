import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { errorCode } from '@hookline/git/internal';
import { flush } from './disk.ts';
import { type Backup, manifestPath } from './folder.ts';

/** The format that this release writes, and the newest that it reads. */
export const FORMAT = 1;

const STATES = ['hidden', 'copied', 'deleted', 'sparse'] as const;

/**
 * A file in a backup. `hidden`: the staged version stands in for the user's. `copied`: the two are the same, but only
 * a temporary index has it. `deleted` and `sparse`: the staged version stands where there was no file.
 */
export interface SavedFile {
  readonly path: string;
  readonly state: (typeof STATES)[number];
}

/** What a backup holds. */
export interface Manifest {
  readonly files: readonly SavedFile[];
  /** Folders that were made to hold a staged version, outermost first. */
  readonly folders: readonly string[];
  /** Git's lock files in the Git directory. If there are any, what was staged dies with the commit. */
  readonly locks: readonly string[];
}

/** The result of reading a manifest. */
export type ManifestResult =
  | { readonly kind: 'whole'; readonly manifest: Manifest }
  | { readonly kind: 'newer'; readonly version: number }
  | { readonly kind: 'missing' | 'damaged' };

/** Writes the manifest atomically. */
export function writeManifest(backup: Backup, manifest: Manifest): void {
  const draft = `${manifestPath(backup)}.new`;
  writeFileSync(draft, `${JSON.stringify({ version: FORMAT, ...manifest })}\n`);
  flush(draft);
  renameSync(draft, manifestPath(backup));
}

const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
const isPath = (value: unknown): value is string =>
  typeof value === 'string' && !/(^|\/)(\.{0,2}|\.git)(\/|$)|\0/i.test(value);
const isSavedFile = (value: unknown): value is SavedFile =>
  isRecord(value) && isPath(value.path) && STATES.some((state) => state === value.state);
const isListOf = <T>(value: unknown, isItem: (item: unknown) => item is T): value is T[] =>
  Array.isArray(value) && value.every(isItem);

/** Reads and checks the manifest. */
export function readManifest(backup: Backup): ManifestResult {
  let data: unknown;
  try {
    data = JSON.parse(readFileSync(manifestPath(backup), 'utf8'));
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return { kind: 'missing' };
    if (!(error instanceof SyntaxError)) throw error;
  }
  if (!isRecord(data)) return { kind: 'damaged' };
  const { version, files, folders, locks } = data;
  if (typeof version === 'number' && version > FORMAT) return { kind: 'newer', version };
  return version === FORMAT && isListOf(files, isSavedFile) && isListOf(folders, isPath) && isListOf(locks, isPath)
    ? { kind: 'whole', manifest: { files, folders, locks } }
    : { kind: 'damaged' };
}
