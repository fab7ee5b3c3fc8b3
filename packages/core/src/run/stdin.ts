import { accessSync, constants, createWriteStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { errorCode } from '@hookline/git/internal';
import { HooklineError } from '../error.ts';

/** What every hook reads, whole: text, a stream, or a file given from where hooks start. */
export type Input = string | Uint8Array | AsyncIterable<Uint8Array> | { readonly file: string };

/** Runs an action with the input in a file, which each hook can open for itself. */
export async function withInputFile<T>(
  input: Input | undefined,
  cwd: string,
  action: (file: string | undefined) => Promise<T>,
): Promise<T> {
  if (input === undefined) return action(undefined);
  if (typeof input === 'object' && 'file' in input) {
    const file = input.file && resolve(cwd, input.file);
    try {
      accessSync(file, constants.R_OK);
    } catch (error) {
      const hint = 'a relative path counts from the top of the work tree';
      throw new HooklineError(
        'bad-argument',
        `cannot read '${input.file}' for the hooks' stdin (${errorCode(error)})`,
        hint,
      );
    }
    return action(file);
  }
  const folder = mkdtempSync(join(tmpdir(), 'hookline-'));
  try {
    const file = join(folder, 'stdin');
    if (typeof input === 'string' || input instanceof Uint8Array) writeFileSync(file, input);
    else await pipeline(input, createWriteStream(file));
    return await action(file);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
