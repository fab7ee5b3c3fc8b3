import { realpathSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { readConfig } from '@hookline/config';
import { type Place, requireRepository } from '@hookline/core';
import { readSetup, type Setup } from '@hookline/core/internal';
import type { Repository } from '@hookline/git';
import { findHooksDirectories, type HooksDirectory } from '@hookline/legacy';
import { isOwnHooksPath } from '@hookline/legacy/internal';
import type { Diagnostic } from '@hookline/model';
import { COVERABLE, compilePlan } from '@hookline/runtime/internal';
import { applyUnderLock, type InstallSteps, type Outcome, removeIfEmpty, removeTempFiles } from '../disk/apply.ts';
import { lstatIfPresent, type Step } from '../disk/changes.ts';
import { addRedirect, overridingConfigs, redirectFiles, removeRedirect } from '../git-config/hooks-path-redirect.ts';
import { entryToInstall } from '../home/entry-copy.ts';
import { type InstallRecord, readRecord } from '../home/record.ts';
import { clearHome, currentNode, recordPath, writeHome } from '../home/runtime-file.ts';
import { pruneSharedFiles, shareCopy } from '../home/shared-files.ts';
import { otherEntry, storePlan } from '../home/store-plan.ts';
import { clearAside, coverSteps, uncoverSteps, withSymlinkedEvents } from '../hooks-directory/cover-events.ts';
import { coverCustomEvents, uncoverCustomEvents } from '../hooks-directory/custom-events.ts';
import { inPlaceLayout, type Layout, redirectedLayout } from '../layout.ts';
import { neededEvents, replacingEvents } from '../needed-events.ts';
import { requireSupportedPlatform } from './platform.ts';
import { alsoRemoveCopies } from './remove-copies.ts';
import { backupsLeftIn, lfsLeftWithoutHook, scriptsLeftIn } from './uninstall-warnings.ts';

/** Options of an install or uninstall. */
export interface InstallOptions extends Place {
  /** Cover only the events that have hooks now. */
  readonly lean?: boolean | undefined;
  /** Work out the changes and make none. */
  readonly dryRun?: boolean | undefined;
}

/** The config file of all worktrees, as an install record names it. */
const SHARED_CONFIG = '../config';

export const lockOf = ({ commonDir }: Repository): string => join(commonDir, 'hookline.lock');

export const layoutOf = (mode: Layout['mode'], { commonDir }: Repository): Layout =>
  (mode === 'redirected' ? redirectedLayout : inPlaceLayout)(commonDir);

/** The warning for a `core.hooksPath` that can hold no hook, if it is one. */
export function hooksOff({ path, entry }: HooksDirectory, flag = ''): Diagnostic | undefined {
  if (!entry || (path !== '/dev/null' && !path.startsWith('/dev/null/'))) return undefined;
  return {
    message: `hooks are turned off by core.hooksPath = ${entry.value} in ${entry.origin}, so nothing was installed`,
    hint: `unset that key, and run \`hookline install${flag}\` again`,
  };
}

/** Only the repository's own `hooks` folder is ours to write to. */
function modeFor(
  { path, entry }: HooksDirectory,
  repository: Repository,
  previous: InstallRecord | undefined,
): Layout['mode'] {
  const layout = inPlaceLayout(repository.commonDir);
  const { folder, home } = layout;
  // All worktrees share one install, and one of them may have a core.hooksPath of its own.
  const servesWorktree = previous?.configs.some(
    (config) => config !== SHARED_CONFIG && lstatIfPresent(join(home, config)),
  );
  // A relative core.hooksPath such as `.git/hooks` names another folder in each linked worktree.
  const isRelative = repository.workTree !== undefined && !!entry && !/^[/~%]/.test(entry.value ?? '');
  const isOverridden = servesWorktree || overridingConfigs(layout).length > 0;
  if (isOverridden || isRelative || lstatIfPresent(folder)?.isSymbolicLink()) return 'redirected';
  const resolvesToFolder = lstatIfPresent(path)?.isDirectory() && realpathSync(path) === folder;
  return path === folder || resolvesToFolder ? 'in-place' : 'redirected';
}

function uninstallSteps(layout: Layout, record: InstallRecord | undefined): Step[] {
  // What is behind a link is not ours, even if it is another repository's trampolines.
  if (lstatIfPresent(layout.folder)?.isSymbolicLink()) return [];
  const redirected = layout.mode === 'redirected';
  return [
    ...(redirected ? [() => removeRedirect(layout, record?.configs ?? [SHARED_CONFIG])] : []),
    removeTempFiles(layout.folder),
    ...(lstatIfPresent(layout.folder) || lstatIfPresent(layout.aside) ? uncoverSteps(layout, COVERABLE) : []),
    () => (redirected ? uncoverCustomEvents(layout) : []),
    () => clearAside(layout),
    ...(redirected || record?.created ? [removeIfEmpty(layout.folder)] : []),
  ];
}

function redirectSteps(layout: Layout, repository: Repository, active: HooksDirectory, configs: string[]): Step[] {
  const outranked = active.entry !== undefined && !isOwnHooksPath(active.path) && active.entry.scope !== 'command';
  return [
    () => redirectFiles(layout, repository),
    () => configs.flatMap((config) => addRedirect(layout, config, outranked)),
  ];
}

function planInstall(
  setup: Setup,
  repository: Repository,
  { active, original }: NonNullable<Setup['directories']>,
  lean: boolean,
): InstallSteps {
  const previous = readRecord(recordPath(inPlaceLayout(repository.commonDir)));
  const layout = layoutOf(modeFor(original, repository, previous), repository);
  const off = hooksOff(original);
  if (off) return { folder: layout.folder, events: [], steps: [], warnings: [off] };
  const redirected = layout.mode === 'redirected';
  const events = withSymlinkedEvents(layout, neededEvents(setup, lean, redirected));
  const worktreeConfig = relative(layout.home, join(repository.gitDir, 'config.worktree'));
  const own = original.entry?.scope === 'worktree' ? [worktreeConfig] : [];
  const configs = [...new Set([SHARED_CONFIG, ...own, ...overridingConfigs(layout)])];
  const entry = entryToInstall(layout.home, previous, repository.workTree);
  const record = {
    mode: layout.mode,
    lean,
    events,
    configs: redirected ? [...new Set([...(previous?.configs ?? []), ...configs])] : [],
    created: previous?.created ?? !lstatIfPresent(inPlaceLayout(repository.commonDir).folder),
    ...currentNode(repository.env),
  };
  // When a redirected install becomes in-place, record it as redirected until its config is gone, in case of a kill.
  const interim =
    previous?.mode === 'redirected' && !redirected
      ? { ...record, mode: previous.mode, configs: previous.configs }
      : record;
  const others = COVERABLE.filter((event) => !events.includes(event));
  const replacing = replacingEvents(setup);
  const whatHappens =
    replacing.length > 0 ? 'run last, unless a hook names them in `replaces`' : 'still run, after the configured hooks';
  return {
    folder: layout.folder,
    events,
    notes: redirected ? [`The scripts in ${original.path} ${whatHappens}; that folder is untouched`] : [],
    steps: [
      removeTempFiles(repository.commonDir, layout.home, layout.folder, layout.aside),
      () => writeHome(layout, interim, entry),
      ...coverSteps(layout, events, events, replacing),
      ...uncoverSteps(layout, others),
      () =>
        redirected ? [...coverCustomEvents(layout, original.path), ...uncoverCustomEvents(layout, original.path)] : [],
      ...(redirected ? redirectSteps(layout, repository, active, configs) : []),
      ...uninstallSteps(layoutOf(redirected ? 'in-place' : 'redirected', repository), previous),
      ...(interim === record ? [] : [() => writeHome(layout, record, entry)]),
    ],
  };
}

/** Installs into a repository that is already found. */
export async function installInto(
  repository: Repository,
  options: InstallOptions,
): Promise<Outcome & { setup: Setup }> {
  requireSupportedPlatform();
  let setup = await readSetup(repository);
  // Config from `git -c` applies to this command only, so it must not shape the install.
  const persistent = setup.sources.entries.filter(({ scope }) => scope !== 'command');
  const directories = await findHooksDirectories(repository, persistent);
  const plan = (): InstallSteps =>
    planInstall({ ...setup, directories }, repository, directories, options.lean ?? false);
  const outcome = await applyUnderLock(lockOf(repository), plan, options.dryRun);
  if (options.dryRun || outcome.events.length === 0) return { ...outcome, setup };
  if (isOwnHooksPath(outcome.folder) || isOwnHooksPath(directories.active.path))
    setup = await readSetup(repository, await readConfig(repository));
  const layout = inPlaceLayout(repository.commonDir);
  shareCopy(layout.home, repository.env);
  // So that not even the first commit waits for Node.
  if (!otherEntry(layout)) storePlan(layout, repository, compilePlan(setup, outcome.folder));
  return { ...outcome, setup };
}

/** Uninstalls from a repository that is already found. */
export async function uninstallFrom(repository: Repository, options: InstallOptions): Promise<Outcome> {
  const [inPlace, redirected] = [layoutOf('in-place', repository), layoutOf('redirected', repository)];
  const plan = (): InstallSteps => {
    const record = readRecord(recordPath(inPlace));
    const steps = [
      ...uninstallSteps(redirected, record),
      ...uninstallSteps(inPlace, record),
      removeTempFiles(dirname(inPlace.home), inPlace.home),
      () => clearHome(inPlace),
      removeIfEmpty(inPlace.home),
    ];
    return { folder: layoutOf(record?.mode ?? 'in-place', repository).folder, events: [], steps };
  };
  const outcome = await applyUnderLock(lockOf(repository), plan, options.dryRun);
  if (options.dryRun) return alsoRemoveCopies(outcome, repository.env, true, repository);
  pruneSharedFiles(repository.env);
  const lfs = outcome.changes.length > 0 ? await lfsLeftWithoutHook(repository) : [];
  const left = [...scriptsLeftIn(redirected.folder), ...lfs, ...backupsLeftIn(repository)];
  return alsoRemoveCopies({ ...outcome, warnings: [...outcome.warnings, ...left] }, repository.env, false, repository);
}

/** Installs trampolines into the repository at a place. Whatever ran before still runs. */
export async function install(options: InstallOptions = {}): Promise<Outcome> {
  const { setup: _, ...outcome } = await installInto(await requireRepository(options), options);
  return outcome;
}

/** Removes the trampolines of the repository at a place, and puts everything back as it was. */
export async function uninstall(options: InstallOptions = {}): Promise<Outcome> {
  return uninstallFrom(await requireRepository(options), options);
}
