import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readConfig } from '@hookline/config';
import type { Place } from '@hookline/core';
import { findMistakes, loadSetup, type Mistake, modelOf, planHooks, type Setup } from '@hookline/core/internal';
import { GitError, type GitVersion, git, requireGit } from '@hookline/git';
import { findScripts, type Script } from '@hookline/legacy';
import { scriptHook, withoutReplaced } from '@hookline/legacy/internal';
import { type ConfigEntry, type Diagnostic, EVENTS, type Hook, PlanError, planEvent } from '@hookline/model';
import { type ConfigProblem, withoutFatalConfig } from './config-errors.ts';
import { findInstallation, type Installation, isCovered, trampolineOf } from './installation.ts';
import { type EventState, gitStarts, type Obstacle, obstacleTo } from './obstacles.ts';
import { pathspecErrors } from './pathspecs.ts';
import { findWorkspaces, type Workspaces } from './programs/workspaces.ts';

/** A hook, and whether it runs on its event. */
export interface HookState {
  readonly event: string;
  /** Its `skipped` is what the config asks for. */
  readonly hook: Hook;
  readonly obstacle: Obstacle | undefined;
  /** Git starts it without hookline. */
  readonly byGit: boolean;
}

/** Everything that `status` and the checks look at, read once. */
export interface SetupFacts {
  /** With fatal config entries removed. */
  readonly setup: Setup;
  /** Git's config as it is written. */
  readonly entries: readonly ConfigEntry[];
  /** The keys of {@link OTHER_KEYS}. */
  readonly others: readonly ConfigEntry[];
  readonly git: GitVersion | undefined;
  /** The folder that Git puts first on the PATH of a hook. */
  readonly execPath: string;
  readonly installation: Installation | undefined;
  readonly errors: readonly ConfigProblem[];
  readonly warnings: readonly Diagnostic[];
  readonly mistakes: readonly Mistake[];
  readonly workspaces: Workspaces;
  /** By event, and in run order. */
  readonly hookStates: readonly HookState[];
}

/** `init.templateDir`, and common misspellings of hook keys. */
const OTHER_KEYS =
  '^(init\\.templatedir|core\\.hooks?-?(path|dir)s?|(hooks|hookcmds|hook-cmd|hookcommand)\\..+\\.event)$';

async function hooksOf(setup: Setup, event: string): Promise<readonly Hook[]> {
  const { hooks } = await planHooks(setup, event);
  const folder = setup.directories?.active.path;
  const trampoline = folder && EVENTS.has(event) && trampolineOf(folder, event);
  if (!trampoline || trampoline === join(folder, event)) return hooks;
  // pre-commit or prek calls the trampoline first, and then runs its own hooks.
  const behind = await planHooks(setup, event, { fired: { trampoline, gitRanItsOwn: false } });
  const manager = hooks.filter(({ kind }) => kind === 'script');
  return [...behind.hooks, ...manager.map((hook) => ({ ...hook, skipped: undefined }))];
}

/** Scripts that no plan lists: not executable, or set aside for a trampoline that is gone. */
function inactiveScripts({ setup, event }: EventState): HookState[] {
  const { directories, repository } = setup;
  if (!directories || !repository || !EVENTS.has(event)) return [];
  const model = modelOf(setup);
  const inactive = (scripts: Script[], obstacle: Obstacle): HookState[] =>
    withoutReplaced(scripts, repository, model, event).map((script) => ({
      event,
      hook: scriptHook(script, model.settings),
      obstacle,
      byGit: false,
    }));
  const folder = directories.active.path;
  const scripts = findScripts(directories, event);
  const isGone = existsSync(folder) && !trampolineOf(folder, event);
  const behind = isGone ? findScripts(directories, event, join(folder, event)) : [];
  return [
    ...inactive(
      scripts.filter(({ executable }) => !executable),
      'not-executable',
    ),
    ...inactive(
      behind.filter(({ path, executable }) => executable && !scripts.some((one) => one.path === path)),
      'no-trampoline',
    ),
  ];
}

async function inspectEvent(eventState: EventState): Promise<Pick<SetupFacts, 'hookStates' | 'warnings'>> {
  const { setup, event } = eventState;
  try {
    const hookStates = (await hooksOf(setup, event)).map((hook) => ({
      event,
      hook,
      obstacle: obstacleTo(hook, eventState),
      byGit: gitStarts(hook, eventState),
    }));
    const { warnings } = planEvent(modelOf(setup), event, { cpus: 1 });
    return { hookStates: [...hookStates, ...inactiveScripts(eventState)], warnings };
  } catch (error) {
    // The error is already in `errors`.
    if (error instanceof PlanError) return { hookStates: [], warnings: [] };
    throw error;
  }
}

async function read(place: Place): Promise<SetupFacts> {
  const written = await loadSetup(place);
  const { context } = written;
  const [version, execPath, others] = await Promise.all([
    requireGit(context),
    git(context, ['--exec-path']),
    readConfig(context, OTHER_KEYS),
  ]);
  const { setup, errors } = withoutFatalConfig(written);
  const installation = findInstallation(written);
  const eventStateOf = (event: string): EventState => ({
    event,
    setup,
    git: version,
    uncovered: setup.repository !== undefined && EVENTS.has(event) && !isCovered(installation, event),
    broken: errors.some((error) => (error.event ?? event) === event),
  });
  const events = await Promise.all(
    [...new Set([...EVENTS.keys(), ...modelOf(setup).events])].map(eventStateOf).map(inspectEvent),
  );
  const hookStates = events.flatMap((one) => one.hookStates);
  const refusals = await Promise.all(hookStates.map(({ event, hook }) => pathspecErrors(setup, event, hook)));
  return {
    setup,
    entries: written.sources.entries,
    others,
    git: version,
    execPath: execPath.stdout.slice(0, -1),
    installation,
    errors: [...errors, ...refusals.flat()],
    warnings: events.flatMap(({ warnings }) => warnings),
    mistakes: await findMistakes(setup),
    workspaces: await findWorkspaces(
      setup.repository,
      hookStates.map(({ hook }) => hook),
    ),
    hookStates,
  };
}

/** Reads the setup without changing it. Returns the error if Git refuses to work there. */
export async function inspect(place: Place): Promise<SetupFacts | GitError> {
  try {
    return await read(place);
  } catch (error) {
    if (error instanceof GitError && error.code !== 'no-such-folder') return error;
    throw error;
  }
}
