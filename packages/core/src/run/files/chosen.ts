import type { Repository } from '@hookline/git';
import type { Hook, Plan } from '@hookline/model';
import { needsFiles } from '@hookline/model/internal';
import { applyFilters, type ChosenFiles } from '@hookline/staged/internal';
import { filterOf } from './event.ts';

/** The files of each hook that is due and has `files` or `types`. */
export type FilesByHook = ReadonlyMap<Hook, string[]>;

/** Selects each hook's files among those that were chosen for `check` or `fix`. */
export async function selectFilesByHook(
  repository: Repository,
  plan: Plan,
  { files }: ChosenFiles,
): Promise<FilesByHook> {
  const hooks = plan.hooks.filter((hook) => !hook.skipped && needsFiles(hook));
  const filters = hooks.map((hook) => filterOf(repository, hook));
  const lists = await applyFilters(repository, files, filters);
  return new Map(hooks.map((hook, at) => [hook, lists[at] ?? []]));
}
