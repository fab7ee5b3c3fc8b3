import { closeSync, lstatSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { git, type Repository } from '@hookline/git';
import { SYMLINK } from '../listing.ts';
import { joinRecords, records } from '../names.ts';
import type { Candidate } from './candidate.ts';

/** Git looks this far for a zero byte. */
const HEAD_BYTES = 8000;
const BYTES_AT_ONCE = 32 * 1024 * 1024;
const EXECUTABLE = '100755';
/** The types that are not languages. */
const KINDS = /^(file|text|binary|executable|symlink|#!.*)$/;

/** What the start of a file says about it. */
interface FileHeader {
  readonly isBinary: boolean;
  readonly interpreter: string | undefined;
}

function parseHeader(bytes: Buffer): FileHeader {
  const head = bytes.subarray(0, HEAD_BYTES);
  const words = /^#![ \t]*(.*)/.exec(head.toString('latin1', 0, 256))?.[1]?.split(/\s+/) ?? [];
  const [program, ...rest] = words.map((word) => word.replace(/^[^=]*\//, ''));
  const interpreter = program === 'env' ? rest.find((word) => !/^-|=/.test(word)) : program;
  return { isBinary: head.includes(0), interpreter };
}

function headerOnDisk(path: string): FileHeader {
  const head = Buffer.alloc(HEAD_BYTES);
  const file = openSync(path, 'r');
  try {
    return parseHeader(head.subarray(0, readSync(file, head)));
  } finally {
    closeSync(file);
  }
}

async function headersOfBlobs(repository: Repository, ids: readonly string[]): Promise<Map<string, FileHeader>> {
  const headers = new Map<string, FileHeader>();
  if (ids.length === 0) return headers;
  const catFile = async (option: string, some: readonly string[]): Promise<Buffer> =>
    (await git(repository, ['cat-file', option], { input: `${some.join('\n')}\n`, brief: true })).bytes;
  const sizes = (await catFile('--batch-check=%(objectsize)', ids)).toString().split('\n').map(Number);
  for (let from = 0, to = 0; from < ids.length; from = to) {
    for (let total = 0; to < ids.length && total < BYTES_AT_ONCE; to++) total += sizes[to] || 0;
    const output = await catFile('--batch=', ids.slice(from, to));
    // Each blob has an empty line before it and a line end after it. A missing one has a line that says so.
    for (let at = from, offset = 0; at < to; at++) {
      offset = output.indexOf('\n', offset) + 1;
      const size = sizes[at] ?? Number.NaN;
      if (Number.isNaN(size)) continue;
      headers.set(ids[at] ?? '', parseHeader(output.subarray(offset, offset + size)));
      offset += size + 1;
    }
  }
  return headers;
}

/** The files that `.gitattributes` declares binary. The blob of a file in Git LFS is text, whatever the file is. */
async function declaredBinary(repository: Repository, files: readonly Candidate[]): Promise<Set<string>> {
  const input = joinRecords(files.map(({ path }) => path));
  const { bytes } = await git(repository, ['check-attr', '-z', '--stdin', 'binary', 'filter'], { input, brief: true });
  const fields = records(bytes);
  return new Set(
    fields.filter((_, at) => at % 3 === 0 && /^(binary set|filter lfs)$/.test(`${fields[at + 1]} ${fields[at + 2]}`)),
  );
}

function modeOnDisk(path: string): string | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (stats?.isSymbolicLink()) return SYMLINK;
  if (!stats?.isFile()) return undefined;
  return stats.mode & 0o100 ? EXECUTABLE : '100644';
}

/** `#!python` also stands for `python3` and `python3.12`. */
const isInterpreter = (type: string, { interpreter }: FileHeader): boolean =>
  interpreter !== undefined &&
  `#!${interpreter}`.startsWith(type) &&
  /^[\d.]*$/.test(interpreter.slice(type.length - 2));

/** The values of a hook's `types`. */
export interface TypeFilter {
  readonly types: readonly string[];
  /** Gives meaning to the types that name a language. */
  readonly languagesOf?: (path: string, interpreter?: string) => readonly string[];
}

/**
 * The files that have one of the `types`, and none that has a `!` in front. A file whose content cannot be read, such
 * as a deleted one, counts if it may have had such a type.
 */
export async function filterByType<T extends Candidate>(
  repository: Repository,
  files: readonly T[],
  { types, languagesOf = () => [] }: TypeFilter,
): Promise<T[]> {
  if (types.length === 0 || files.length === 0) return [...files];
  const top = repository.workTree ?? repository.cwd;
  const wanted = types.filter((type) => !type.startsWith('!'));
  const excluded = types.filter((type) => type.startsWith('!')).map((type) => type.slice(1));
  const asksBinary = [...wanted, ...excluded].some((type) => type === 'text' || type === 'binary');
  const readsAll = asksBinary || types.some((type) => type.includes('#!'));
  const asksLanguage = [...wanted, ...excluded].some((type) => !KINDS.test(type));
  const readsContent = (path: string, mode: string | undefined): boolean =>
    readsAll || (asksLanguage && mode === EXECUTABLE && languagesOf(path).length === 0);
  const ids = files.flatMap(({ path, id, mode }) => (id !== undefined && readsContent(path, mode) ? id : []));
  const headers = await headersOfBlobs(repository, [...new Set(ids)]);
  const declared = asksBinary ? await declaredBinary(repository, files) : undefined;

  return files.filter(({ path, id, isDeleted, mode = isDeleted ? undefined : modeOnDisk(join(top, path)) }) => {
    if (mode === undefined && !isDeleted) return false;
    const isRead = mode !== undefined && mode !== SYMLINK && readsContent(path, mode);
    const header = isRead ? (id === undefined ? headerOnDisk(join(top, path)) : headers.get(id)) : undefined;
    // As in pre-commit, only an executable file gets its language from its first line.
    const languages = languagesOf(path, mode === EXECUTABLE ? header?.interpreter : undefined);
    const has = (type: string): boolean | undefined => {
      if (mode === SYMLINK) return type === 'symlink';
      if (!KINDS.test(type)) return languages.includes(type);
      if (mode === undefined) return undefined;
      if (type === 'file' || type === 'symlink') return type === 'file';
      if (type === 'executable') return mode === EXECUTABLE;
      const kind = header?.isBinary || declared?.has(path) || languages.includes('binary') ? 'binary' : 'text';
      return header && (type === kind || isInterpreter(type, header));
    };
    return (wanted.length === 0 || wanted.some((type) => has(type) !== false)) && !excluded.some(has);
  });
}
