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

/** The result for one repository. `pending` names the hooks that wait for approval, `approved` those approved just now. */
export type RepositoryResult = { readonly path: string } & (
  | { readonly outcome: Outcome; readonly approved: readonly string[]; readonly pending: readonly string[] }
  | { readonly error: unknown }
);

/** Most of the time goes into waiting for Git. */
const CONCURRENCY = 4;

async function open(context: GitContext, path: string, mustBeTop: boolean): Promise<Repository> {
  const cwd = resolve(context.cwd, path);
  // An inherited GIT_DIR applies to the current directory only, not to a path that the caller names.
  const there = path === '.' && !mustBeTop ? context : contextForFolder(context, cwd);
  const search = mustBeTop ? { cwd, env: { ...there.env, GIT_CEILING_DIRECTORIES: dirname(cwd) } } : there;
  const repository = await findNamedRepository(search);
  if (repository)
    return { ...repository, env: { ...repository.env, GIT_CEILING_DIRECTORIES: there.env.GIT_CEILING_DIRECTORIES } };
  if (mustBeTop)
    throw new HooklineError('not-a-repository', 'Git does not accept this as a repository', 'repair or remove it');
  throw new HooklineError(
    'not-a-repository',
    `not in a Git repository: ${cwd}`,
    'change to one or name one, or see --global and --scan',
  );
}

function pendingOrNone(...args: Parameters<typeof pendingIn>): PendingApproval[] {
  const pending = orPlanError(() => pendingIn(...args));
  return pending instanceof PlanError ? [] : pending;
}

async function installOrUninstall(repository: Repository, options: ManyOptions): Promise<RepositoryResult> {
  const path = repository.workTree ?? repository.commonDir;
  if (options.uninstall) return { path, outcome: await uninstallFrom(repository, options), approved: [], pending: [] };
  const approved = options.trust ? pendingIn(await readSetup(repository)) : [];
  if (approved.length > 0 && !options.dryRun) await trustHooks(approved, repository);
  const { setup, ...outcome } = await installInto(repository, options);
  const pending = options.trust ? [] : pendingOrNone(setup);
  // With `trust`, nobody has reviewed the hooks, so report their mistakes here.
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
  const visit = async (path: string, mustBeTop: boolean): Promise<void> => {
    let result: RepositoryResult | undefined;
    let submodules: string[] = [];
    try {
      const repository = await open(context, path, mustBeTop);
      if (options.recurseSubmodules) submodules = await submodulesOf(repository);
      // The worktrees of a repository share its trampolines.
      const isNew = !seen.has(repository.commonDir);
      seen.add(repository.commonDir);
      if (isNew) result = await installOrUninstall(repository, options);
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
  await Promise.all(Array.from({ length: CONCURRENCY }, work));
  return results;
}
