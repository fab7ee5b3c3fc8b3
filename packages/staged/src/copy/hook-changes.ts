// Showing and undoing what a hook has changed in a copy. Both need `copy.changes()` to have been called since.
import { git } from '@hookline/git';
import { PLAIN_PATHSPECS } from '../listing.ts';
import { bytesOf } from '../names.ts';
import type { Copy } from './with-copy.ts';

/** The changes to a few files, as a patch against the source. */
export async function diffInCopy({ repository }: Copy, files: readonly string[]): Promise<string> {
  const pathspecs = files.map((path) => `:(literal)${path}`);
  const args = ['-c', 'core.quotePath=false', 'diff-files', '-p', '--', ...pathspecs];
  return (await git(repository, args, { env: PLAIN_PATHSPECS })).stdout;
}

/** Reverts these files to the source, and leaves all others. */
export async function revertInCopy({ repository }: Copy, files: readonly string[]): Promise<void> {
  const input = Buffer.concat(files.map((path) => bytesOf(`${path}\0`)));
  await git(repository, ['checkout-index', '--force', '-z', '--stdin'], { input });
}
