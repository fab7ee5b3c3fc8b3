import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { git, type Repository } from '@hookline/git';
import { shareIndex } from './copy/git-folder.ts';
import { indexFile } from './index-file.ts';

/** Git options that keep a write to a scratch index from adding a file to `.git` or firing a hook. */
export const NO_SIDE_EFFECTS: readonly string[] = [
  'core.splitIndex=false',
  'core.hooksPath=/dev/null',
  'hook.post-index-change.enabled=false',
].flatMap((setting) => ['-c', setting]);

/** Calls `action` with a throwaway index, which starts empty or as a copy of the real one. */
export async function withScratchIndex<T>(
  repository: Repository,
  start: 'empty' | 'copy',
  action: (scratch: Repository) => Promise<T>,
): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'hookline-'));
  try {
    const index = join(folder, 'index');
    if (start === 'copy') shareIndex(indexFile(repository), index);
    return await action({ ...repository, env: { ...repository.env, GIT_INDEX_FILE: index } });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The id of the tree that a commit would record. It takes no lock on the real index. */
export async function writeStagedTree(repository: Repository): Promise<string> {
  const written = await withScratchIndex(repository, 'copy', (scratch) =>
    git(scratch, [...NO_SIDE_EFFECTS, 'write-tree']),
  );
  return written.stdout.trim();
}
