import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Repository } from '@hookline/git';
import { indexFile } from './answers.ts';

/** With more entries than this, `git status` is quicker than a walk in Node. */
const MOST_ENTRIES = 1000;

/**
 * Whether every file and folder, apart from the `ignored` ones, was last changed before Git wrote the index. That
 * time comes from the file system's own clock. False also where it is not sure, as with a submodule.
 */
export function isOlderThanIndex(repository: Repository, ignored: readonly string[]): boolean {
  const skipped = new Set(['.git', ...ignored.map((path) => path.replace(/\/$/, ''))]);
  const paths = ['.'];
  try {
    const index = lstatSync(indexFile(repository));
    for (const path of paths) {
      const stats = lstatSync(join(repository.cwd, path));
      if (stats.dev !== index.dev || stats.ctimeMs >= Math.min(index.mtimeMs, index.ctimeMs)) return false;
      if (!stats.isDirectory()) continue;
      const names = readdirSync(join(repository.cwd, path));
      if (paths.length + names.length > MOST_ENTRIES || (path !== '.' && names.includes('.git'))) return false;
      paths.push(...names.map((name) => join(path, name)).filter((entry) => !skipped.has(entry)));
    }
    return true;
  } catch {
    // A running hook has just deleted something, or a name is not UTF-8.
    return false;
  }
}
