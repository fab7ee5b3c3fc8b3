import { readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { readIfPresent } from '@hookline/config/internal';
import { managerOf } from '@hookline/legacy';
import { isNeighbourLink } from '@hookline/legacy/internal';
import { type Change, ensureFolder, look } from './changes.ts';
import type { Site } from './site.ts';
import { addedLines, holdsTrampoline } from './trampoline.ts';

/** Whether the aside folder holds a real file of this name. */
export const isSetAside = (site: Site, name: string): boolean =>
  look(join(site.aside, name)) !== undefined && !isNeighbourLink(join(site.aside, name), site.folder);

/** Whether two paths are the same link, or files with the same bytes. */
export function areAlike(one: string, other: string): boolean {
  const [first, second] = [look(one), look(other)];
  if (first?.isSymbolicLink() && second?.isSymbolicLink()) return readlinkSync(one) === readlinkSync(other);
  return (
    !!first?.isFile() && !!second?.isFile() && !!readIfPresent(one)?.equals(readIfPresent(other) ?? Buffer.alloc(0))
  );
}

/** A free name for a file that is kept but no longer runs. */
export function retiredPath(site: Site, name: string): string {
  let path = join(site.folder, `${name}.hookline-old`);
  for (let count = 2; look(path); count++) path = join(site.folder, `${name}.hookline-old-${count}`);
  return path;
}

/** Lines that were added to a trampoline go where they would have gone without it: to the end of the script. */
function adoptAddedLines(site: Site, event: string, trampoline: string): Change[] {
  const added = addedLines(trampoline);
  if (!added) return [];
  const path = join(site.aside, event);
  const stats = isSetAside(site, event) ? look(path) : undefined;
  const script = stats?.isFile() ? readIfPresent(path) : undefined;
  if (stats && !/^#!.*\b(ba|da|z|k)?sh\b/.test(script?.toString('latin1', 0, 100) ?? '')) {
    const kept = retiredPath(site, event);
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
  return [...ensureFolder(site.aside), { action: 'write', path, data, mode: stats ? stats.mode & 0o7777 : 0o755 }];
}

/** The script that was set aside gives way to a newcomer, as it would have without a trampoline. */
function giveWay(site: Site, event: string, moved: string | undefined): Change[] {
  const newcomer = join(site.folder, event);
  const from = join(site.aside, event);
  const manager = managerOf(newcomer);
  const dropMoved: Change[] = moved === undefined ? [] : [{ action: 'remove', path: moved }];
  if (!isSetAside(site, event)) return dropMoved;
  if (areAlike(from, newcomer) || (manager !== undefined && manager === managerOf(from))) {
    const retire: Change = areAlike(from, newcomer)
      ? { action: 'remove', path: from }
      : { action: 'move', from, path: retiredPath(site, event) };
    const called = `${event}.legacy`;
    // The trampoline was moved over the script that the earlier copy used to call.
    if (moved !== join(site.folder, called) || !isSetAside(site, called)) return [...dropMoved, retire];
    return [{ action: 'copy', from: join(site.aside, called), path: moved }, retire];
  }
  if (moved !== undefined && manager === 'pre-commit') return [{ action: 'move', from, path: moved }];
  const path = moved ?? retiredPath(site, event);
  const warning = {
    message: `another program took the place of the ${event} script; the earlier one is kept as ${path}`,
    hint: 'if the new one does not call it and it should still run, make a hook of it with `hookline add`',
  };
  return [{ action: 'move', from, path, warning }];
}

/**
 * Undoes what others did to a trampoline, so that the folder is as if they had met the script itself. `names` are the
 * files in the folder. Afterwards an event has a script in its place or a script set aside, never both.
 */
export function settle(site: Site, event: string, names: readonly string[]): Change[] {
  const path = join(site.folder, event);
  if (holdsTrampoline(path)) return adoptAddedLines(site, event, path);
  const copies = names.filter((name) => name.startsWith(`${event}.`) && !name.endsWith('.hookline-tmp'));
  const moved = copies.map((name) => join(site.folder, name)).find(holdsTrampoline);
  return look(path) ? giveWay(site, event, moved) : moved === undefined ? [] : [{ action: 'remove', path: moved }];
}
