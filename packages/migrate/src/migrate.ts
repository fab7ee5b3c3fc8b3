import { basename, dirname, join } from 'node:path';
import { changeScope, openScope, type ScopeConfig, saveScope, type WritableScope } from '@hookline/config';
import { addedText, WRITABLE_SCOPES } from '@hookline/config/internal';
import { HooklineError, type Place, requireRepository } from '@hookline/core';
import { readSetup, type Setup } from '@hookline/core/internal';
import type { Repository } from '@hookline/git';
import { findHooksDirectories } from '@hookline/legacy';
import { asideFolder } from '@hookline/legacy/internal';
import type { Diagnostic } from '@hookline/model';
import { install, type Outcome, syncTrampolines } from '@hookline/trampolines';
import { nextSteps } from './advice.ts';
import { approveSections } from './approve.ts';
import type { MigratedHook } from './migrated-hook.ts';
import { bareName } from './names.ts';
import { type Addition, type Configured, configuredHooks, planMigration } from './plan.ts';
import { isInstalledGlobally, isLean } from './present-install.ts';
import { sectionOf } from './section.ts';
import type { Conversion, Leftover } from './setups/found-hook.ts';
import { readSetups } from './setups/read.ts';

/** Options of {@link migrate}. */
export interface MigrateOptions extends Place {
  /** Where every hook goes. By default committed set-ups go to the team file, and the rest to local config. */
  readonly scope?: WritableScope | undefined;
  /** Work out the changes and make none. */
  readonly dryRun?: boolean | undefined;
}

/** What a migration did, or in a dry run would do. */
export interface Migration {
  /** Every hook of the set-ups that is in config afterwards. */
  readonly hooks: readonly MigratedHook[];
  /** The lines that each config file gains. */
  readonly files: readonly { readonly path: string; readonly text: string }[];
  /** What has no equivalent, and stays with its tool. */
  readonly leftovers: readonly Leftover[];
  /** Undefined if there was no reason to look at the trampolines. */
  readonly installed: Outcome | undefined;
  /** The team hooks that were approved for this user. */
  readonly approved: readonly string[];
  /** What is left for the user to do. */
  readonly steps: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

async function readProject(
  setup: Setup,
  configured: Configured,
  repository: Repository,
  trampolines: string,
): Promise<Conversion> {
  const directories = setup.directories ?? (await findHooksDirectories(repository, setup.sources.entries));
  const pathAfterInstall = (path: string): string =>
    dirname(path) === trampolines ? join(asideFolder(trampolines), basename(path)) : path;
  const own = [...configured.values()].flat().filter(({ replaces, skipped }) => replaces.length === 0 && !skipped);
  return readSetups(
    { repository, directories, pathAfterInstall },
    own.map(({ command }) => command),
  );
}

/** The team file is written first. Its hooks do nothing until approved, so a later failure loses no hook. */
const scopesOf = (additions: readonly Addition[]): WritableScope[] =>
  [...new Set(['team', ...WRITABLE_SCOPES] as const)].filter((scope) => additions.some((one) => one.scope === scope));

async function withAdditions(
  repository: Repository,
  scope: WritableScope,
  additions: readonly Addition[],
): Promise<ScopeConfig> {
  const own = additions.filter((one) => one.scope === scope);
  return changeScope(
    await openScope(repository, scope),
    own.map(({ key, value }) => ({ kind: 'add', key, value })),
  );
}

/** Under `install --global`, a local install is needed only to set the scripts in `.git` aside. */
const needsInstall = (setup: Setup, hooks: readonly MigratedHook[]): boolean =>
  hooks.some(({ found }) => !isInstalledGlobally(setup) || found.file.startsWith('.git/'));

/**
 * Turns the set-ups of other hook managers, and hooks-directory scripts, into config, so that each hook still runs
 * once. It installs the trampolines if they are missing, and changes no file of those set-ups.
 */
export async function migrate(options: MigrateOptions = {}): Promise<Migration> {
  const { cwd, env, dryRun = false } = options;
  const repository = await requireRepository(options);
  const setup = await readSetup(repository);
  // With unreadable config, we would duplicate hooks that we cannot see, or add hooks that cannot be approved.
  const [unread] = setup.sources.warnings ?? [];
  if (unread) throw new HooklineError('bad-argument', `nothing was migrated: ${unread.message}`, unread.hint);
  const lean = isLean(repository);
  const preview = await install({ cwd, env, lean, dryRun: true });
  const configured = configuredHooks(setup);
  const conversion = await readProject(setup, configured, repository, preview.folder);
  const { hooks, additions, warnings } = planMigration(setup, configured, conversion, options.scope);
  const scopes = scopesOf(additions);
  const drafts = await Promise.all(scopes.map((scope) => withAdditions(repository, scope, additions)));
  const installs = needsInstall(setup, hooks);
  const result: Migration = {
    hooks,
    files: drafts.map((config) => ({ path: config.path, text: addedText(config) })),
    leftovers: conversion.leftovers,
    installed: installs ? preview : undefined,
    approved: [],
    steps: nextSteps(repository.workTree ?? repository.commonDir, conversion, hooks),
    warnings,
  };
  if (dryRun || hooks.length === 0)
    return { ...result, warnings: [...warnings, ...(installs ? preview.warnings : [])] };
  // Install first: if a later step fails, the old hooks still run.
  const installed = installs ? await install({ cwd, env, lean }) : undefined;
  // Read each config file again, since the install may have changed it.
  for (const scope of scopes) await saveScope(repository, await withAdditions(repository, scope, additions));
  const sections = new Map(hooks.map(({ name, found }) => [name, sectionOf(bareName(name), 'team', found)]));
  const approval = await approveSections(repository, sections);
  const synced = scopes.length + approval.approved.length > 0 ? await syncTrampolines(options) : undefined;
  const later = [installed, approval, synced].flatMap((step) => step?.warnings ?? []);
  return { ...result, installed, approved: approval.approved, warnings: [...warnings, ...later] };
}
