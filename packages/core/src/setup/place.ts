import { resolve } from 'node:path';
import { findRepository, type GitContext, type Repository, requireGit } from '@hookline/git';
import { HooklineError } from '../error.ts';

/** Where to act: by default in this process's folder, with its environment. */
export interface Place {
  readonly cwd?: string | undefined;
  readonly env?: GitContext['env'] | undefined;
}

/** Fills in the defaults of a place. */
export const contextOf = ({ cwd = '.', env = process.env }: Place): GitContext => ({ cwd: resolve(cwd), env });

/** Checks Git's version beside a step. If Git is too old, that error wins over the step's. */
export async function withSupportedGit<T>(context: GitContext, step: Promise<T>): Promise<T> {
  const [check] = await Promise.allSettled([requireGit(context), step]);
  if (check.status === 'rejected') throw check.reason;
  return step;
}

/** The repository at a place. Throws if there is none. */
export async function requireRepository(place: Place = {}): Promise<Repository> {
  const context = contextOf(place);
  const repository = await withSupportedGit(context, findRepository(context));
  if (repository) return repository;
  throw new HooklineError(
    'not-a-repository',
    `not in a Git repository: ${context.cwd}`,
    'change to one, or run `git init`',
  );
}
