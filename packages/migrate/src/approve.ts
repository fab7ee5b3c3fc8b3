import { isDeepStrictEqual } from 'node:util';
import type { PendingApproval } from '@hookline/core';
import { pendingIn, type Setup } from '@hookline/core/internal';
import type { MigratedHook } from './migrated-hook.ts';
import { bareName } from './names.ts';
import { sectionOf } from './section.ts';

const comparable = (entries: readonly { key: string; value: string | null }[]): string[] =>
  entries.map(({ key, value }) => `${key.toLowerCase()}=${value}`);

/**
 * The waiting team hooks that are, key for key, what this user's own set-up converts to. Anything else in the team
 * file is for `hookline trust`.
 */
export function ownApprovals(setup: Setup, hooks: readonly MigratedHook[]): PendingApproval[] {
  const sections = new Map(
    hooks.map(({ name, found }) => [name, comparable(sectionOf(bareName(name), 'team', found))]),
  );
  return pendingIn(setup).filter(
    ({ name, scope, entries }) => scope === 'team' && isDeepStrictEqual(comparable(entries), sections.get(name)),
  );
}
