import type { WritableScope } from '@hookline/config';
import { modelOf, type Setup } from '@hookline/core/internal';
import type { Diagnostic } from '@hookline/model';
import { type EarlierHook, runsThroughPreCommit } from './already-migrated.ts';
import type { MigratedHook } from './migrated-hook.ts';
import { isMachineWide, scopeFor, staysLocal } from './scope.ts';
import type { FoundHook } from './setups/found-hook.ts';

/** A hook or its source has been edited since an earlier migration. */
export const divergedWarning = (found: FoundHook, { hook }: EarlierHook): Diagnostic => ({
  message: `hook '${hook.name}' and what it was made from in ${found.file} now differ; only the hook runs`,
  hint: `edit it in ${hook.origin}, or remove it and migrate again`,
});

/** A hook was not added, since an edited one may do its work. */
export const notAddedWarning = ({ name, event, file }: FoundHook): Diagnostic => ({
  message: `'${name}' on ${event} in ${file} is not in config, and was not added beside hooks that differ from that file`,
  hint: 'add it with `hookline add`',
});

/** A hook of an earlier migration reads unstaged edits, which its old manager hid from it. */
export function unstagedWarning(found: FoundHook, { hook }: EarlierHook): Diagnostic[] {
  if (found.extras.view !== 'files' || hook.view !== undefined || hook.fix || hook.files.length > 0) return [];
  const message = `hook '${hook.name}' sees unstaged edits, which ${found.tool} hid from it`;
  return [{ message, hint: `add \`view = files\` to it in ${hook.origin}` }];
}

/** Hooks of an earlier migration that call pre-commit for what could now be converted. */
export function convertibleWarnings(earlier: ReadonlyMap<FoundHook, EarlierHook>): Diagnostic[] {
  const pairs = [...earlier].filter(([found, { hook }]) => runsThroughPreCommit(found, hook));
  return [...new Set(pairs.map(([, { hook }]) => hook))].map((caller) => {
    const names = pairs.filter(([, { hook }]) => hook === caller).map(([{ name }]) => `'${name}'`);
    return {
      message: `${names.join(', ')} could be converted, but hook '${caller.name}' runs the same through pre-commit`,
      hint: `remove the hook '${caller.name}' from ${caller.origin}, and migrate again`,
    };
  });
}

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
  return fresh.some(({ scope }) => isMachineWide(scope)) ? [...warnings, everywhere] : warnings;
}

function localHooksWarning(setup: Setup, hooks: readonly MigratedHook[]): Diagnostic[] {
  const hasOwn = hooks.some(({ scope, isNew }) => isNew && (scope === 'local' || scope === 'worktree'));
  if (!hasOwn || modelOf(setup).settings.localHooks !== 'no') return [];
  const message = "the hooks in this repository's own config do not run, because hook.localHooks is no";
  return [{ message, hint: 'set it to trusted, and run `hookline trust`' }];
}

/** A second migration moves no hook, even if it is given another scope. */
function leftInPlace(hooks: readonly MigratedHook[], wanted: WritableScope | undefined): Diagnostic[] {
  const personal = hooks.filter(
    ({ scope, found }) => scope !== 'team' && scope !== 'inherited' && scopeFor(found, wanted) === 'team',
  );
  return [...new Set(personal.map(({ scope }) => scope))].map((scope) => {
    const names = personal.filter((one) => one.scope === scope).map(({ name }) => `'${name}'`);
    return {
      message: `an earlier migration put ${names.join(', ')} in the ${scope} config, and not in the team file`,
      hint: `to share them, run \`hookline remove --${scope} <name>\` for each, and migrate again`,
    };
  });
}

function keptLocal(hooks: readonly MigratedHook[], wanted: WritableScope | undefined): Diagnostic[] {
  return hooks
    .filter(({ found, isNew }) => isNew && staysLocal(found, wanted))
    .map(({ name, found }) => ({
      message: `'${name}' goes to the local config, because ${found.file} belongs to this repository`,
      hint: `to run it everywhere, copy it to another folder and name that in \`hookline add --${wanted}\``,
    }));
}

/** Warns of unexpected effects of the scopes that the hooks go to. */
export function scopeWarnings(
  setup: Setup,
  hooks: readonly MigratedHook[],
  wanted: WritableScope | undefined,
): Diagnostic[] {
  return [
    ...misplaced(hooks),
    ...keptLocal(hooks, wanted),
    ...localHooksWarning(setup, hooks),
    ...leftInPlace(hooks, wanted),
  ];
}
