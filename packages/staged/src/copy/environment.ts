// The environment of a hook in the copy. Whatever leads to the work tree must lead to the copy.
import { delimiter, isAbsolute, join } from 'node:path';
import type { GitContext } from '@hookline/git';
import { contextForFolder } from '@hookline/git/internal';
import { homeFolder } from '../cache-folder.ts';
import { sha256 } from '../hash.ts';
import type { Checkout } from './checkout.ts';
import { miseTrust } from './mise.ts';
import { editableFolders } from './python.ts';
import { isWithin, lstat, raw, text } from './raw-path.ts';
import { isDistinctive, type Roots, relocate } from './relocate.ts';
import type { Slot } from './slots.ts';

/** These never lead back to the work tree, even to a folder that the copy lacks. */
const SEARCH_PATH = /^(PATH|NODE_PATH|PYTHONPATH|VIRTUAL_ENV|CONDA_PREFIX)$/;
const NEVER_RELOCATED = /^(GIT_|HOOKLINE|XDG_|MISE_TRUSTED)|^(HOME|TMPDIR)$/;
const CARGO_TARGET = /^CARGO_(BUILD_)?(TARGET|BUILD)_DIR$/;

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
  // Cargo tells two checkouts apart only by file times, so in a shared folder each would take the other's build for its own.
  if (CARGO_TARGET.test(name) && isAbsolute(value) && moved === value) {
    return join(slot.folder, `cargo-${sha256().update(value).digest('hex').slice(0, 8)}`);
  }
  if (moved === value || SEARCH_PATH.test(name) || CARGO_TARGET.test(name)) return moved;
  return !NEVER_RELOCATED.test(name) && isDistinctive(roots) && namesOnlyWhatExists(moved, roots) ? moved : value;
}

/** An activated environment outside the work tree is not copied. If it imports the project, the copy has to come first. */
function pythonPath(env: GitContext['env'], roots: Roots): GitContext['env'] {
  const active = env.VIRTUAL_ENV || env.CONDA_PREFIX;
  const editable = active ? editableFolders(raw(active), roots).map(text) : [];
  return editable.length > 0 ? { PYTHONPATH: [env.PYTHONPATH, ...editable].filter(Boolean).join(delimiter) } : {};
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
    ...pythonPath(env, sync.roots),
    ...withoutInstalls(checkout),
    ...miseTrust(sync.roots, files, user.env),
  };
}
