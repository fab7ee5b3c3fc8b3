import { Args, Flags } from '../frame/index.ts';

/** The argument of `check` and `fix`. */
export const pathArgs = {
  path: Args.string({ description: 'a file, or a folder for what Git does not ignore below it', multiple: true }),
};

/** The flags that `check` and `fix` share. */
export const checkFlags = {
  all: Flags.boolean({ description: 'take every tracked file', exclusive: ['from'] }),
  from: Flags.string({ helpValue: '<ref>', description: 'take what changed since the merge base with <ref>' }),
  only: Flags.string({ helpValue: '<name>', multiple: true, description: 'run this hook and no other' }),
  branch: Flags.string({
    helpValue: '<name>',
    description: "the branch that hooks' `branch` keys go by, as on a detached HEAD",
  }),
  trust: Flags.boolean({ description: 'run the hooks that wait for approval, this once' }),
  json: Flags.boolean({ description: 'print the result on stdout as JSON' }),
};
