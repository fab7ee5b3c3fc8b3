import { join } from 'node:path';
import type { Repository } from '@hookline/git';
import { discard, openBackup } from '../backup/folder.ts';
import { type Content, readBelow, readContent } from '../content.ts';
import { writeStandIn } from './hide.ts';

/** The fixed content with the permissions of the user's file. Of the mode, only the executable bit is Git's. */
function withModeOf(original: Content | undefined, fixed: Content | undefined): Content | undefined {
  if (original?.kind !== 'file' || fixed?.kind !== 'file') return fixed;
  const { mode } = original;
  if (((mode ^ fixed.mode) & 0o100) === 0) return { ...fixed, mode };
  return { ...fixed, mode: fixed.mode & 0o100 ? mode | ((mode & 0o444) >> 2) : mode & ~0o111 };
}

/** Copies fixed files from a copy to the work tree, each atomically. There they must hold their staged content. */
export function copyFixesToWorkTree(copy: string, repository: Repository, files: readonly string[]): void {
  // An empty backup holds the drafts, so that the next run clears up after a kill.
  const drafts = openBackup(repository);
  try {
    for (const path of files) {
      const fixed = withModeOf(readContent(join(repository.cwd, path)), readBelow(copy, path));
      writeStandIn(repository.cwd, drafts, path, fixed);
    }
  } finally {
    discard(drafts);
  }
}
