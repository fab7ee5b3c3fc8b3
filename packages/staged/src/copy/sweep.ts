// Removes from a copy what earlier runs have left there.
import { isCache, isTaggedCache } from './ignored.ts';
import { entriesOf, isWritableFolder, lstat, type RawPath, remove } from './raw-path.ts';
import type { Sync } from './sync-file.ts';

/** What belongs in a checkout, by paths from its top. */
export interface ExpectedPaths {
  readonly files: ReadonlySet<RawPath>;
  /** The folders that are searched for leftovers. */
  readonly folders: ReadonlySet<RawPath>;
  /** The submodules that are checked out, each of which gets its own sweep. */
  readonly submodules: ReadonlySet<RawPath>;
  readonly ignored: ReadonlySet<RawPath>;
}

/** Removes whatever is at a path of the copy, except for the caches that last. Returns those. */
export function removeExceptCaches(sync: Sync, path: RawPath): RawPath[] {
  const absolute = `${sync.roots.copy}/${path}`;
  const stats = lstat(absolute);
  if (!stats) return [];
  if (isCache(absolute, stats)) {
    sync.hasTaggedCache ||= isTaggedCache(absolute, stats);
    return [path];
  }
  const entries = isWritableFolder(stats) ? entriesOf(absolute) : [];
  const kept = entries.flatMap(({ name }) => removeExceptCaches(sync, `${path}/${name}`));
  if (kept.length === 0) remove(absolute);
  return kept;
}

/**
 * Leaves nothing in the copy but the expected paths, and returns the caches that it keeps as well. Each expected
 * folder is then a real folder or absent, so nothing is written through a link.
 */
export function sweep(sync: Sync, expected: ExpectedPaths, prefix: RawPath = ''): RawPath[] {
  const caches: RawPath[] = [];
  for (const entry of entriesOf(`${sync.roots.copy}/${prefix}`)) {
    const path = prefix + entry.name;
    // The checkout clears its Git directory itself.
    if (path === '.git') continue;
    const isFolder = entry.isDirectory();
    if (isFolder ? expected.submodules.has(path) : expected.files.has(path)) continue;
    const absolute = `${sync.roots.copy}/${path}`;
    if (isFolder && expected.folders.has(path)) caches.push(...sweep(sync, expected, `${path}/`));
    else if (expected.files.has(path) || expected.folders.has(path) || expected.submodules.has(path)) remove(absolute);
    else if (!expected.ignored.has(path)) caches.push(...removeExceptCaches(sync, path));
    else if (isFolder && !sync.before.records.has(path)) {
      const stats = lstat(absolute);
      sync.hasTaggedCache ||= stats !== undefined && isTaggedCache(absolute, stats);
    }
  }
  return caches;
}
