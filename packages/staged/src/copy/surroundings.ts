// What a project finds outside its work tree: the packages in every folder above it, on which a worktree inside another
// checkout relies, and the checkouts beside it.
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Repository } from '@hookline/git';
import { entriesOf, isWithin, lstat, parentsOf, placeLink, raw, remove } from './raw-path.ts';
import type { Roots } from './relocate.ts';
import { type Slot, stateFolder } from './slots.ts';
import { writeState } from './state.ts';
import { startSync } from './sync-file.ts';
import { syncIgnored } from './sync-ignored.ts';

const PACKAGES = 'node_modules';

/** Makes `folder` a real folder that holds at most these entries. A hook may have put a link in its place. */
function clearFolder(folder: string, keep: readonly string[]): void {
  if (!lstat(raw(folder))?.isDirectory()) remove(raw(folder));
  mkdirSync(folder, { recursive: true });
  const names = keep.map(raw);
  for (const { name } of entriesOf(raw(folder))) if (!names.includes(name)) remove(`${raw(folder)}/${name}`);
}

/** The other checkouts in the work tree's folder, such as the `../lib` of a path dependency of Cargo or Go. */
function checkoutsBeside(workTree: string): string[] {
  const folder = dirname(workTree);
  try {
    const names = readdirSync(folder).filter((name) => name !== basename(workTree) && !name.startsWith('.'));
    return names.filter((name) => name !== PACKAGES && existsSync(join(folder, name, '.git')));
  } catch {
    return [];
  }
}

/**
 * Makes the folders that lead to the top of a copy, one for each `node_modules` above the work tree, and mirrors those.
 * Links the checkouts beside the work tree. Returns the top, which has the work tree's name, and the mirrored
 * `node_modules`.
 */
export async function makeParents(
  slot: Slot,
  { workTree }: Repository,
  signal: AbortSignal | undefined,
): Promise<{ top: string; above: Roots[] }> {
  const name = basename(workTree ?? '') || 'project';
  const owners = (workTree ? parentsOf(workTree) : [])
    .filter((folder) => !isWithin(slot.folder, folder) && lstat(raw(join(folder, PACKAGES))))
    .reverse();
  const beside = workTree ? checkoutsBeside(workTree) : [];
  const above: Roots[] = [];
  let parent = join(slot.folder, 'top');
  if (owners.length === 0) clearFolder(parent, [name, ...beside]);
  for (const [level, owner] of owners.entries()) {
    if (level > 0) parent = join(parent, 'in');
    clearFolder(parent, level + 1 < owners.length ? [PACKAGES, 'in'] : [PACKAGES, name, ...beside]);
    const packages = { user: raw(join(owner, PACKAGES)), copy: raw(join(parent, PACKAGES)) };
    const stateFile = join(stateFolder(slot, parent), 'packages.json');
    const sync = startSync({ user: raw(owner), copy: raw(parent) }, packages, stateFile, signal);
    await syncIgnored(sync, [PACKAGES], []);
    writeState(stateFile, sync.before, sync.after);
    above.push(packages);
  }
  for (const other of beside) placeLink(raw(join(parent, other)), raw(join(workTree ?? '', '..', other)));
  const top = join(parent, name);
  if (!lstat(raw(top))?.isDirectory()) remove(raw(top));
  return { top, above };
}
