import { basename, dirname, join } from 'node:path';
import { git, type Repository } from '@hookline/git';
import type { Hook } from '@hookline/model';

/** For each file name that a hook has as its `workspace`, the folders that hold such a file. */
export type Workspaces = ReadonlyMap<string, readonly string[]>;

/** Finds the folders in which these hooks may run. */
export async function findWorkspaces(repository: Repository | undefined, hooks: readonly Hook[]): Promise<Workspaces> {
  const found = new Map(hooks.flatMap(({ workspace }): [string, string[]][] => (workspace ? [[workspace, []]] : [])));
  if (found.size === 0 || repository?.workTree === undefined) return found;
  const { stdout } = await git(repository, ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    accept: [128],
  });
  for (const path of stdout.split('\0')) found.get(basename(path))?.push(join(repository.workTree, dirname(path)));
  return found;
}
