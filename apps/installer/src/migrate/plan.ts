import type { Pair, WritableScope } from '@hookline/config';
import { modelOf, planConfigured, type Setup } from '@hookline/core/internal';
import type { FoundHook, Reading } from '@hookline/legacy/internal/setups';
import { type Diagnostic, EVENTS, type Hook } from '@hookline/model';
import { type Earlier, isUnchanged, matchEarlier } from './earlier.ts';
import { bareName, nameGiver } from './names.ts';
import { sectionOf } from './section.ts';

/** A key to add to the config of a scope. */
export interface Addition extends Pair {
  readonly scope: WritableScope;
}

/** A hook of another set-up and its place in config. */
export interface MigratedHook {
  /** As `hookline list` prints it. */
  readonly name: string;
  readonly scope: Hook['scope'];
  readonly found: FoundHook;
  /** False for one that an earlier migration made. */
  readonly isNew: boolean;
}

/** What a migration changes in config. */
export interface MigrationPlan {
  readonly hooks: readonly MigratedHook[];
  readonly additions: readonly Addition[];
  readonly warnings: readonly Diagnostic[];
}

/** Configured hooks, by event. */
export type Configured = ReadonlyMap<string, readonly Hook[]>;

/** The configured hooks of each of Git's events. One that is held back counts, or it would be made a second time. */
export function configuredHooks(setup: Setup): Configured {
  const entries = setup.sources.entries.filter(({ key }) => key !== 'hook.localhooks' && key !== 'hook.disableall');
  const released = { ...setup, sources: { ...setup.sources, entries, isApproved: () => true } };
  return new Map([...EVENTS.keys()].map((event) => [event, planConfigured(released, event).hooks]));
}

const isShared = (scope: string): boolean => scope === 'global' || scope === 'system';

const diverged = (found: FoundHook, { hook }: Earlier): Diagnostic => ({
  message: `hook '${hook.name}' and what it was made from in ${found.file} now differ; only the hook runs`,
  hint: `edit it in ${hook.origin}, or remove it and migrate again`,
});

const heldBack = ({ name, event, file }: FoundHook): Diagnostic => ({
  message: `'${name}' on ${event} in ${file} is not in config, and was not added beside hooks that differ from that file`,
  hint: 'add it with `hookline add`',
});

function misplaced(hooks: readonly MigratedHook[]): Diagnostic[] {
  const fresh = hooks.filter(({ isNew }) => isNew);
  const unshared = fresh
    .filter(({ scope, found }) => scope === 'team' && !found.committed)
    .map(({ found }) => found.file);
  const warnings = [...new Set(unshared)].map(
    (file): Diagnostic => ({
      message: `${file} is not committed, but the hooks made from it are now the team's`,
      hint: 'check that their commands work in another clone',
    }),
  );
  const everywhere = {
    message: 'these hooks will run in every repository',
    hint: 'check that their commands do not depend on this one',
  };
  return fresh.some(({ scope }) => isShared(scope)) ? [...warnings, everywhere] : warnings;
}

function shutOut(setup: Setup, hooks: readonly MigratedHook[]): Diagnostic[] {
  const hasOwn = hooks.some(({ scope, isNew }) => isNew && (scope === 'local' || scope === 'worktree'));
  if (!hasOwn || modelOf(setup).settings.localHooks !== 'no') return [];
  const message = "the hooks in this repository's own config do not run, because hook.localHooks is no";
  return [{ message, hint: 'set it to trusted, and run `hookline trust`' }];
}

/** A second migration moves no hook, though that is what one with another scope is for. */
function leftInPlace(hooks: readonly MigratedHook[], scopeFor: (found: FoundHook) => WritableScope): Diagnostic[] {
  const strays = hooks.filter(
    ({ scope, found }) => scope !== 'team' && scope !== 'inherited' && scopeFor(found) === 'team',
  );
  return [...new Set(strays.map(({ scope }) => scope))].map((scope) => {
    const names = strays.filter((one) => one.scope === scope).map(({ name }) => `'${name}'`);
    return {
      message: `an earlier migration put ${names.join(', ')} in the ${scope} config, and not in the team file`,
      hint: `to share them, run \`hookline remove --${scope} <name>\` for each, and migrate again`,
    };
  });
}

/**
 * A private hook leaves a script that it shares with the team's hooks for those to replace. Otherwise their work would
 * be lost on a branch without the team file. It names its own source, by which a later migration knows it.
 */
function leavingToTeam(found: FoundHook, teams: readonly FoundHook[]): FoundHook {
  const isTheirs = (value: string): boolean =>
    teams.some(({ event, replaces }) => event === found.event && replaces.includes(value));
  return found.replaces.every(isTheirs) ? { ...found, replaces: [found.file] } : found;
}

/** The command of such a hook would run, in every other repository, that one's own script a second time. */
const staysLocal = ({ file }: FoundHook, wanted: WritableScope | undefined): boolean =>
  wanted !== undefined && isShared(wanted) && file.startsWith('.git/');

function keptLocal(hooks: readonly MigratedHook[], wanted: WritableScope | undefined): Diagnostic[] {
  return hooks
    .filter(({ found, isNew }) => isNew && staysLocal(found, wanted))
    .map(({ name, found }) => ({
      message: `'${name}' goes to the local config, because ${found.file} belongs to this repository`,
      hint: `to run it everywhere, copy it to another folder and name that in \`hookline add --${wanted}\``,
    }));
}

/** Decides which keys to add. Nothing that is in config is ever changed or removed. */
export function planMigration(
  setup: Setup,
  configured: Configured,
  reading: Reading,
  wanted: WritableScope | undefined,
): MigrationPlan {
  const scopeFor = (found: FoundHook): WritableScope =>
    staysLocal(found, wanted) ? 'local' : (wanted ?? (found.committed ? 'team' : 'local'));
  const earlier = matchEarlier(reading.hooks, configured);
  const differing = [...earlier].filter(([, { differs }]) => differs);
  const warnings = differing.map(([found, match]) => diverged(found, match));
  const teams = reading.hooks.filter((found) => (earlier.get(found)?.hook.scope ?? scopeFor(found)) === 'team');
  const nameFor = nameGiver(setup);
  const hooks: MigratedHook[] = [];
  const additions: Addition[] = [];
  for (const found of reading.hooks) {
    const made = earlier.get(found)?.hook;
    const scope = scopeFor(found);
    if (!made && found.overridden && scope !== 'team') continue;
    // A hook that was edited may do this one's work by now.
    if (!made && differing.some(([{ event, file }]) => event === found.event && file === found.file)) {
      warnings.push(heldBack(found));
      continue;
    }
    // A migration in another repository may have made it already. It then lacks only `replaces`.
    const isTwin = (one: Hook): boolean =>
      one.kind === 'hookcmd' &&
      one.scope === scope &&
      !one.skipped &&
      one.replaces.length === 0 &&
      isUnchanged(found, one);
    const twin = isShared(scope) ? configured.get(found.event)?.find(isTwin) : undefined;
    const name = (made ?? twin)?.name ?? `${scope === 'team' ? 'team/' : ''}${nameFor(found)}`;
    hooks.push({ name, scope: made?.scope ?? scope, found, isNew: !made });
    const written = scope === 'team' ? found : leavingToTeam(found, teams);
    for (const pair of made ? [] : sectionOf(bareName(name), scope, written)) {
      // Other repositories keep their scripts.
      if (isShared(scope) && pair.key.endsWith('.replaces')) additions.push({ ...pair, scope: 'local' });
      else if (!twin) additions.push({ ...pair, scope });
    }
    const key = `hookcmd.${name}.enabled`;
    if (found.overridden && !setup.sources.entries.some((entry) => entry.key === key)) {
      additions.push({ scope: 'local', key, value: 'false' });
    }
  }
  return {
    hooks,
    additions,
    warnings: [
      ...warnings,
      ...misplaced(hooks),
      ...keptLocal(hooks, wanted),
      ...shutOut(setup, hooks),
      ...leftInPlace(hooks, scopeFor),
    ],
  };
}
