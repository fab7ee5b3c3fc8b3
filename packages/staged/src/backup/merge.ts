import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GitError, git, type Repository } from '@hookline/git';
import { type Content, same } from '../content.ts';
import { unlink } from './disk.ts';
import type { Backup } from './folder.ts';

/** Merges the changes from `base` to `other` into `edited`. Undefined unless that can be done whole. */
export type Merge = (
  base: Content | undefined,
  edited: Content | undefined,
  other: Content | undefined,
) => Promise<Content | undefined>;

interface TextMerge {
  readonly texts: readonly Buffer[];
  readonly merged: Buffer | undefined;
}

/** The last merge of each file. Looking for an editor's save and putting the file back need the same one. */
const lastMerges = new WeakMap<Backup, Map<string, TextMerge>>();

async function mergeFile(repository: Repository, { folder }: Backup, texts: Buffer[]): Promise<Buffer | undefined> {
  const paths = texts.map((text, at) => {
    const path = join(folder, `side-${at}`);
    writeFileSync(path, text, { mode: 0o600 });
    return path;
  });
  try {
    return (await git(repository, ['merge-file', '--stdout', '--quiet', ...paths], { brief: true })).bytes;
  } finally {
    paths.forEach(unlink);
  }
}

/** Whether most lines end in CRLF. */
function hasCrlf(text: Buffer): boolean {
  const lines = text.toString('latin1').split('\n');
  return lines.filter((line) => line.endsWith('\r')).length * 2 >= lines.length;
}

/** Whether Git records the same blob for this path whatever its line ends, as under `core.autocrlf`. */
async function ignoresLineEnds(repository: Repository, path: string): Promise<boolean> {
  const args = ['hash-object', `--path=${path}`, '--stdin'];
  const hash = async (input: string): Promise<string> => (await git(repository, args, { input, brief: true })).stdout;
  return (await hash('line\r\n')) === (await hash('line\n'));
}

/** Where Git ignores line ends, the other sides take those of the user's version, so that only real changes count. */
async function withUsersLineEnds(repository: Repository, path: string, texts: Buffer[]): Promise<Buffer[]> {
  const styles = texts.map(hasCrlf);
  const isUniform = styles.every((style) => style === styles[0]);
  if (isUniform || texts.some((text) => text.includes(0)) || !(await ignoresLineEnds(repository, path))) return texts;
  const convert = (text: Buffer): Buffer =>
    Buffer.from(text.toString('latin1').replace(/\r?\n/g, styles[0] ? '\r\n' : '\n'), 'latin1');
  return texts.map((text, at) => (styles[at] === styles[0] ? text : convert(text)));
}

/** `texts` are the user's version, the base and the other side. */
async function mergeText(
  repository: Repository,
  backup: Backup,
  path: string,
  texts: Buffer[],
): Promise<Buffer | undefined> {
  const merges = lastMerges.get(backup) ?? new Map<string, TextMerge>();
  const last = merges.get(path);
  if (last && texts.every((text, at) => last.texts[at]?.equals(text))) return last.merged;
  let merged: Buffer | undefined;
  try {
    merged = await mergeFile(repository, backup, await withUsersLineEnds(repository, path, texts));
  } catch (error) {
    // A conflict, a binary file, or Ctrl-C.
    if (!(error instanceof GitError)) throw error;
  }
  lastMerges.set(backup, merges.set(path, { texts, merged }));
  return merged;
}

/** Git's three-way merge for one file of a backup, taken only when it is clean. */
export const mergeWithGit =
  (repository: Repository, backup: Backup, path: string): Merge =>
  async (base, edited, other) => {
    if (same(base, edited)) return other;
    if (same(base, other)) return edited;
    if (base?.kind !== 'file' || edited?.kind !== 'file' || other?.kind !== 'file') return undefined;
    let bytes: Buffer | undefined = edited.bytes;
    if (base.bytes.equals(edited.bytes)) bytes = other.bytes;
    else if (!base.bytes.equals(other.bytes) && !edited.bytes.equals(other.bytes))
      bytes = await mergeText(repository, backup, path, [edited.bytes, base.bytes, other.bytes]);
    const flipped = base.mode ^ other.mode;
    return bytes && { kind: 'file', bytes, mode: (edited.mode & ~flipped) | (other.mode & flipped) };
  };
