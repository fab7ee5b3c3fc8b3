import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { stateFolder } from '@hookline/config/internal';
import type { Place } from '@hookline/core';
import { GitError } from '@hookline/git';
import type { Hook } from '@hookline/model';
import { COVERABLE } from '@hookline/runtime/internal';
import type { Layout } from '@hookline/trampolines/internal';
import { findPending } from './checks/approvals.ts';
import { checkCommand } from './checks/commands.ts';
import { checkHookEvent } from './checks/events.ts';
import { checkScript } from './checks/scripts.ts';
import { findingsIn } from './diagnose.ts';
import type { Finding } from './finding.ts';
import { type HookState, inspect, type SetupFacts } from './inspect.ts';
import { hooksPathOf, isCovered } from './installation.ts';
import { OBSTACLES, type Obstacle } from './obstacles.ts';
import { huskyFileOf } from './programs/script.ts';

/** Whether and how hookline is installed. */
export interface InstallStatus {
  /** `bypassed`: there are trampolines, but Git looks elsewhere. `unknown`: Git cannot be asked. */
  readonly state: Layout['mode'] | 'bypassed' | 'none' | 'unknown';
  readonly lean: boolean;
  /** New clones get trampolines. */
  readonly template: boolean;
  /** The folder of the trampolines. */
  readonly folder: string | null;
  /** The events on which Git reaches one. */
  readonly covered: readonly string[];
  /** The folder of the scripts that a redirected or global install chains to, or that Git uses without one. */
  readonly hooksDirectory: string | null;
}

/** A hook, and whether it runs when Git fires its event. */
export interface HookStatus {
  readonly hook: Hook;
  /** Null if it runs. Unlike `hook.skipped`, it takes the install and this Git into account. */
  readonly skipped: Obstacle | null;
  /** The same in words. */
  readonly reason: string | null;
  /** Git starts it without hookline. */
  readonly runByGit: boolean;
}

/** What will run at a place. */
export interface Status {
  /** The top of the work tree, or the folder of a bare repository; null outside any. */
  readonly repository: string | null;
  readonly gitVersion: string | null;
  readonly install: InstallStatus;
  /** The events that have hooks, each with them in run order. */
  readonly events: readonly { readonly event: string; readonly hooks: readonly HookStatus[] }[];
  /** The names that wait for approval. */
  readonly approvals: readonly string[];
  /** The folders of the backups that wait to be restored. */
  readonly backups: readonly string[];
  /** As `diagnose` gives them. */
  readonly findings: readonly Finding[];
}

const UNKNOWN: Omit<Status, 'findings'> = {
  repository: null,
  gitVersion: null,
  install: { state: 'unknown', lean: false, template: false, folder: null, covered: [], hooksDirectory: null },
  events: [],
  approvals: [],
  backups: [],
};

function installOf({ installation, setup, others }: SetupFacts): InstallStatus {
  const template = others.findLast(({ key }) => key === 'init.templatedir')?.value;
  const chains = installation && !installation.bypassed;
  return {
    state: installation?.bypassed ? 'bypassed' : (installation?.layout.mode ?? 'none'),
    lean: installation?.lean ?? false,
    template: template === join(stateFolder(setup.context.env), 'template'),
    folder: installation?.layout.folder ?? null,
    covered: COVERABLE.filter((event) => isCovered(installation, event)),
    hooksDirectory:
      setup.directories?.[chains ? 'original' : 'active'].path ?? (chains ? null : (hooksPathOf(setup)?.value ?? null)),
  };
}

/** husky writes a script for every event, which does nothing until the project adds its own. */
function isIdle({ hook }: HookState): boolean {
  const file = hook.kind === 'script' ? huskyFileOf(hook.command) : undefined;
  return file !== undefined && !existsSync(file);
}

function statusOf(facts: SetupFacts, state: HookState): HookStatus {
  const { hook, obstacle, byGit } = state;
  const cannotStart = (hook.kind === 'script' ? checkScript : checkCommand)(facts, state).length > 0;
  const skipped =
    checkHookEvent(state).length > 0 ? 'unknown-event' : (obstacle ?? (cannotStart ? 'cannot-start' : null));
  return { hook, skipped, reason: skipped && OBSTACLES[skipped], runByGit: byGit };
}

function eventsOf(facts: SetupFacts): Status['events'] {
  const hookStates = facts.hookStates.filter((state) => !isIdle(state));
  return [...new Set(hookStates.map(({ event }) => event))].map((event) => ({
    event,
    hooks: hookStates.filter((state) => state.event === event).map((state) => statusOf(facts, state)),
  }));
}

/** What will run at a place, in which order and from where, and how hookline is installed. Broken config is no error. */
export async function getStatus(place: Place = {}): Promise<Status> {
  const facts = await inspect(place);
  const findings = findingsIn(facts);
  if (facts instanceof GitError) return { ...UNKNOWN, findings };
  const { repository } = facts.setup;
  return {
    repository: repository?.workTree ?? repository?.gitDir ?? null,
    gitVersion: facts.git?.text ?? null,
    install: installOf(facts),
    events: eventsOf(facts),
    ...findPending(facts),
    findings,
  };
}
