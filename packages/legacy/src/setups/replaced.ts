import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Repository } from '@hookline/git';
import { type Model, planEvent } from '@hookline/model';
import { managerOf } from '../managers.ts';
import type { Script } from '../scripts.ts';

/** Where a path leads; undefined if nowhere. */
export function realPath(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}

/** Whether a value of `replaces` names a script: by the manager that generated it, or by its path. */
function names(value: string, { path }: Script, { commonDir, workTree }: Repository): boolean {
  const manager = managerOf(path);
  if (manager === 'git-lfs') return false;
  if (value === manager) return true;
  const named = realPath(
    value.startsWith('.git/') ? join(commonDir, value.slice(5)) : resolve(workTree ?? commonDir, value),
  );
  // What husky writes into `.husky/_` only starts the file of the same name in `.husky`.
  const own = manager === 'husky' && basename(dirname(path)) === '_' ? join(path, '../..', basename(path)) : path;
  return named !== undefined && named === realPath(own);
}

/**
 * The scripts of an event that no hook has taken over from. This is decided as they run, since a manager writes its
 * scripts again whenever it is installed, and a branch without the team file still needs them.
 */
export function withoutReplaced(scripts: Script[], repository: Repository, model: Model, event: string): Script[] {
  if (scripts.length === 0) return scripts;
  const unapproved = new Set(model.pending.map(({ name }) => name));
  const values = planEvent(model, event, { cpus: 1 })
    .hooks.filter(({ name }) => !unapproved.has(name))
    .flatMap(({ replaces }) => replaces);
  return scripts.filter((script) => !script.local || !values.some((value) => names(value, script, repository)));
}
