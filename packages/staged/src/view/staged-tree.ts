import { copyFileSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { git, type Repository } from '@hookline/git';
import { indexFile } from '../index-file.ts';

/** The id of the tree that a commit would record. It is written from a duplicate of the index, so it takes no lock. */
export async function writeStagedTree(repository: Repository): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), 'hookline-'));
  try {
    const env = { GIT_INDEX_FILE: join(folder, 'index') };
    if (existsSync(indexFile(repository))) copyFileSync(indexFile(repository), env.GIT_INDEX_FILE);
    const quietly = ['-c', 'core.hooksPath=/dev/null', '-c', 'core.splitIndex=false'];
    return (await git(repository, [...quietly, 'write-tree'], { env })).stdout.trim();
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
