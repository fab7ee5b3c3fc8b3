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
import { applyUnderLock, type Outcome, removeDrafts, removeIfEmpty, type Work } from '../disk/apply.ts';
import { lstatIfPresent, type Step } from '../disk/changes.ts';
import { addRedirect, outrankingConfigs, redirectFiles, removeRedirect } from '../git-config/hooks-path-redirect.ts';
import { entryToInstall } from '../home/entry-copy.ts';
import { type InstallRecord, readRecord } from '../home/record.ts';
import { clearHome, currentNode, recordPath, writeHome } from '../home/runtime-file.ts';
import { pruneSharedFiles, shareCopy } from '../home/shared-files.ts';
import { otherEntry, storePlan } from '../home/store-plan.ts';
import { clearAside, coverSteps, uncoverSteps, withAliases } from '../hooks-directory/cover-events.ts';
import { coverCustomEvents, uncoverCustomEvents } from '../hooks-directory/custom-events.ts';
import { inPlaceLayout, type Layout, redirectedLayout } from '../layout.ts';
import { neededEvents, replacingEvents } from '../needed-events.ts';
import { requireSupportedPlatform } from './platform.ts';
import { withoutCopies } from './remove-copies.ts';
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
  const { folder, home } = inPlaceLayout(repository.commonDir);
  // All worktrees share one install, and one of them may have a core.hooksPath of its own.
  const servesWorktree = previous?.configs.some(
    (config) => config !== SHARED_CONFIG && lstatIfPresent(join(home, config)),
  );
  // `.git/hooks` names that folder from the main work tree alone.
  const isRelative = repository.workTree !== undefined && !!entry && !/^[/~%]/.test(entry.value ?? '');
  if (
    servesWorktree ||
    outrankingConfigs(inPlaceLayout(repository.commonDir)).length > 0 ||
    isRelative ||
    lstatIfPresent(folder)?.isSymbolicLink()
  )
    return 'redirected';
  return path === folder ||
    (lstatIfPresent(folder) && lstatIfPresent(path)?.isDirectory() && realpathSync(path) === folder)
    ? 'in-place'
    : 'redirected';
}

function dismantle(layout: Layout, record: InstallRecord | undefined): Step[] {
  // What is behind a link is not ours, even if it is another repository's trampolines.
  if (lstatIfPresent(layout.folder)?.isSymbolicLink()) return [];
  const redirected = layout.mode === 'redirected';
  return [
    ...(redirected ? [(): ReturnType<Step> => removeRedirect(layout, record?.configs ?? [SHARED_CONFIG])] : []),
    removeDrafts(layout.folder),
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
): Work {
  const previous = readRecord(recordPath(inPlaceLayout(repository.commonDir)));
  const layout = layoutOf(modeFor(original, repository, previous), repository);
  const off = hooksOff(original);
  if (off) return { folder: layout.folder, events: [], steps: [], warnings: [off] };
  const redirected = layout.mode === 'redirected';
  const events = withAliases(layout, neededEvents(setup, lean, redirected));
  const worktreeConfig = relative(layout.home, join(repository.gitDir, 'config.worktree'));
  const own = original.entry?.scope === 'worktree' ? [worktreeConfig] : [];
  const configs = [...new Set([SHARED_CONFIG, ...own, ...outrankingConfigs(layout)])];
  const entry = entryToInstall(layout.home, previous, repository.workTree);
  const record = {
    mode: layout.mode,
    lean,
    events,
    configs: redirected ? [...new Set([...(previous?.configs ?? []), ...configs])] : [],
    created: previous?.created ?? !lstatIfPresent(inPlaceLayout(repository.commonDir).folder),
    ...currentNode(repository.env),
  };
  // Git goes on using redirected trampolines until their config is gone, and a killed run must still know of that.
  const meanwhile =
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
      removeDrafts(repository.commonDir, layout.home, layout.folder, layout.aside),
      () => writeHome(layout, meanwhile, entry),
      ...coverSteps(layout, events, events, replacing),
      ...uncoverSteps(layout, others),
      () =>
        redirected ? [...coverCustomEvents(layout, original.path), ...uncoverCustomEvents(layout, original.path)] : [],
      ...(redirected ? redirectSteps(layout, repository, active, configs) : []),
      ...dismantle(layoutOf(redirected ? 'in-place' : 'redirected', repository), previous),
      ...(meanwhile === record ? [] : [(): ReturnType<Step> => writeHome(layout, record, entry)]),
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
  // A `git -c` around this command says nothing about later ones.
  const lasting = setup.sources.entries.filter(({ scope }) => scope !== 'command');
  const directories = await findHooksDirectories(repository, lasting);
  const plan = (): Work => planInstall({ ...setup, directories }, repository, directories, options.lean ?? false);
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
  const plan = (): Work => {
    const record = readRecord(recordPath(inPlace));
    const steps = [
      ...dismantle(redirected, record),
      ...dismantle(inPlace, record),
      removeDrafts(dirname(inPlace.home), inPlace.home),
      (): ReturnType<Step> => clearHome(inPlace),
      removeIfEmpty(inPlace.home),
    ];
    return { folder: layoutOf(record?.mode ?? 'in-place', repository).folder, events: [], steps };
  };
  const outcome = await applyUnderLock(lockOf(repository), plan, options.dryRun);
  if (options.dryRun) return withoutCopies(outcome, repository.env, true, repository);
  pruneSharedFiles(repository.env);
  const lfs = outcome.changes.length > 0 ? await lfsLeftWithoutHook(repository) : [];
  const left = [...scriptsLeftIn(redirected.folder), ...lfs, ...backupsLeftIn(repository)];
  return withoutCopies({ ...outcome, warnings: [...outcome.warnings, ...left] }, repository.env, false, repository);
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
