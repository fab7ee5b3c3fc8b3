import { readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { readIfPresent } from '@hookline/config/internal';
import { managerOf } from '@hookline/legacy';
import { isNeighbourLink } from '@hookline/legacy/internal';
import { type Change, ensureFolder, ensureGone, lstatIfPresent } from '../disk/changes.ts';
import type { Layout } from '../layout.ts';
import { addedLines, holdsTrampoline } from './trampoline.ts';

/** Whether the aside folder holds a real file of this name. */
export const isSetAside = (layout: Layout, name: string): boolean =>
  lstatIfPresent(join(layout.aside, name)) !== undefined && !isNeighbourLink(join(layout.aside, name), layout.folder);

/** Whether two paths are the same link, or files with the same bytes. */
export function haveSameContent(one: string, other: string): boolean {
  const [first, second] = [lstatIfPresent(one), lstatIfPresent(other)];
  if (first?.isSymbolicLink() && second?.isSymbolicLink()) return readlinkSync(one) === readlinkSync(other);
  return (
    !!first?.isFile() && !!second?.isFile() && !!readIfPresent(one)?.equals(readIfPresent(other) ?? Buffer.alloc(0))
  );
}

/** A free name for a file that is kept but no longer runs. */
export function unusedBackupPath(layout: Layout, name: string): string {
  let path = join(layout.folder, `${name}.hookline-old`);
  for (let count = 2; lstatIfPresent(path); count++) path = join(layout.folder, `${name}.hookline-old-${count}`);
  return path;
}

/** Lines that were added to a trampoline go where they would have gone without it: to the end of the script. */
function adoptAddedLines(layout: Layout, event: string, trampoline: string): Change[] {
  const added = addedLines(trampoline);
  if (!added) return [];
  const path = join(layout.aside, event);
  const stats = isSetAside(layout, event) ? lstatIfPresent(path) : undefined;
  const script = stats?.isFile() ? readIfPresent(path) : undefined;
  if (stats && !/^#!.*\b(ba|da|z|k)?sh\b/.test(script?.toString('latin1', 0, 100) ?? '')) {
    const kept = unusedBackupPath(layout, event);
    const warning = {
      message: `the lines added to ${trampoline} no longer run; they are in ${kept}`,
      hint: 'make a hook of them with `hookline add`',
    };
    return [{ action: 'write', path: kept, data: added, mode: 0o644, warning }];
  }
  // An earlier run was killed after this step.
  if (script?.subarray(-added.length).equals(added)) return [];
  const start = script ?? Buffer.from('#!/bin/sh\n');
  const data = Buffer.concat([start, Buffer.from(start.at(-1) === 0x0a ? '' : '\n'), added]);
  return [...ensureFolder(layout.aside), { action: 'write', path, data, mode: stats ? stats.mode & 0o7777 : 0o755 }];
}

/**
 * Another program has put a script in a trampoline's place. The script that we set aside yields to it, as it would
 * have without hookline. `moved` is where that program moved the trampoline, such as `pre-commit.legacy`.
 */
function replaceSavedScript(layout: Layout, event: string, moved: string | undefined): Change[] {
  const newcomer = join(layout.folder, event);
  const from = join(layout.aside, event);
  const manager = managerOf(newcomer);
  const dropMoved: Change[] = moved === undefined ? [] : [{ action: 'remove', path: moved }];
  if (!isSetAside(layout, event)) return dropMoved;
  if (haveSameContent(from, newcomer) || (manager !== undefined && manager === managerOf(from))) {
    const retire: Change = haveSameContent(from, newcomer)
      ? { action: 'remove', path: from }
      : { action: 'move', from, path: unusedBackupPath(layout, event) };
    const called = `${event}.legacy`;
    // pre-commit moved the trampoline over the `.legacy` script that it used to call, so restore that script.
    if (moved !== join(layout.folder, called) || !isSetAside(layout, called)) return [...dropMoved, retire];
    return [{ action: 'copy', from: join(layout.aside, called), path: moved }, retire];
  }
  if (moved !== undefined && manager === 'pre-commit') return [{ action: 'move', from, path: moved }];
  const path = moved ?? unusedBackupPath(layout, event);
  const warning = {
    message: `another program took the place of the ${event} script; the earlier one is kept as ${path}`,
    hint: 'if the new one does not call it and it should still run, make a hook of it with `hookline add`',
  };
  return [{ action: 'move', from, path, warning }];
}

/**
 * Leaves the folder as if other programs had changed the user's script and not our trampoline. `names` are the files
 * in the folder. Afterwards an event has either a script in its place or a script set aside, never both.
 */
export function undoForeignWrites(layout: Layout, event: string, names: readonly string[]): Change[] {
  const path = join(layout.folder, event);
  if (holdsTrampoline(path)) return adoptAddedLines(layout, event, path);
  const copies = names.filter((name) => name.startsWith(`${event}.`) && !name.endsWith('.hookline-tmp'));
  const moved = copies.map((name) => join(layout.folder, name)).find(holdsTrampoline);
  if (lstatIfPresent(path)) return replaceSavedScript(layout, event, moved);
  return moved === undefined ? [] : ensureGone(moved);
}
