import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Repository } from '@hookline/git';
import { shareIndex } from '../copy/git-folder.ts';
import { indexFile } from '../index-file.ts';

/** Goes before a command that may write a scratch index, so that it adds no file to `.git` and fires no hook. */
export const UNSEEN: readonly string[] = [
  'core.splitIndex=false',
  'core.hooksPath=/dev/null',
  'hook.post-index-change.enabled=false',
].flatMap((setting) => ['-c', setting]);

/** Calls `action` with the repository on an index that is thrown away afterwards: an empty one, or its own as it is. */
export async function withScratchIndex<T>(
  repository: Repository,
  start: 'empty' | 'own',
  action: (scratch: Repository) => Promise<T>,
): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'hookline-'));
  try {
    const index = join(folder, 'index');
    if (start === 'own' && existsSync(indexFile(repository))) shareIndex(indexFile(repository), index);
    return await action({ ...repository, env: { ...repository.env, GIT_INDEX_FILE: index } });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
