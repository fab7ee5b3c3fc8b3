import { join } from 'node:path';
import type { Place } from '@hookline/core';
import { loadSetup, type Setup } from '@hookline/core/internal';
import type { Repository } from '@hookline/git';
import { isTrampoline } from '@hookline/legacy';
import type { Diagnostic } from '@hookline/model';
import { COVERABLE, compilePlan, isOrdinary, savePlan, wantedElsewhere } from '@hookline/runtime/internal';
import { ENTRY } from '../bundled.ts';
import { carryOut, type Outcome, type Work } from '../site/apply.ts';
import { coverSteps, uncoverSteps, withAliases } from '../site/cover.ts';
import { neededEvents } from '../site/coverage.ts';
import { type InstallRecord, readRecord } from '../site/record.ts';
import { redirectFiles } from '../site/redirect.ts';
import { currentPrograms, furnishHome, programsExist, recordPath } from '../site/runtime.ts';
import type { Site } from '../site/site.ts';
import { lockOf, siteOf } from './repository.ts';

/** `config`: a command has changed it. `noticed`: a trampoline found it changed. `replaced`: trampolines were. */
export type Cause = 'config' | 'noticed' | 'replaced';

function eventsToCover(
  setup: Setup,
  repository: Repository,
  site: Site,
  record: InstallRecord,
  cause: Cause,
): string[] {
  const needed = neededEvents(setup, record.lean, site.mode === 'redirected');
  const elsewhere = wantedElsewhere(site.home, repository);
  // What `git -c` switches off is wanted again by the next command, which may have no trampoline left to notice.
  const passing = setup.sources.entries.some(({ scope }) => scope === 'command');
  const stays = (event: string): boolean =>
    passing || elsewhere.includes(event) || (cause !== 'config' && isOrdinary(event));
  return withAliases(site, [...needed, ...record.events.filter(stays)]);
}

function planUpkeep(setup: Setup, site: Site, cause: Cause): Work {
  const { repository, context } = setup;
  const record = readRecord(recordPath(site));
  if (!record || record.mode !== site.mode) return { folder: site.folder, events: [], steps: [] };
  const local = site.mode === 'global' ? undefined : repository;
  const events = local ? eventsToCover(setup, local, site, record, cause) : record.events;
  const programs = programsExist(site, record) ? record : currentPrograms(site, context.env, local?.workTree);
  const { node, nodeAlias, entry } = programs;
  const added = events.filter((event) => !record.events.includes(event));
  const dropped = record.events.filter((event) => !events.includes(event));
  // A killed run must find the work still to do, and a trampoline must not miss its neighbours: so the record is
  // written after trampolines are added and before they are removed.
  return {
    folder: site.folder,
    events,
    steps: [
      ...(cause === 'replaced' || added.length > 0
        ? coverSteps(site, cause === 'replaced' ? events : added, events)
        : []),
      () => furnishHome(site, { ...record, events, node, nodeAlias, entry }),
      ...uncoverSteps(site, dropped),
      () => (local && site.mode === 'redirected' ? redirectFiles(site, local) : []),
    ],
  };
}

/** Brings an install in step with config and with this hookline. Where nothing is installed it does nothing. */
export function keepInStep(setup: Setup, site: Site, cause: Cause): Promise<Outcome> {
  const lock = site.mode === 'global' || !setup.repository ? join(site.home, 'install.lock') : lockOf(setup.repository);
  return carryOut(lock, () => planUpkeep(setup, site, cause));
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
  const record = readRecord(recordPath(siteOf('in-place', repository)));
  const site = record && siteOf(record.mode, repository);
  const warnings = site ? (await keepInStep(setup, site, 'config')).warnings : [];
  if (site) savePlan(site.home, repository, compilePlan(setup, site.folder), ENTRY);
  const reached = (event: string): boolean =>
    [event, `${event}.legacy`].some((name) => isTrampoline(join(directories.active.path, name)));
  return { covered: COVERABLE.filter(reached), warnings };
}
