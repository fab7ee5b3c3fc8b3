import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GitError, git, type Repository } from '@hookline/git';
import { type Content, same } from '../content.ts';

/** Merges the changes from `base` to `other` into `edited`. Undefined unless that can be done whole. */
export type Merge = (
  base: Content | undefined,
  edited: Content | undefined,
  other: Content | undefined,
) => Promise<Content | undefined>;

async function mergeText(repository: Repository, scratch: string, texts: Buffer[]): Promise<Buffer | undefined> {
  const paths = texts.map((text, at) => {
    const path = join(scratch, `side-${at}`);
    writeFileSync(path, text, { mode: 0o600 });
    return path;
  });
  try {
    return (await git(repository, ['merge-file', '--stdout', '--quiet', ...paths], { brief: true })).bytes;
  } catch (error) {
    // A conflict, a binary file, or Ctrl-C.
    if (error instanceof GitError) return undefined;
    throw error;
  } finally {
    for (const path of paths) rmSync(path, { force: true });
  }
}

/** Git's three-way merge, taken only when it is clean. `scratch` is a folder for its input. */
export const mergeWithGit =
  (repository: Repository, scratch: string): Merge =>
  async (base, edited, other) => {
    if (same(base, edited)) return other;
    if (same(base, other)) return edited;
    if (base?.kind !== 'file' || edited?.kind !== 'file' || other?.kind !== 'file') return undefined;
    let bytes: Buffer | undefined = edited.bytes;
    if (base.bytes.equals(edited.bytes)) bytes = other.bytes;
    else if (!base.bytes.equals(other.bytes))
      bytes = await mergeText(repository, scratch, [bytes, base.bytes, other.bytes]);
    const flipped = base.mode ^ other.mode;
    return bytes && { kind: 'file', bytes, mode: (edited.mode & ~flipped) | (other.mode & flipped) };
  };
