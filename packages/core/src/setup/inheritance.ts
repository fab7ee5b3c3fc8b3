import { readConfig } from '@hookline/config';
import { HOOK_KEYS } from '@hookline/config/internal';
import type { Repository } from '@hookline/git';
import { findSuperproject } from '@hookline/git/internal';
import type { ConfigEntry, Hook } from '@hookline/model';
import { readInherit } from '@hookline/model/internal';
import { listOf } from '../text/lists.ts';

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

/** What a submodule can inherit. The lists of repositories have the outermost first. */
export interface Inheritance {
  /** The local config of its superproject, after what the superproject inherits. */
  readonly entries: readonly ConfigEntry[];
  /** The repositories that those entries come from. */
  readonly from: readonly Repository[];
  /** The repositories whose team hooks it may get. Empty without `hook.inherit = all`, so that no more files are read. */
  readonly teamsFrom: readonly Repository[];
}

/** Follows `hook.inherit` from the outermost superproject down. `config` is that of the submodule. */
export function findInheritance(superprojects: readonly Superproject[], config: readonly ConfigEntry[]): Inheritance {
  const users = config.filter(({ scope }) => scope === 'system' || scope === 'global');
  const commands = config.filter(({ scope }) => scope === 'command');
  let offered: Inheritance = { entries: [], from: [], teamsFrom: [] };
  for (const { repository, entries } of superprojects.toReversed()) {
    const inherit = readInherit([...users, ...offered.entries, ...entries, ...commands]);
    offered = {
      entries: inherit ? [...offered.entries, ...entries] : entries,
      from: inherit ? [...offered.from, repository] : [repository],
      teamsFrom: inherit === 'all' ? [...offered.teamsFrom, repository] : [repository],
    };
  }
  // The model has the last word, since `hook.localHooks` can make it ignore what a repository sets.
  const own = config.filter(({ scope }) => scope === 'local' || scope === 'worktree');
  const mayInheritAll = [[...offered.entries, ...own], []].some(
    (between) => readInherit([...users, ...between, ...commands]) === 'all',
  );
  return {
    entries: offered.entries.map((entry) => ({ ...entry, scope: 'inherited' })),
    from: offered.from,
    teamsFrom: mayInheritAll ? offered.teamsFrom : [],
  };
}

/** Whether a hook is a superproject's team hook that waits for approval. It cannot be approved in the submodule. */
export const waitsInSuperproject = ({ name, scope, skipped }: Hook): boolean =>
  skipped === 'unapproved' && scope === 'inherited' && name.startsWith('team/');

/** Says which of these hooks wait for approval in a superproject. */
export function superprojectApprovalWarning(hooks: readonly Hook[]): { message: string; hint: string }[] {
  const names = new Set(hooks.filter(waitsInSuperproject).map(({ name }) => name));
  if (names.size === 0) return [];
  const message = `not running the inherited ${listOf([...names])} until you approve`;
  return [{ message, hint: 'run `hookline trust` in the superproject' }];
}
