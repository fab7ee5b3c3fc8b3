import { realpathSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { readConfig } from '@hookline/config';
import { type Place, requireRepository } from '@hookline/core';
import { readSetup, type Setup } from '@hookline/core/internal';
import type { Repository } from '@hookline/git';
import { findHooksDirectories, type HooksDirectory } from '@hookline/legacy';
import { isOwnHooksPath } from '@hookline/legacy/internal';
import type { Diagnostic } from '@hookline/model';
import { COVERABLE, compilePlan, savePlan } from '@hookline/runtime/internal';
import { ENTRY } from '../bundled.ts';
import { carryOut, type Outcome, removeIfEmpty, sweep, type Work } from '../site/apply.ts';
import { look, type Step } from '../site/changes.ts';
import { clearAside, coverSteps, uncoverSteps, withAliases } from '../site/cover.ts';
import { neededEvents, replacingEvents } from '../site/coverage.ts';
import { type InstallRecord, readRecord } from '../site/record.ts';
import { addRedirect, redirectFiles, removeRedirect } from '../site/redirect.ts';
import { clearHome, currentPrograms, furnishHome, recordPath } from '../site/runtime.ts';
import { inPlaceSite, redirectedSite, type Site } from '../site/site.ts';
import { backupsLeftIn, lfsLeftWithoutHook, scriptsLeftIn } from './aftermath.ts';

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

export const siteOf = (mode: Site['mode'], { commonDir }: Repository): Site =>
  (mode === 'redirected' ? redirectedSite : inPlaceSite)(commonDir);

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
): Site['mode'] {
  const { folder, home } = inPlaceSite(repository.commonDir);
  // All worktrees share one install, and one of them may have a core.hooksPath of its own.
  const servesWorktree = previous?.configs.some((config) => config !== SHARED_CONFIG && look(join(home, config)));
  // `.git/hooks` names that folder from the main work tree alone.
  const isRelative = repository.workTree !== undefined && !!entry && !/^[/~%]/.test(entry.value ?? '');
  if (servesWorktree || isRelative || look(folder)?.isSymbolicLink()) return 'redirected';
  return path === folder || (look(folder) && look(path)?.isDirectory() && realpathSync(path) === folder)
    ? 'in-place'
    : 'redirected';
}

function dismantle(site: Site, record: InstallRecord | undefined): Step[] {
  // What is behind a link is not ours, even if it is another repository's trampolines.
  if (look(site.folder)?.isSymbolicLink()) return [];
  const redirected = site.mode === 'redirected';
  return [
    ...(redirected ? [(): ReturnType<Step> => removeRedirect(site, record?.configs ?? [SHARED_CONFIG])] : []),
    sweep(site.folder),
    ...(look(site.folder) || look(site.aside) ? uncoverSteps(site, COVERABLE) : []),
    () => clearAside(site),
    ...(redirected || record?.created ? [removeIfEmpty(site.folder)] : []),
  ];
}

function redirectSteps(site: Site, repository: Repository, active: HooksDirectory, configs: string[]): Step[] {
  const outranked = active.entry !== undefined && !isOwnHooksPath(active.path) && active.entry.scope !== 'command';
  return [
    () => redirectFiles(site, repository),
    () => configs.flatMap((config) => addRedirect(site, config, outranked)),
  ];
}

function planInstall(
  setup: Setup,
  repository: Repository,
  { active, original }: NonNullable<Setup['directories']>,
  lean: boolean,
): Work {
  const previous = readRecord(recordPath(inPlaceSite(repository.commonDir)));
  const site = siteOf(modeFor(original, repository, previous), repository);
  const off = hooksOff(original);
  if (off) return { folder: site.folder, events: [], steps: [], warnings: [off] };
  const redirected = site.mode === 'redirected';
  const events = withAliases(site, neededEvents(setup, lean, redirected));
  const worktreeConfig = relative(site.home, join(repository.gitDir, 'config.worktree'));
  const configs = original.entry?.scope === 'worktree' ? [SHARED_CONFIG, worktreeConfig] : [SHARED_CONFIG];
  const record: InstallRecord = {
    mode: site.mode,
    lean,
    events,
    configs: redirected ? [...new Set([...(previous?.configs ?? []), ...configs])] : [],
    created: previous?.created ?? !look(inPlaceSite(repository.commonDir).folder),
    ...currentPrograms(site, repository.env, repository.workTree),
  };
  // Git goes on using redirected trampolines until their config is gone, and a killed run must still know of that.
  const meanwhile =
    previous?.mode === 'redirected' && !redirected
      ? { ...record, mode: previous.mode, configs: previous.configs }
      : record;
  const others = COVERABLE.filter((event) => !events.includes(event));
  const replacing = replacingEvents(setup);
  const fate =
    replacing.length > 0 ? 'run last, unless a hook names them in `replaces`' : 'still run, after the configured hooks';
  return {
    folder: site.folder,
    events,
    notes: redirected ? [`The scripts in ${original.path} ${fate}; that folder is untouched`] : [],
    steps: [
      sweep(repository.commonDir, site.home, site.folder, site.aside),
      () => furnishHome(site, meanwhile),
      ...coverSteps(site, events, events, replacing),
      ...uncoverSteps(site, others),
      ...(redirected ? redirectSteps(site, repository, active, configs) : []),
      ...dismantle(siteOf(redirected ? 'in-place' : 'redirected', repository), previous),
      ...(meanwhile === record ? [] : [(): ReturnType<Step> => furnishHome(site, record)]),
    ],
  };
}

/** Installs into a repository that is already found. */
export async function installInto(
  repository: Repository,
  options: InstallOptions,
): Promise<Outcome & { setup: Setup }> {
  let setup = await readSetup(repository);
  // A `git -c` around this command says nothing about later ones.
  const lasting = setup.sources.entries.filter(({ scope }) => scope !== 'command');
  const directories = await findHooksDirectories(repository, lasting);
  const plan = (): Work => planInstall({ ...setup, directories }, repository, directories, options.lean ?? false);
  const outcome = await carryOut(lockOf(repository), plan, options.dryRun);
  if (options.dryRun || outcome.events.length === 0) return { ...outcome, setup };
  if (isOwnHooksPath(outcome.folder) || isOwnHooksPath(directories.active.path))
    setup = await readSetup(repository, await readConfig(repository));
  // So that not even the first commit waits for Node.
  savePlan(inPlaceSite(repository.commonDir).home, repository, compilePlan(setup, outcome.folder), ENTRY);
  return { ...outcome, setup };
}

/** Uninstalls from a repository that is already found. */
export async function uninstallFrom(repository: Repository, options: InstallOptions): Promise<Outcome> {
  const [inPlace, redirected] = [siteOf('in-place', repository), siteOf('redirected', repository)];
  const plan = (): Work => {
    const record = readRecord(recordPath(inPlace));
    const steps = [
      ...dismantle(redirected, record),
      ...dismantle(inPlace, record),
      sweep(dirname(inPlace.home), inPlace.home),
      (): ReturnType<Step> => clearHome(inPlace),
      removeIfEmpty(inPlace.home),
    ];
    return { folder: siteOf(record?.mode ?? 'in-place', repository).folder, events: [], steps };
  };
  const outcome = await carryOut(lockOf(repository), plan, options.dryRun);
  if (options.dryRun) return outcome;
  const lfs = outcome.changes.length > 0 ? await lfsLeftWithoutHook(repository) : [];
  const left = [...scriptsLeftIn(redirected.folder), ...lfs, ...backupsLeftIn(repository)];
  return { ...outcome, warnings: [...outcome.warnings, ...left] };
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
