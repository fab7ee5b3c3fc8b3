import type { Pair, WritableScope } from '@hookline/config';
import { planConfigured, type Setup } from '@hookline/core/internal';
import { type Diagnostic, EVENTS, type Hook } from '@hookline/model';
import { isUnchanged, matchEarlier } from './already-migrated.ts';
import type { MigratedHook } from './migrated-hook.ts';
import { bareName, nameGiver } from './names.ts';
import { isMachineWide, scopeFor } from './scope.ts';
import { sectionOf } from './section.ts';
import type { Conversion, FoundHook } from './setups/found-hook.ts';
import { convertibleWarnings, divergedWarning, notAddedWarning, scopeWarnings, unstagedWarning } from './warnings.ts';

/** A key to add to the config of a scope. */
export interface Addition extends Pair {
  readonly scope: WritableScope;
}

interface MigrationPlan {
  readonly hooks: readonly MigratedHook[];
  readonly additions: readonly Addition[];
  readonly warnings: readonly Diagnostic[];
}

/** Configured hooks, by event. */
export type Configured = ReadonlyMap<string, readonly Hook[]>;

/** The configured hooks by event. Unapproved and disabled hooks are included, so that none is added twice. */
export function configuredHooks(setup: Setup): Configured {
  const entries = setup.sources.entries.filter(({ key }) => key !== 'hook.localhooks' && key !== 'hook.disableall');
  const unrestricted = { ...setup, sources: { ...setup.sources, entries, isApproved: () => true } };
  return new Map([...EVENTS.keys()].map((event) => [event, planConfigured(unrestricted, event).hooks]));
}

/**
 * If team hooks replace a personal hook's script, the personal hook names only its source file in `replaces`. The
 * script then still runs on a branch without the team file.
 */
function withOwnReplaces(found: FoundHook, teams: readonly FoundHook[]): FoundHook {
  const isTheirs = (value: string): boolean =>
    teams.some(({ event, replaces }) => event === found.event && replaces.includes(value));
  return found.replaces.every(isTheirs) ? { ...found, replaces: [found.file] } : found;
}

/** Decides which keys to add. No key is changed or removed. */
export function planMigration(
  setup: Setup,
  configured: Configured,
  result: Conversion,
  wanted: WritableScope | undefined,
): MigrationPlan {
  const earlier = matchEarlier(result.hooks, configured);
  const differing = [...earlier].filter(([, { differs }]) => differs);
  const warnings = differing.map(([found, match]) => divergedWarning(found, match));
  warnings.push(
    ...[...earlier].flatMap(([found, match]) => unstagedWarning(found, match)),
    ...convertibleWarnings(earlier),
  );
  const teams = result.hooks.filter((found) => (earlier.get(found)?.hook.scope ?? scopeFor(found, wanted)) === 'team');
  const nameFor = nameGiver(setup);
  const hooks: MigratedHook[] = [];
  const additions: Addition[] = [];
  for (const found of result.hooks) {
    const made = earlier.get(found)?.hook;
    const scope = scopeFor(found, wanted);
    if (!made && found.overridden && scope !== 'team') continue;
    // An edited hook from the same file may already do this work.
    if (!made && differing.some(([{ event, file }]) => event === found.event && file === found.file)) {
      warnings.push(notAddedWarning(found));
      continue;
    }
    // A migration in another repository may have added this global hook already. It then lacks only `replaces`.
    const isDuplicate = (one: Hook): boolean =>
      one.kind === 'hookcmd' &&
      one.scope === scope &&
      !one.skipped &&
      one.replaces.length === 0 &&
      isUnchanged(found, one);
    const duplicate = isMachineWide(scope) ? configured.get(found.event)?.find(isDuplicate) : undefined;
    const name = (made ?? duplicate)?.name ?? `${scope === 'team' ? 'team/' : ''}${nameFor(found)}`;
    hooks.push({ name, scope: made?.scope ?? scope, found, isNew: !made });
    const written = scope === 'team' ? found : withOwnReplaces(found, teams);
    for (const pair of made ? [] : sectionOf(bareName(name), scope, written)) {
      // `replaces` stays local, so that other repositories keep running their scripts.
      if (isMachineWide(scope) && pair.key.endsWith('.replaces')) additions.push({ ...pair, scope: 'local' });
      else if (!duplicate) additions.push({ ...pair, scope });
    }
    const key = `hookcmd.${name}.enabled`;
    if (found.overridden && !setup.sources.entries.some((entry) => entry.key === key)) {
      additions.push({ scope: 'local', key, value: 'false' });
    }
  }
  return { hooks, additions, warnings: [...warnings, ...scopeWarnings(setup, hooks, wanted)] };
}
