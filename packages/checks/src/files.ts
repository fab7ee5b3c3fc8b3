import { closeSync, lstatSync, openSync, readFileSync, readlinkSync, readSync } from 'node:fs';
import { type GitContext, git } from '@hookline/git';
import { bytesOf, errorCode, records } from '@hookline/git/internal';

/** Which version of the files is read: what is on disk, what is staged, or what a commit holds. */
export type FileVersion = 'disk' | 'index' | { readonly commit: string };

/** A file, as Git would record it. */
export interface CheckedFile {
  readonly path: string;
  readonly kind: 'file' | 'executable' | 'symlink' | 'submodule';
  readonly size: number;
  /** The blob, unless the file is read from disk. */
  readonly id?: string;
  /** What `.gitattributes` says: `set`, `unset` or a value. */
  readonly attributes: Record<string, string | undefined>;
}

/** An entry of the index or of a commit. */
export type TreeEntry = Required<Pick<CheckedFile, 'kind' | 'id'>>;

/** Reads files for any number of checks, and each file only once. Open a new reader when the files have changed. */
export interface FileReader {
  /** The top of the work tree. */
  readonly context: GitContext;
  readonly version: FileVersion;
  /** @internal Every entry of the commit, or else of the index. */
  readonly tree: () => Promise<ReadonlyMap<string, TreeEntry>>;
  /** @internal The files at these paths. One that is missing or a submodule is left out. */
  readonly describe: (paths: readonly string[]) => Promise<CheckedFile[]>;
  /** @internal The bytes of each file as Latin-1 text, in which one character is one byte. */
  readonly read: (files: readonly CheckedFile[]) => Promise<(string | Error)[]>;
}

/** Gives the index entries at these paths, or all for an empty list. */
type IndexLister = (paths: string[]) => Promise<readonly { path: string; mode: string; id: string }[]>;

const KINDS: Record<string, CheckedFile['kind']> = { 100755: 'executable', 120000: 'symlink', 160000: 'submodule' };
/** With more paths than this, listing the whole tree is quicker than matching each. */
const MAX_PATHSPECS = 100;
/** Beyond this many bytes, content is read again for the next check. */
const MAX_KEPT = 512 * 2 ** 20;

/** A path as `node:fs` needs it, also if it is not UTF-8. */
export const onDisk = ({ cwd }: GitContext, path: string): string | Buffer =>
  /[\udc80-\udcff]/u.test(path) ? Buffer.concat([Buffer.from(`${cwd}/`), bytesOf(path)]) : `${cwd}/${path}`;

/** The first bytes of a file on disk; empty if it cannot be read. */
export function readHead(context: GitContext, path: string): string {
  const head = Buffer.alloc(8000);
  try {
    const file = openSync(onDisk(context, path), 'r');
    const length = readSync(file, head);
    closeSync(file);
    return head.toString('latin1', 0, length);
  } catch {
    return '';
  }
}

/** The input of a `-z --stdin` command. */
export const toInput = (paths: readonly string[]): Buffer => Buffer.concat(paths.map((path) => bytesOf(`${path}\0`)));

async function listTree(context: GitContext, version: FileVersion, paths: string[]): Promise<Map<string, TreeEntry>> {
  const isCommit = typeof version === 'object';
  const command = isCommit ? ['ls-tree', '-r', '-z', version.commit] : ['ls-files', '--stage', '-z'];
  const env = { GIT_LITERAL_PATHSPECS: '1', GIT_GLOB_PATHSPECS: undefined, GIT_ICASE_PATHSPECS: undefined };
  const accept = version === 'disk' ? [128] : [];
  const { bytes } = await git(context, [...command, '--', ...paths], { env, accept, brief: true });
  const entries = new Map<string, TreeEntry>();
  for (const record of records(bytes)) {
    const tab = record.indexOf('\t');
    const fields = record.slice(0, tab).split(' ');
    entries.set(record.slice(tab + 1), { kind: KINDS[fields[0] ?? ''] ?? 'file', id: fields[isCommit ? 2 : 1] ?? '' });
  }
  return entries;
}

function statFile(context: GitContext, path: string): CheckedFile[] {
  try {
    const stats = lstatSync(onDisk(context, path));
    if (!stats.isFile() && !stats.isSymbolicLink()) return [];
    const fileKind = stats.mode & 0o100 ? 'executable' : 'file';
    return [{ path, kind: stats.isFile() ? fileKind : 'symlink', size: stats.size, attributes: {} }];
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return [];
    throw error;
  }
}

function readFromDisk(context: GitContext, { path, kind }: CheckedFile): string | Error {
  try {
    const file = onDisk(context, path);
    return kind === 'symlink' ? readlinkSync(file, 'latin1') : readFileSync(file, 'latin1');
  } catch (error) {
    return new Error(errorCode(error));
  }
}

async function catFile(context: GitContext, option: string, files: readonly { id?: string }[]): Promise<Buffer> {
  const input = files.map(({ id }) => `${id}\n`).join('');
  return (await git(context, ['cat-file', option, '--buffer'], { input, brief: true })).bytes;
}

async function readBlobs(context: GitContext, files: readonly CheckedFile[]): Promise<(string | Error)[]> {
  const output = await catFile(context, '--batch=%(objectsize)', files);
  let offset = 0;
  return files.map(() => {
    const start = output.indexOf('\n', offset) + 1;
    const size = Number(output.toString('latin1', offset, start));
    offset = Number.isNaN(size) ? start : start + size + 1;
    return Number.isNaN(size) ? new Error('Git lacks its content') : output.toString('latin1', start, start + size);
  });
}

async function addAttributes(context: GitContext, files: readonly CheckedFile[]): Promise<void> {
  const byPath = new Map(files.map((file) => [file.path, file]));
  // Outside a repository Git exits with 128, and no file has an attribute.
  const options = { input: toInput([...byPath.keys()]), accept: [128], brief: true };
  const fields = records((await git(context, ['check-attr', '-z', '--stdin', '--all'], options)).bytes);
  for (let at = 0; at < fields.length; at += 3) {
    const attributes = byPath.get(fields[at] ?? '')?.attributes;
    if (attributes) attributes[fields[at + 1] ?? ''] = fields[at + 2];
  }
}

/** Opens one version of the files below `context.cwd`, which is the top of a work tree or, for `disk`, any folder. */
export function openFiles(
  context: GitContext,
  version: FileVersion = 'disk',
  /** @internal For a caller that reads the index anyway. */
  listIndex?: IndexLister,
): FileReader {
  async function listEntries(paths: string[]): Promise<Map<string, TreeEntry>> {
    if (!listIndex || version !== 'index') return listTree(context, version, paths);
    return new Map((await listIndex(paths)).map(({ path, mode, id }) => [path, { kind: KINDS[mode] ?? 'file', id }]));
  }

  const described = new Map<string, CheckedFile | undefined>();
  const contents = new Map<CheckedFile, string | Error>();
  let keptBytes = 0;
  let wholeTree: Promise<Map<string, TreeEntry>> | undefined;
  const tree = (): Promise<Map<string, TreeEntry>> => (wholeTree ??= listEntries([]));

  async function describeBlobs(paths: string[]): Promise<CheckedFile[]> {
    const needsAll = wholeTree || paths.length > MAX_PATHSPECS || paths.some((path) => /\p{Cs}/u.test(path));
    const entries = await (needsAll ? tree() : listEntries(paths));
    const found = paths.flatMap((path) => {
      const entry = entries.get(path);
      return entry && entry.kind !== 'submodule' ? { path, ...entry } : [];
    });
    const sizes = (await catFile(context, '--batch-check=%(objectsize)', found)).toString().split('\n');
    return found.map((file, at) => ({ ...file, size: Number(sizes[at]) || 0, attributes: {} }));
  }

  async function describe(paths: readonly string[]): Promise<CheckedFile[]> {
    const fresh = paths.filter((path) => !described.has(path));
    if (fresh.length > 0) {
      const files = version === 'disk' ? fresh.flatMap((path) => statFile(context, path)) : await describeBlobs(fresh);
      await addAttributes(context, files);
      for (const path of fresh) described.set(path, undefined);
      for (const file of files) described.set(file.path, file);
    }
    return paths.flatMap((path) => described.get(path) ?? []);
  }

  async function read(files: readonly CheckedFile[]): Promise<(string | Error)[]> {
    const fresh = files.filter((file) => !contents.has(file));
    const isBlobs = version !== 'disk' && fresh.length > 0;
    const texts = isBlobs ? await readBlobs(context, fresh) : fresh.map((file) => readFromDisk(context, file));
    for (const [at, file] of fresh.entries()) contents.set(file, texts[at] ?? '');
    const result = files.map((file) => contents.get(file) ?? '');
    for (const file of fresh) {
      if (keptBytes + file.size > MAX_KEPT) contents.delete(file);
      else keptBytes += file.size;
    }
    return result;
  }

  return { context, version, tree, describe, read };
}
