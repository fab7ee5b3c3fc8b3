import { join } from 'node:path';
import { readConfig } from '@hookline/config';
import type { Repository } from '@hookline/git';
import { findHooksDirectories, findScripts } from '@hookline/legacy';
import { isOwnHooksPath, lfsStandIn } from '@hookline/legacy/internal';
import type { Diagnostic } from '@hookline/model';
import { pendingBackups } from '@hookline/staged';
import { namesIn } from '../layout.ts';

/** The warning for what an uninstall leaves in hookline's own hooks directory. */
export function scriptsLeftIn(folder: string): Diagnostic[] {
  const left = namesIn(folder);
  const message = `another program wrote ${left.join(', ')} into ${folder}, where Git no longer looks`;
  return left.length === 0 ? [] : [{ message, hint: 'have that program install its hooks again' }];
}

/** The warning for a repository in which only a trampoline, now gone, made Git LFS upload. */
export async function lfsLeftWithoutHook(repository: Repository): Promise<Diagnostic[]> {
  const entries = await readConfig(repository);
  const directories = await findHooksDirectories(repository, entries);
  if (isOwnHooksPath(directories.active.path)) return [];
  const command = lfsStandIn(repository, entries, 'pre-push', findScripts(directories, 'pre-push'));
  const message = `nothing runs \`${command}\` now, so a push would upload none of the files in Git LFS`;
  return command ? [{ message, hint: 'run `git lfs update`' }] : [];
}

/** Warns of edits that a killed run has hidden, in any worktree. Without trampolines nothing restores them by itself. */
export function backupsLeftIn(repository: Repository): Diagnostic[] {
  const worktrees = join(repository.commonDir, 'worktrees');
  return [repository.commonDir, ...namesIn(worktrees).map((name) => join(worktrees, name))]
    .flatMap((gitDir) => pendingBackups({ ...repository, gitDir }))
    .map(({ folder }) => ({
      message: `a commit that was killed has left unstaged edits in ${folder}`,
      hint: 'run `hookline restore` in that worktree',
    }));
}
