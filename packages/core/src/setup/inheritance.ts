import { readConfig } from '@hookline/config';
import { HOOK_KEYS } from '@hookline/config/internal';
import type { Repository } from '@hookline/git';
import { findSuperproject } from '@hookline/git/internal';
import type { ConfigEntry } from '@hookline/model';
import { parseGitBoolean } from '@hookline/model/internal';

/** A repository above a submodule, with the hook config in its local scope. */
export interface Superproject {
  readonly repository: Repository;
  readonly entries: readonly ConfigEntry[];
}

/** The superproject of a repository, then the superproject of that one, and so on. */
export async function readSuperprojects(submodule: Repository): Promise<Superproject[]> {
  const found: Superproject[] = [];
  let repository = await findSuperproject(submodule);
  // core.worktree can make two repositories each other's superproject.
  const isNew = ({ gitDir }: Repository): boolean => found.every((one) => one.repository.gitDir !== gitDir);
  for (; repository && isNew(repository); repository = await findSuperproject(repository))
    found.push({ repository, entries: await readConfig(repository, HOOK_KEYS, 'local') });
  return found;
}

/** What a submodule can inherit: its superproject's local config, after what the superproject inherits. */
export function inheritableEntries(
  superprojects: readonly Superproject[],
  config: readonly ConfigEntry[],
): ConfigEntry[] {
  const users = config.filter(({ scope }) => scope === 'system' || scope === 'global');
  const commands = config.filter(({ scope }) => scope === 'command');
  let offered: readonly ConfigEntry[] = [];
  for (const { entries } of superprojects.toReversed()) {
    const setting = [users, offered, entries, commands].flat().findLast(({ key }) => key === 'hook.inherit');
    offered = setting && parseGitBoolean(setting.value) ? offered.concat(entries) : entries;
  }
  return offered.map((entry) => ({ ...entry, scope: 'inherited' }));
}
