import { isDeepStrictEqual } from 'node:util';
import type { Approvals } from '@hookline/config';
import { buildModel, type ConfigEntry, type Definition } from '@hookline/model';
import { allEntries, type Draft } from './draft.ts';
import { hookEntries } from './lookup.ts';

const isRepositorys = (scope: string): boolean => scope === 'local' || scope === 'worktree';

/** The entries that share approvals with those of the draft's scope. */
function entriesToApprove(draft: Draft): ConfigEntry[] {
  const own = draft.config.scope;
  return allEntries(draft).filter(({ scope }) =>
    own === 'team' ? scope === own : isRepositorys(own) && isRepositorys(scope),
  );
}

/** Every definition of that scope that needs approval, whether or not it has one. */
function definitionsOf(draft: Draft): readonly Definition[] {
  if (draft.config.scope === 'team') return buildModel({ entries: [], team: entriesToApprove(draft) }).pending;
  const policy = allEntries(draft).findLast(
    ({ key, scope }) => key === 'hook.localhooks' && ['system', 'global', 'command'].includes(scope),
  );
  return policy?.value?.toLowerCase() === 'trusted'
    ? buildModel({ entries: [policy, ...entriesToApprove(draft)] }).pending
    : [];
}

/** The changed definitions that count as approved: those that the user wrote from nothing, or had approved before. */
export function approvedByChange(original: Draft, draft: Draft, approvals: Approvals): Definition[] {
  const earlier = new Map(definitionsOf(original).map((definition) => [definition.name, definition]));
  const found = entriesToApprove(original);
  return definitionsOf(draft).filter((definition) => {
    const before = earlier.get(definition.name);
    if (before) return approvals.has(before) && !isDeepStrictEqual(before.entries, definition.entries);
    // A section without an event is no definition yet, but it is not the user's work either.
    return hookEntries(found, definition.name).length === 0;
  });
}
