import { type GitContext, git } from '@hookline/git';
import { ConfigError } from '../error.ts';
import type { SetFile } from './files.ts';

/** A file in a Git tree or index. */
export interface SetBlob {
  readonly path: string;
  readonly mode: string;
  readonly id: string;
}

/** Reads blobs as the files of a set, without any filter or conversion. */
export async function readBlobs(context: GitContext, blobs: readonly SetBlob[]): Promise<SetFile[]> {
  // A partial clone fetches a blob when it is first read, and that fetch must not start a trampoline.
  const args = ['-c', 'core.hooksPath=/dev/null', 'cat-file', '--batch'];
  const { bytes: output } = await git(context, args, { input: blobs.map(({ id }) => `${id}\n`).join('') });
  let offset = 0;
  return blobs.map(({ path, mode }) => {
    const start = output.indexOf('\n', offset) + 1;
    const size = Number(output.toString('latin1', offset, start).split(' ')[2]);
    if (Number.isNaN(size)) throw new ConfigError('unreadable', `Git lacks the content of ${path}`, 'run `git fetch`');
    offset = start + size + 1;
    return { path, bytes: output.subarray(start, start + size), executable: mode === '100755' };
  });
}
