// The environment of a hook in the copy. Whatever leads to the work tree must lead to the copy.
import { isAbsolute } from 'node:path';
import type { GitContext } from '@hookline/git';
import { contextForFolder } from '@hookline/git/internal';
import { homeFolder } from '../cache-folder.ts';
import { CARGO_FOLDER, cargoFolders, ownCargoFolder } from './cargo.ts';
import type { Checkout } from './checkout.ts';
import { miseTrust } from './mise.ts';
import { pythonVariables } from './python.ts';
import { isWithin, lstat, raw, text } from './raw-path.ts';
import { isDistinctive, type Roots, relocate } from './relocate.ts';
import type { Slot } from './slots.ts';

/** These never lead back to the work tree, even to a folder that the copy lacks. */
const SEARCH_PATH = /^(PATH|NODE_PATH|PYTHONPATH|VIRTUAL_ENV|CONDA_PREFIX)$/;
const NEVER_RELOCATED = /^(GIT_|HOOKLINE|XDG_|MISE_TRUSTED)|^(HOME|TMPDIR)$/;

/** Whether the copy has everything that a value names in it. */
function namesOnlyWhatExists(value: string, { copy }: Roots): boolean {
  const paths = raw(value)
    .split(copy)
    .slice(1)
    .map((rest) => /^[^:;"'\n]*/.exec(rest)?.[0] ?? '');
  return paths.every((path) => !isWithin(path, '/.git') && lstat(copy + path) !== undefined);
}

/** The value that a variable has in the copy. `above` are the mirrored `node_modules` above the work tree. */
export function valueInCopy(name: string, value: string, roots: Roots, above: readonly Roots[], slot: Slot): string {
  const moved = text([roots, ...above].reduce(relocate, raw(value)));
  if (CARGO_FOLDER.test(name) && isAbsolute(value) && moved === value) return ownCargoFolder(slot, value);
  if (moved === value || SEARCH_PATH.test(name) || CARGO_FOLDER.test(name)) return moved;
  return !NEVER_RELOCATED.test(name) && isDistinctive(roots) && namesOnlyWhatExists(moved, roots) ? moved : value;
}

/** `pnpm run` and `uv run` would take the moved packages for outdated, and install them again in every run. */
function withoutInstalls({ context, ignored }: Checkout): GitContext['env'] {
  const { copy } = context.sync.roots;
  const folders = [...ignored].filter((path) => context.sync.after.records.get(path)?.how === 'package');
  const has = (name: string): boolean => folders.some((folder) => lstat(`${copy}/${folder}/${name}`));
  return {
    ...(has('.modules.yaml') && { pnpm_config_verify_deps_before_run: 'false' }),
    ...(has('pyvenv.cfg') && { UV_NO_SYNC: '1' }),
  };
}

/** The environment of a hook in a checkout. */
export function environmentIn(checkout: Checkout, above: readonly Roots[], slot: Slot): GitContext['env'] {
  const { user, own, sync } = checkout.context;
  const env = { ...contextForFolder(user, own.cwd).env };
  if (env.PWD !== undefined) env.PWD = own.cwd;
  if (user.workTree === undefined) return env;

  // In a repository of dotfiles, the user's own programs and settings lie in the work tree.
  const holdsHome = isWithin(homeFolder(env), user.workTree);
  for (const [name, value] of Object.entries(env)) {
    if (value && (!holdsHome || SEARCH_PATH.test(name))) env[name] = valueInCopy(name, value, sync.roots, above, slot);
  }
  const files = [...checkout.sourceFiles.files, ...checkout.ignored];
  return {
    ...env,
    ...pythonVariables(sync.roots, files, env, contextForFolder(user, user.workTree).env),
    ...cargoFolders(slot, own.cwd, files, env),
    ...withoutInstalls(checkout),
    ...miseTrust(sync.roots, files, user.env),
  };
}
