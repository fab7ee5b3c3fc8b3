import { dirname } from 'node:path';
import type { Setup } from '@hookline/core/internal';
import { type GitVersion, runsConfigHooks } from '@hookline/git';
import { EVENTS, type Hook, SKIP_REASONS, type SkipReason } from '@hookline/model';
import { parseGitBoolean } from '@hookline/model/internal';

/** Why a hook will not run: the model's reasons, plus those of the install. */
export type Obstacle =
  SkipReason | 'no-trampoline' | 'broken-config' | 'not-executable' | 'cannot-start' | 'unknown-event';

/** Each obstacle in words. */
export const OBSTACLES: Readonly<Record<Obstacle, string>> = {
  ...SKIP_REASONS,
  'no-trampoline': 'Git does not call hookline on this event',
  'broken-config': 'the config has an error',
  'not-executable': 'not executable',
  'cannot-start': 'its program cannot start',
  'unknown-event': 'Git fires no such event',
};

/** The state of one event. */
export interface EventState {
  readonly event: string;
  readonly setup: Setup;
  readonly git: GitVersion | undefined;
  /** The event needs a trampoline and has none. */
  readonly uncovered: boolean;
  readonly broken: boolean;
}

/** Git 2.54 runs Git-form hooks, but knows neither `hook.<event>.enabled` nor parallel runs. */
export const isGit254 = (git: GitVersion | undefined): boolean => git?.major === 2 && git.minor === 54;

/** Whether `hook.<name>.enabled` is false, as Git reads it. */
export function isDisabledInGit({ sources }: Setup, name: string): boolean {
  const switches = sources.entries.filter(({ key }) => key === `hook.${name}.enabled`);
  return switches.map(({ value }) => parseGitBoolean(value)).findLast((value) => value !== undefined) === false;
}

/** Whether Git starts a hook itself, without hookline. */
export function gitStarts(hook: Hook, { event, setup, git, uncovered }: EventState): boolean {
  if (hook.kind === 'script') return uncovered && dirname(hook.command) === setup.directories?.active.path;
  const facts = EVENTS.get(event);
  if (hook.kind !== 'git' || !runsConfigHooks(git) || !facts) return false;
  if (facts.stdin === 'protocol' || facts.covered === 'never' || isDisabledInGit(setup, hook.name)) return false;
  const listsCommands = setup.sources.entries.some(({ key }) => key === `hook.${event}.command`);
  return isGit254(git) || listsCommands || !isDisabledInGit(setup, event);
}

/** What keeps a hook from running, if anything. */
export function obstacleTo(hook: Hook, eventState: EventState): Obstacle | undefined {
  if (gitStarts(hook, eventState)) return eventState.broken && hook.kind === 'git' ? 'broken-config' : undefined;
  return hook.skipped ?? (eventState.broken ? 'broken-config' : eventState.uncovered ? 'no-trampoline' : undefined);
}
