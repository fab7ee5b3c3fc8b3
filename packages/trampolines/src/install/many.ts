import { dirname, resolve } from 'node:path';
import { HooklineError, type PendingApproval, trustHooks } from '@hookline/core';
import { contextOf, pendingIn, readSetup, warningsBeforeApproval } from '@hookline/core/internal';
import { type GitContext, type Repository, requireGit } from '@hookline/git';
import { contextForFolder, findNamedRepository } from '@hookline/git/internal';
import { PlanError } from '@hookline/model';
import { orPlanError } from '@hookline/model/internal';
import type { Outcome } from '../disk/apply.ts';
import { type InstallOptions, installInto, uninstallFrom } from './repository.ts';
import { submodulesOf } from './scan.ts';

/** Options of {@link installMany}. */
export interface ManyOptions extends InstallOptions {
  readonly uninstall?: boolean | undefined;
  readonly recurseSubmodules?: boolean | undefined;
  /** Approve whatever waits for approval, unseen. */
  readonly trust?: boolean | undefined;
  /** The paths that must be the top of a repository, such as those of a scan. Any other need only lie in one. */
  readonly tops?: ReadonlySet<string> | undefined;
  /** Called after each repository; `total` grows as submodules are found. */
  readonly onResult?: ((result: RepositoryResult, total: number) => void) | undefined;
}

/** How it went in one repository. `pending` are the names that wait for approval, and `approved` those that did. */
export type RepositoryResult = { readonly path: string } & (
  | { readonly outcome: Outcome; readonly approved: readonly string[]; readonly pending: readonly string[] }
  | { readonly error: unknown }
);

/** Most of the time goes into waiting for Git. */
const AT_ONCE = 4;

async function open(context: GitContext, path: string, exact: boolean): Promise<Repository> {
  const cwd = resolve(context.cwd, path);
  // GIT_DIR says where this process is, and nothing about a path that it was given.
  const there = path === '.' && !exact ? context : contextForFolder(context, cwd);
  const search = exact ? { cwd, env: { ...there.env, GIT_CEILING_DIRECTORIES: dirname(cwd) } } : there;
  const repository = await findNamedRepository(search);
  if (repository)
    return { ...repository, env: { ...repository.env, GIT_CEILING_DIRECTORIES: there.env.GIT_CEILING_DIRECTORIES } };
  if (exact)
    throw new HooklineError('not-a-repository', 'Git does not accept this as a repository', 'repair or remove it');
  throw new HooklineError(
    'not-a-repository',
    `not in a Git repository: ${cwd}`,
    'change to one or name one, or see --global and --scan',
  );
}

function waiting(...args: Parameters<typeof pendingIn>): PendingApproval[] {
  const pending = orPlanError(() => pendingIn(...args));
  return pending instanceof PlanError ? [] : pending;
}

async function treat(repository: Repository, options: ManyOptions): Promise<RepositoryResult> {
  const path = repository.workTree ?? repository.commonDir;
  if (options.uninstall) return { path, outcome: await uninstallFrom(repository, options), approved: [], pending: [] };
  const approved = options.trust ? pendingIn(await readSetup(repository)) : [];
  if (approved.length > 0 && !options.dryRun) await trustHooks(approved, repository);
  const { setup, ...outcome } = await installInto(repository, options);
  const pending = options.trust ? [] : waiting(setup);
  // Nobody has read what was approved here, and what cannot be read was not approved.
  const warnings = [...outcome.warnings, ...(options.trust ? await warningsBeforeApproval(setup, approved) : [])];
  return {
    path,
    outcome: { ...outcome, warnings },
    approved: approved.map(({ name }) => name),
    pending: pending.map(({ name }) => name),
  };
}

/** Installs into, or uninstalls from, many repositories, each once. One that fails is a result and stops no other. */
export async function installMany(paths: readonly string[], options: ManyOptions = {}): Promise<RepositoryResult[]> {
  const context = contextOf(options);
  await requireGit(context);
  const seen = new Set<string>();
  const results: RepositoryResult[] = [];
  let total = paths.length;
  const visit = async (path: string, exact: boolean): Promise<void> => {
    let result: RepositoryResult | undefined;
    let submodules: string[] = [];
    try {
      const repository = await open(context, path, exact);
      if (options.recurseSubmodules) submodules = await submodulesOf(repository);
      // The worktrees of a repository share its trampolines.
      if (seen.size < seen.add(repository.commonDir).size) result = await treat(repository, options);
    } catch (error) {
      result = { path: resolve(context.cwd, path), error };
    }
    total += submodules.length - (result ? 0 : 1);
    if (result) results.push(result);
    if (result) options.onResult?.(result, total);
    for (const submodule of submodules) await visit(submodule, true);
  };
  const queue = paths.values();
  const work = async (): Promise<void> => {
    for (const path of queue) await visit(path, options.tops?.has(path) ?? false);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  return results;
}
