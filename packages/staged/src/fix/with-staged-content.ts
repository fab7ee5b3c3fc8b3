import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Repository } from '@hookline/git';
import { copyOf, manifestOf } from '../backup/folder.ts';
import { putBack } from '../backup/put-back.ts';
import { restoreBackups } from '../backup/restore.ts';
import { obstacle, readContent, same } from '../content.ts';
import { StagedError, type Warning } from '../error.ts';
import { requireUtf8 } from '../names.ts';
import { type Hidden, hide, requireFree } from './hide.ts';
import { type IndexEntry, indexFile, readEntries, readUnstaged } from './index-file.ts';
import { markAgain, stage, unstage } from './stage.ts';
import { stampOf } from './stamp.ts';

/** Returns a function that tells which entries' files may have been changed since this call. */
function watch(top: string, entries: readonly IndexEntry[], hidden: Hidden | undefined): () => IndexEntry[] {
  const standIns = new Set(hidden?.manifest.files.filter(({ state }) => state !== 'copied').map(({ path }) => path));
  const stamps = entries.map(({ path }) => stampOf(join(top, path)));
  const differs = ({ path }: IndexEntry, at: number): boolean => {
    if (!hidden || !standIns.has(path)) return stamps[at]?.fresh || stamps[at]?.text !== stampOf(join(top, path)).text;
    if (obstacle(top, path)) return true;
    return !same(readContent(join(top, path)), readContent(copyOf(hidden.backup, 'staged', path)));
  };
  return () => entries.filter(differs);
}

// A process in another container cannot see that this one lives, and may have restored the backup.
const isGone = (hidden: Hidden | undefined): boolean => hidden !== undefined && !existsSync(manifestOf(hidden.backup));

/**
 * Runs `action` while these top-relative files hold their staged content. If `keep(result)`, its changes to them are
 * staged and merged with the unstaged work; if not, or if it throws, that work comes back exactly as it was.
 * The caller must outlive SIGINT and SIGTERM and make `action` return; after a kill, {@link restoreBackups} finishes.
 */
export async function withStagedContent<T>(
  repository: Repository,
  files: readonly string[],
  action: () => Promise<T>,
  keep: (result: T) => boolean,
): Promise<{ result: T; warnings: Warning[] }> {
  if (files.length === 0) return { result: await action(), warnings: [] };
  requireUtf8(files);
  requireFree(repository, files);
  const { warnings } = await restoreBackups(repository);
  const top = repository.cwd;
  const [listed, unstaged] = await Promise.all([readEntries(repository, files), readUnstaged(repository, files)]);
  const entries = listed.filter(({ path }) => unstaged.get(path) !== 'A');
  const suspects = entries.filter(({ path, marks }) => unstaged.has(path) || marks.length > 0);
  const indexStamp = stampOf(indexFile(repository)).text;
  const indexChanged = (): boolean => stampOf(indexFile(repository)).text !== indexStamp;

  const hidden = await hide(repository, entries, suspects);
  let fixed = false;
  const finish = async (): Promise<void> => {
    const back =
      hidden && !isGone(hidden) ? putBack(top, hidden.backup, hidden.manifest, fixed ? 'fixed' : 'failed') : undefined;
    warnings.push(...(back?.warnings ?? []));
    if (back?.failure) throw back.failure;
    if (!indexChanged() || !existsSync(indexFile(repository))) return;
    if (!fixed) await unstage(repository, entries);
    await markAgain(repository, entries);
  };
  try {
    const changed = watch(top, entries, hidden);
    const result = await action();
    if (isGone(hidden)) {
      const message = 'the backup of your unstaged edits was taken away while the hook ran, so no fix was staged';
      throw new StagedError('busy', message, 'check `git diff`, then commit again');
    }
    if (keep(result)) {
      await stage(repository, changed(), indexChanged());
      fixed = true;
    }
    return { result, warnings };
  } finally {
    await finish();
  }
}
