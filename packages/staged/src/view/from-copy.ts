import { chmodSync, lstatSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { create } from '../backup/disk.ts';
import { type Content, readBelow } from '../content.ts';

function overwrite(path: string, content: Content | undefined): void {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (content?.kind !== 'file' || !stats?.isFile()) {
    rmSync(path, { force: true });
    if (content) create(path, content);
    return;
  }
  writeFileSync(path, content.bytes);
  // Of the mode, only the executable bit is Git's.
  if ((stats.mode ^ content.mode) & 0o100) {
    chmodSync(path, content.mode & 0o100 ? stats.mode | ((stats.mode & 0o444) >> 2) : stats.mode & ~0o111);
  }
}

/** Copies fixed files from a copy to the work tree, where they must hold their staged content. */
export function copyFixesToWorkTree(copy: string, top: string, files: readonly string[]): void {
  for (const path of files) overwrite(join(top, path), readBelow(copy, path));
}
