import { lstatSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode } from '@hookline/git/internal';
import { writeAtomically } from '../atomic.ts';
import { digest } from '../digest.ts';
import { ConfigError } from '../error.ts';

/** The config at the top of a set. */
export const SET_CONFIG = 'hookset.gitconfig';
/** The folder of a set that holds the files for its hooks. */
export const SET_SCRIPTS = 'hookset';
/** Where a work tree keeps its sets. */
export const SETS_FOLDER = '.hookline/sets';
/** The most that the files of a set may add up to. */
export const MAX_SET_BYTES: number = 10 * 1024 * 1024;

/** One file of a set. `path` counts from the top of the set. */
export interface SetFile {
  readonly path: string;
  readonly bytes: Buffer;
  readonly executable: boolean;
}

/** The files in a set's folder, and the number of entries in each folder that was listed. */
export interface SetFolder {
  readonly files: readonly SetFile[];
  readonly entryCounts: ReadonlyMap<string, number>;
}

/** Whether a set may have this name. It becomes a folder, and a part of each hook's name. */
export const isSetName = (name: string): boolean => /^[\w-]+$/.test(name) && name !== 'team';

/** Finder, Python and Vim leave these beside files that were only looked at. They are no part of a set. */
export const isLitter = (path: string): boolean => /(^|\/)(\.DS_Store|__pycache__|\.[^/]+\.sw[a-p])(\/|$)/.test(path);

/** The files below `hookset/`, with paths that count from there. */
export const scriptsOf = (files: readonly SetFile[]): SetFile[] =>
  files
    .filter(({ path }) => path.startsWith(`${SET_SCRIPTS}/`))
    .map((file) => ({ ...file, path: file.path.slice(SET_SCRIPTS.length + 1) }));

/** A hash of the names, modes and bytes of some files. It is stored, so it must not change. */
export function checksumOf(files: readonly SetFile[]): string {
  const lines = files.map(({ path, executable, bytes }) =>
    JSON.stringify([path.normalize(), executable, digest(bytes)]),
  );
  return digest(lines.sort().join('\n'));
}

/** The error for a link or device in a set. A link could lead to code that was never approved. */
export const notARegularFile = (path: string): ConfigError =>
  new ConfigError(
    'unreadable',
    `${path} is not a regular file or folder`,
    'put the file itself there, not a link to it',
  );

/** Reads the copy of a set; undefined if there is none. Throws a {@link ConfigError} for links and oversized sets. */
export function readSetFolder(top: string): SetFolder | undefined {
  const files: SetFile[] = [];
  const entryCounts = new Map<string, number>();
  let size = 0;

  function visit(path: string): void {
    const full = join(top, path);
    const stats = lstatSync(full);
    if (stats.isDirectory()) {
      const names = readdirSync(full);
      entryCounts.set(full, names.length);
      for (const name of names) if (!isLitter(name)) visit(join(path, name));
      return;
    }
    if (!stats.isFile()) throw notARegularFile(full);
    size += stats.size;
    if (size > MAX_SET_BYTES)
      throw new ConfigError('unreadable', `${top} is larger than 10 MB`, 'take the added files out');
    files.push({ path, bytes: readFileSync(full), executable: (stats.mode & 0o100) !== 0 });
  }

  try {
    if (!lstatSync(top, { throwIfNoEntry: false })) return undefined;
    visit('');
  } catch (error) {
    if (error instanceof ConfigError) throw error;
    throw new ConfigError('unreadable', `cannot read ${top} (${errorCode(error)})`, 'check its permissions');
  }
  return files.length > 0 ? { files, entryCounts } : undefined;
}

/** Writes files below a folder. `mode` is that of an executable file; the others lose its `x` bits. */
export function writeSetFiles(folder: string, files: readonly SetFile[], mode: number): void {
  mkdirSync(folder, { recursive: true });
  for (const { path, bytes, executable } of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeAtomically(join(folder, path), bytes, { mode: executable ? mode : mode & 0o666 });
  }
}
