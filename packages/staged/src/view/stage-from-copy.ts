import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { git, type Repository } from '@hookline/git';
import { obstacle, readBelow } from '../content.ts';
import type { CopyChanges } from '../copy/hook-changes.ts';
import { indexFile, listIndex, temporaryIndexes, updateIndex } from '../index-file.ts';
import { GITLINK } from '../listing.ts';
import { copyFixesToWorkTree } from './from-copy.ts';
import { isPresent } from './stamp.ts';

async function readIndex(repository: Repository): Promise<Map<string, string>> {
  return new Map((await listIndex(repository, [])).map(({ path, mode, id }) => [path, `${mode} ${id}`]));
}

async function updateIndexes(repository: Repository, options: readonly string[], lines: string[]): Promise<void> {
  const temporary = temporaryIndexes(repository);
  // A temporary index that is gone would come back as a stale lock.
  for (const index of temporary.length > 0 ? temporary.filter(existsSync) : [indexFile(repository)])
    await updateIndex(repository, options, lines, index);
}

/** `git add` in a copy stores the blob in the copy's own repository. */
async function fetchBlobs(repository: Repository, copy: Repository, entries: readonly string[]): Promise<void> {
  const ids = entries.filter((entry) => !entry.startsWith(GITLINK)).map((entry) => `${entry.split(' ')[1]}\n`);
  if (ids.length === 0) return;
  const pack = await git(copy, ['pack-objects', '-q', '--stdout'], { input: ids.join('') });
  await git(repository, ['unpack-objects', '-q'], { input: pack.bytes });
}

/**
 * Gives the index the entries that a hook has staged in a copy, and returns the paths at which that changed it. A new
 * file is also put in the work tree, unless the user has an untracked file there, which stays as it is.
 */
export async function stageFromCopy(
  repository: Repository,
  copy: Repository,
  staged: CopyChanges['staged'],
): Promise<string[]> {
  const before = await readIndex(repository);
  const paths = [...staged.keys()].filter((path) => before.get(path) !== staged.get(path));
  const isFree = (path: string): boolean => !obstacle(repository.cwd, path) && !isPresent(join(repository.cwd, path));
  const created = paths.filter((path) => !before.has(path) && isFree(path) && readBelow(copy.cwd, path));
  if (created.length > 0) copyFixesToWorkTree(copy.cwd, repository, created);
  await updateIndexes(repository, ['--add', '--stdin'], created);

  const after = await readIndex(repository);
  const rest = paths.filter((path) => after.get(path) !== staged.get(path));
  await fetchBlobs(
    repository,
    copy,
    rest.flatMap((path) => staged.get(path) ?? []),
  );
  // The mode 0 removes an entry.
  const lines = rest.map((path) => `${staged.get(path) ?? after.get(path)?.replace(/^\d+/, '0')}\t${path}`);
  await updateIndexes(repository, ['--index-info'], lines);
  return paths;
}
