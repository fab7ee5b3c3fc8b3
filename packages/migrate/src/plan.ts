import type { Pair, WritableScope } from '@hookline/config';
import { planConfigured, type Setup } from '@hookline/core/internal';
import { type Diagnostic, EVENTS, type Hook } from '@hookline/model';
import { isUnchanged, matchEarlier } from './already-migrated.ts';
import type { MigratedHook } from './migrated-hook.ts';
import { bareName, nameGiver } from './names.ts';
import { isShared, scopeFor } from './scope.ts';
import { sectionOf } from './section.ts';
import type { FoundHook, Reading } from './setups/index.ts';
import { diverged, heldBack, scopeWarnings, seesUnstaged } from './warnings.ts';

/** A key to add to the config of a scope. */
export interface Addition extends Pair {
  readonly scope: WritableScope;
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

/**
 * A private hook leaves a script that it shares with the team's hooks for those to replace. Otherwise their work would
 * be lost on a branch without the team file. It names its own source, by which a later migration knows it.
 */
function leavingToTeam(found: FoundHook, teams: readonly FoundHook[]): FoundHook {
  const isTheirs = (value: string): boolean =>
    teams.some(({ event, replaces }) => event === found.event && replaces.includes(value));
  return found.replaces.every(isTheirs) ? { ...found, replaces: [found.file] } : found;
}

/** Decides which keys to add. Nothing that is in config is ever changed or removed. */
export function planMigration(
  setup: Setup,
  configured: Configured,
  reading: Reading,
  wanted: WritableScope | undefined,
): MigrationPlan {
  const earlier = matchEarlier(reading.hooks, configured);
  const differing = [...earlier].filter(([, { differs }]) => differs);
  const warnings = differing.map(([found, match]) => diverged(found, match));
  warnings.push(...[...earlier].flatMap(([found, match]) => seesUnstaged(found, match)));
  const teams = reading.hooks.filter((found) => (earlier.get(found)?.hook.scope ?? scopeFor(found, wanted)) === 'team');
  const nameFor = nameGiver(setup);
  const hooks: MigratedHook[] = [];
  const additions: Addition[] = [];
  for (const found of reading.hooks) {
    const made = earlier.get(found)?.hook;
    const scope = scopeFor(found, wanted);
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
  return { hooks, additions, warnings: [...warnings, ...scopeWarnings(setup, hooks, wanted)] };
}
