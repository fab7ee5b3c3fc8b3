import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import type { Repository } from '@hookline/git';
import { digestOfFile, inGitOrder, listChosenFiles, stampOf } from '@hookline/staged/internal';
import { stateOf, withCache } from '../cache/pass.ts';
import { type HookPlace, usesAllFiles } from '../pipeline.ts';

/** A larger file is not read, and counts as changed whenever it is written. */
const LARGEST_READ = 16 * 1024 * 1024;

function contentOf(path: string): string {
  try {
    const stats = lstatSync(path);
    if (stats.isFile() && stats.size <= LARGEST_READ) return `${stats.mode} ${digestOfFile(path)}`;
  } catch {
    // The file is missing or unreadable, which its stamp shows.
  }
  return stampOf(path).text;
}

/** Notes these files, and returns a function that names those that have changed since. Many tools rewrite every file. */
function watch(top: string, files: readonly string[]): () => string[] {
  const before = files.map((path) => ({ path, stamp: stampOf(join(top, path)), content: contentOf(join(top, path)) }));
  return () =>
    before
      .filter(({ path, stamp }) => stamp.fresh || stamp.text !== stampOf(join(top, path)).text)
      .filter(({ path, content }) => content !== contentOf(join(top, path)))
      .map(({ path }) => path);
}

/** Runs a hook on the work tree as it is. */
export const inWorkTree: HookPlace = (task) => withCache(task, stateOf('disk'), task.start);

/** The place of `fix`: the work tree as it is, noting which files each hook changes. `chosen` may name ignored files. */
export function fixPlace(repository: Repository, chosen: readonly string[]): HookPlace {
  async function allFiles(): Promise<string[]> {
    const { files } = await listChosenFiles(repository, { kind: 'paths', files: [], folders: ['.'] });
    return inGitOrder([...files.map(({ path }) => path), ...chosen]);
  }
  return (task) =>
    withCache(task, stateOf('disk'), async () => {
      const changes = watch(repository.cwd, (!usesAllFiles(task.hook) && task.files) || (await allFiles()));
      const result = await task.start();
      const changed = changes();
      return { ...result, changed, fixed: changed };
    });
}
