import type { Pair, WritableScope } from '@hookline/config';
import { HOOKCMD_KEYS } from '@hookline/model';
import type { FoundHook } from './setups/found-hook.ts';

/** The values of a `hookcmd`, by key. */
export type HookKeys = Readonly<Record<string, string | boolean | readonly string[] | undefined>>;

/** The lines of a `hookcmd` section, in the order of the key table. */
export const pairsOf = (name: string, values: HookKeys): Pair[] =>
  [...new Set(['event', ...HOOKCMD_KEYS.keys()])].flatMap((key) =>
    [values[key] ?? []].flat().map((value) => ({ key: `hookcmd.${name}.${key}`, value: String(value) })),
  );

/** A hook's command in a scope. Only team hooks get `node_modules/.bin` on PATH, so other hooks add it. */
export function commandIn(scope: string, { command, usesNodeBin, extras: { dir } }: FoundHook): string {
  if (scope === 'team' || !usesNodeBin || command === '') return command;
  const above = dir === undefined ? '' : `$PWD/${dir.replace(/[^/]+/g, '..')}/node_modules/.bin:`;
  return `PATH="$PWD/node_modules/.bin:${above}$PATH"; ${command}`;
}

/**
 * The keys of a hook's section. It is always a `hookcmd`: Git 2.55 would run a `[hook]` section even after another
 * manager has overwritten the trampoline, so the hook would run twice.
 */
export function sectionOf(name: string, scope: WritableScope, hook: FoundHook): Pair[] {
  return pairsOf(name, {
    event: hook.event,
    command: commandIn(scope, hook) || undefined,
    ...hook.extras,
    replaces: hook.replaces,
  });
}
