import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Place } from '@hookline/core';
import { loadSetup, type Setup } from '@hookline/core/internal';
import type { Repository } from '@hookline/git';
import { isTrampoline } from '@hookline/legacy';
import type { Diagnostic } from '@hookline/model';
import { COVERABLE, compilePlan, isOrdinary, wantedElsewhere } from '@hookline/runtime/internal';
import { ENTRY } from '../bundled.ts';
import { applyUnderLock, type InstallSteps, type Outcome } from '../disk/apply.ts';
import { addRedirect, overridingConfigs, redirectFiles } from '../git-config/hooks-path-redirect.ts';
import { chooseEntry, copyInUse, entryToInstall, IN_COPY, isOwnEntry, ownBuild } from '../home/entry-copy.ts';
import { findUpgrade, type Upgrade } from '../home/entry-source.ts';
import { type InstallRecord, readRecord } from '../home/record.ts';
import { currentNode, recordPath, writeHome } from '../home/runtime-file.ts';
import { shareCopy } from '../home/shared-files.ts';
import { otherEntry, storePlan } from '../home/store-plan.ts';
import { coverSteps, uncoverSteps, withSymlinkedEvents } from '../hooks-directory/cover-events.ts';
import { coverCustomEvents } from '../hooks-directory/custom-events.ts';
import type { Layout } from '../layout.ts';
import { neededEvents } from '../needed-events.ts';
import { layoutOf, lockOf } from './repository.ts';

/** Why to sync: hookline changed `config`, a trampoline `noticed` a change, or another program `replaced` a trampoline. */
export type SyncCause = 'config' | 'noticed' | 'replaced';

function eventsToCover(
  setup: Setup,
  repository: Repository,
  layout: Layout,
  record: InstallRecord,
  cause: SyncCause,
): string[] {
  const needed = neededEvents(setup, record.lean, layout.mode === 'redirected');
  const elsewhere = wantedElsewhere(layout.home, repository);
  // A hook that `git -c` disables is needed again by the next command, so keep its trampoline.
  const hasCommandConfig = setup.sources.entries.some(({ scope }) => scope === 'command');
  const stays = (event: string): boolean =>
    hasCommandConfig || elsewhere.includes(event) || (cause !== 'config' && isOrdinary(event));
  return withSymlinkedEvents(layout, [...needed, ...record.events.filter(stays)]);
}

/** The running build, if it was started from its package and the install lacks it. Otherwise an upgrade in the source. */
async function findNewerEntry({ repository, context }: Setup, layout: Layout, record: InstallRecord): Promise<Upgrade> {
  const inUse = copyInUse(layout.home, record);
  if (!IN_COPY.test(ENTRY) && !(inUse && isOwnEntry(inUse))) {
    const own = entryToInstall(layout.home, record, layout.mode === 'global' ? undefined : repository?.workTree);
    if (isOwnEntry(own)) return own;
  }
  return findUpgrade(repository ?? context, record.source, inUse?.build ?? ownBuild());
}

function planSync(setup: Setup, layout: Layout, cause: SyncCause, offer: Upgrade): InstallSteps {
  const { repository, context } = setup;
  const record = readRecord(recordPath(layout));
  if (!record || record.mode !== layout.mode) return { folder: layout.folder, events: [], steps: [] };
  const local = layout.mode === 'global' ? undefined : repository;
  const events = local ? eventsToCover(setup, local, layout, record, cause) : record.events;
  const node = [record.node, record.nodeAlias].some(existsSync) ? {} : currentNode(context.env);
  const entry = chooseEntry(layout.home, record, offer);
  const added = events.filter((event) => !record.events.includes(event));
  const dropped = record.events.filter((event) => !events.includes(event));
  // The record is written after trampolines are added and before any are removed. So a killed sync is redone, and no
  // trampoline sees a recorded event without its trampoline.
  return {
    folder: layout.folder,
    events,
    steps: [
      ...(cause === 'replaced' || added.length > 0
        ? coverSteps(layout, cause === 'replaced' ? events : added, events)
        : []),
      () => writeHome(layout, { ...record, events, ...node }, entry),
      ...uncoverSteps(layout, dropped),
      () =>
        setup.directories && layout.mode !== 'in-place'
          ? coverCustomEvents(layout, setup.directories.original.path)
          : [],
      () => (local && layout.mode === 'redirected' ? redirectFiles(layout, local) : []),
      () =>
        layout.mode === 'redirected' ? overridingConfigs(layout).flatMap((one) => addRedirect(layout, one, false)) : [],
    ],
  };
}

/** Brings an install in step with config and with this hookline. Where nothing is installed it does nothing. */
export async function syncInstall(setup: Setup, layout: Layout, cause: SyncCause): Promise<Outcome> {
  const lock =
    layout.mode === 'global' || !setup.repository ? join(layout.home, 'install.lock') : lockOf(setup.repository);
  const record = readRecord(recordPath(layout));
  const offer = record ? await findNewerEntry(setup, layout, record) : { source: '' };
  const outcome = await applyUnderLock(lock, () => planSync(setup, layout, cause, offer));
  if (layout.mode !== 'global') shareCopy(layout.home, setup.context.env);
  return outcome;
}

/** What {@link syncTrampolines} found. */
export interface Coverage {
  /** The events for which Git now reaches a trampoline in this repository; none outside one. */
  readonly covered: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** Call this after changing hook config or approvals: it adds and removes the trampolines that depend on them. */
export async function syncTrampolines(place: Place = {}): Promise<Coverage> {
  const setup = await loadSetup(place);
  const { repository, directories } = setup;
  if (!repository || !directories) return { covered: [], warnings: [] };
  const record = readRecord(recordPath(layoutOf('in-place', repository)));
  const layout = record && layoutOf(record.mode, repository);
  const warnings = layout ? (await syncInstall(setup, layout, 'config')).warnings : [];
  if (layout && !otherEntry(layout)) storePlan(layout, repository, compilePlan(setup, layout.folder));
  const reached = (event: string): boolean =>
    [event, `${event}.legacy`].some((name) => isTrampoline(join(directories.active.path, name)));
  return { covered: COVERABLE.filter(reached), warnings };
}
