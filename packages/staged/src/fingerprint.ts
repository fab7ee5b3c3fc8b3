import { closeSync, existsSync, lstatSync, openSync, readFileSync, readlinkSync, readSync } from 'node:fs';
import { join } from 'node:path';
import type { Repository } from '@hookline/git';
import { query } from '@hookline/git/internal';
import { sha256 } from './hash.ts';
import { listIndex } from './index-file.ts';
import { GITLINK } from './listing.ts';
import { filesInCommit } from './select/commits.ts';
import { readStatus } from './status.ts';
import { stampOf } from './view/stamp.ts';

/** A project's files, without the ignored ones. A tree and its clean checkout have the same fingerprint. */
export interface Fingerprint {
  /** For each path, text that changes with its content or mode, staged or on disk. */
  readonly files: ReadonlyMap<string, string>;
  /** The paths at which the disk may differ from the index. */
  readonly unstaged: ReadonlySet<string>;
}

const CHUNK_BYTES = 1024 * 1024;
/** A file above this size, such as a stray database dump, is not read, and counts as changed whenever it is written. */
const LARGEST_READ = 16 * CHUNK_BYTES;

/** A digest of a file's bytes, read piece by piece. */
export function digestOfFile(path: string): string {
  const [hash, chunk, file] = [sha256(), Buffer.allocUnsafe(CHUNK_BYTES), openSync(path, 'r')];
  try {
    for (let size = readSync(file, chunk); size > 0; size = readSync(file, chunk)) hash.update(chunk.subarray(0, size));
    return hash.digest('hex');
  } finally {
    closeSync(file);
  }
}

/** Text that changes with a file's content or mode. Undefined for a folder, which is another repository, and for a name that is not UTF-8. */
export function describeFile(path: string): string | undefined {
  if (/\p{Surrogate}/u.test(path)) return undefined;
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return 'absent';
  if (stats.isSymbolicLink()) return `link ${readlinkSync(path)}`;
  if (!stats.isFile()) return undefined;
  return stats.size > LARGEST_READ ? stampOf(path).text : `${stats.mode} ${digestOfFile(path)}`;
}

const entryText = ({ cwd }: Repository, path: string, mode: string, id: string): string =>
  mode === GITLINK ? `${mode} ${id} ${existsSync(join(cwd, path, '.git'))}` : `${mode} ${id}`;

async function ofDisk(repository: Repository): Promise<Fingerprint | undefined> {
  const [entries, status] = await Promise.all([listIndex(repository, []), readStatus(repository)]);
  const files = new Map<string, string>();
  const unstaged = new Set([...status.unstaged.keys(), ...status.untracked, ...status.submodulesWithUntracked]);
  for (const { path, mode, id, flags } of entries) {
    files.set(path, (files.get(path) ?? '') + entryText(repository, path, mode, id));
    // Git has been told not to look at it.
    if (flags.length > 0) unstaged.add(path);
  }
  for (const path of unstaged) {
    const onDisk = describeFile(join(repository.cwd, path));
    if (onDisk === undefined) return undefined;
    files.set(path, `${files.get(path) ?? 'untracked'} ${onDisk}`);
  }
  return { files, unstaged };
}

async function sparsePatterns(repository: Repository): Promise<string | undefined> {
  const file = join(repository.gitDir, 'info/sparse-checkout');
  if (!existsSync(file)) return undefined;
  const { stdout } = await query(repository, ['config', '--type=bool', 'core.sparseCheckout'], { accept: [1] });
  return stdout.trim() === 'true' ? readFileSync(file, 'latin1') : undefined;
}

async function ofTree(repository: Repository, tree: string): Promise<Fingerprint | undefined> {
  const entries = [...(await filesInCommit(repository, tree)).values()];
  const files = new Map(entries.map(({ path, mode = '', id = '' }) => [path, entryText(repository, path, mode, id)]));
  const patterns = await sparsePatterns(repository);
  if (patterns !== undefined) files.set('.git/info/sparse-checkout', patterns);
  return { files, unstaged: new Set() };
}

/** The fingerprint of the work tree, or of a tree as a copy shows it. Undefined while a repository inside it has changes. */
export const fingerprintOf = (
  repository: Repository,
  content: 'disk' | { tree: string },
): Promise<Fingerprint | undefined> => (content === 'disk' ? ofDisk(repository) : ofTree(repository, content.tree));
