import * as Args from '@oclif/core/args';
import * as Flags from '@oclif/core/flags';
import type { BooleanFlag } from '@oclif/core/interfaces';

const SCOPES = ['local', 'global', 'system', 'worktree', 'team'] as const;

type ScopeName = (typeof SCOPES)[number];

const scopeFlag = (description: string): BooleanFlag<boolean> => Flags.boolean({ description, exclusive: [...SCOPES] });

/** `<scope>` in a usage line: at most one of these. */
export const scopeFlags: Record<ScopeName, BooleanFlag<boolean>> = {
  local: scopeFlag("scope: this repository's config"),
  global: scopeFlag('scope: your own config, for every repository'),
  system: scopeFlag("scope: the machine's config, for every user"),
  worktree: scopeFlag("scope: this worktree's config"),
  team: scopeFlag('scope: the committed .hookline.gitconfig'),
};

/** The scope that the flags name, if any. */
export const scopeOf = (flags: Partial<Record<ScopeName, boolean>>): ScopeName | undefined =>
  SCOPES.find((scope) => flags[scope]);

export const hookNameArgs = {
  name: Args.string({ required: true, description: 'the hook, as `hookline list` names it' }),
};

export const unknownEventFlags = {
  'allow-unknown-hook-name': Flags.boolean({ description: 'accept an event that Git does not know' }),
};
