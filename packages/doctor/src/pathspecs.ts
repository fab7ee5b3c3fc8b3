import { requireGoodFiles, type Setup } from '@hookline/core/internal';
import type { Hook } from '@hookline/model';
import { StagedError } from '@hookline/staged';
import type { ConfigProblem } from './config-errors.ts';

/** The error of a hook whose `files` Git refuses. */
export async function pathspecErrors({ repository }: Setup, event: string, hook: Hook): Promise<ConfigProblem[]> {
  const { name, origin, files, skipped } = hook;
  if (!repository?.workTree || files.length === 0 || skipped) return [];
  try {
    await requireGoodFiles(repository, hook);
    return [];
  } catch (error) {
    if (!(error instanceof StagedError)) throw error;
    return [
      { event, message: `Git refuses the files of hook '${name}' (${origin}): ${error.message}`, hint: error.hint },
    ];
  }
}
