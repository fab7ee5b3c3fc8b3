import { realpathSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import type { Repository } from '@hookline/git';
import { requireUtf8 } from './names.ts';

// Leaves room for the command and the environment within 128 KiB, the lowest limit among the systems in use.
const BATCH_BYTES = 96_000;
// The system also counts a pointer and a terminator for each argument.
const BYTES_PER_ARGUMENT = 9;

/** The system resolves `..` from a symlink's target, so relative paths must start there. */
function realFolder(folder: string): string {
  try {
    return realpathSync(folder);
  } catch {
    // The hook's start reports it.
    return folder;
  }
}

/**
 * Turns top-relative files into argument lists that each fit one command line, for a hook that runs in `dir`.
 * Throws if a name is not UTF-8.
 */
export function toBatches(files: readonly string[], dir: string | undefined, repository: Repository): string[][] {
  requireUtf8(files);
  const top = repository.workTree ?? repository.cwd;
  const folder = dir ? realFolder(resolve(top, dir)) : top;
  const batches: string[][] = [];
  let room = 0;
  for (const file of files) {
    const path = folder === top ? file : relative(folder, join(top, file));
    const argument = path.startsWith('-') ? `./${path}` : path;
    const size = Buffer.byteLength(argument) + BYTES_PER_ARGUMENT;
    if (size > room) {
      batches.push([]);
      room = BATCH_BYTES;
    }
    batches.at(-1)?.push(argument);
    room -= size;
  }
  return batches;
}
