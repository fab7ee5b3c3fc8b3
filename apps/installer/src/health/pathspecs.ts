import { isAbsolute, relative } from 'node:path';
import type { Setup } from '@hookline/core/internal';
import type { Hook } from '@hookline/model';
import { anchorPathspecs } from '@hookline/model/internal';
import { StagedError, selectFiles } from '@hookline/staged';
import type { Fault } from './faults.ts';

/** The fault of a hook whose `files` Git refuses. Only Git knows which those are, so the model has not seen it. */
export async function pathspecFaults({ repository }: Setup, event: string, hook: Hook): Promise<Fault[]> {
  const { name, origin, files, dir, skipped } = hook;
  if (!repository?.workTree || files.length === 0 || skipped) return [];
  const { pathspecs } = anchorPathspecs(files, dir && isAbsolute(dir) ? relative(repository.cwd, dir) : dir);
  try {
    await selectFiles(repository, { kind: 'staged' }, pathspecs);
    return [];
  } catch (error) {
    if (!(error instanceof StagedError)) throw error;
    return [
      { event, message: `Git refuses the files of hook '${name}' (${origin}): ${error.message}`, hint: error.hint },
    ];
  }
}
