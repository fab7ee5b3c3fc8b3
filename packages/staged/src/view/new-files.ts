import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { git, type Repository } from '@hookline/git';
import { type Content, obstacle, readBelow } from '../content.ts';
import { indexFile, readEntries, temporaryIndexes, updateIndex } from '../index-file.ts';
import { SYMLINK } from '../listing.ts';
import { copyFixesToWorkTree } from './from-copy.ts';
import { isPresent } from './stamp.ts';

async function entryFor(repository: Repository, path: string, { kind, bytes, mode }: Content): Promise<string> {
  const args = ['hash-object', '-w', '--stdin', kind === 'link' ? '--no-filters' : `--path=${path}`];
  const { stdout } = await git(repository, args, { input: bytes, brief: true });
  return `${kind === 'link' ? SYMLINK : mode & 0o100 ? '100755' : '100644'} ${stdout.trim()}\t${path}`;
}

/**
 * Stages those of a copy's files that the index lacks, and returns their paths. Each is also put in the work tree,
 * unless the user has an untracked file there, which stays as it is.
 */
export async function stageNewFiles(repository: Repository, copy: string, paths: readonly string[]): Promise<string[]> {
  const known = new Set((await readEntries(repository, paths)).map(({ path }) => path));
  const written: string[] = [];
  const entries = new Map<string, string>();
  for (const path of paths.filter((one) => !known.has(one))) {
    const content = readBelow(copy, path);
    if (!content) continue;
    if (isPresent(join(repository.cwd, path)) || obstacle(repository.cwd, path))
      entries.set(path, await entryFor(repository, path, content));
    else written.push(path);
  }
  if (written.length > 0) copyFixesToWorkTree(copy, repository, written);
  const temporary = temporaryIndexes(repository);
  // A temporary index that is gone would come back as a stale lock.
  for (const index of temporary.length > 0 ? temporary.filter(existsSync) : [indexFile(repository)]) {
    await updateIndex(repository, ['--add', '--stdin'], written, index);
    await updateIndex(repository, ['--index-info'], [...entries.values()], index);
  }
  return [...written, ...entries.keys()];
}
