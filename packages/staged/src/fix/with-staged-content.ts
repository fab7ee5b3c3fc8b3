import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Repository } from '@hookline/git';
import type { Ending } from '../backup/decide.ts';
import { copyOf, manifestOf } from '../backup/folder.ts';
import { putBack } from '../backup/put-back.ts';
import { restoreBackups } from '../backup/restore.ts';
import { obstacle, readContent, same } from '../content.ts';
import { StagedError, type Warning } from '../error.ts';
import { type IndexEntry, indexFile, readEntries, readUnstaged } from '../index-file.ts';
import { requireUtf8 } from '../names.ts';
import { type Hidden, hide, requireFree } from './hide.ts';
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

async function fix<T>(
  repository: Repository,
  files: readonly string[],
  action: () => Promise<T>,
  keep: (result: T) => boolean,
  warnings: Warning[],
): Promise<T> {
  const top = repository.cwd;
  const [listed, unstaged] = await Promise.all([readEntries(repository, files), readUnstaged(repository, files)]);
  const entries = listed.filter(({ path }) => unstaged.get(path) !== 'A');
  const suspects = entries.filter(({ path, marks }) => unstaged.has(path) || marks.length > 0);
  const index = indexFile(repository);
  const indexStamp = stampOf(index).text;
  const indexChanged = (): boolean => existsSync(index) && stampOf(index).text !== indexStamp;

  const hidden = await hide(repository, entries, suspects);
  const finish = async (ending: Ending): Promise<void> => {
    // First, because it is the one step that Ctrl-C cannot stop.
    const back = hidden && !isGone(hidden) ? putBack(top, hidden.backup, hidden.manifest, ending) : undefined;
    warnings.push(...(back?.warnings ?? []));
    if (back?.failure) throw back.failure;
    if (!indexChanged()) return;
    if (ending === 'failed') await unstage(repository, entries);
    await markAgain(repository, entries);
  };
  let ending: Ending = 'failed';
  try {
    const changed = watch(top, entries, hidden);
    const result = await action();
    if (isGone(hidden)) {
      const message = 'the backup of your unstaged edits was taken away while the hook ran, so no fix was staged';
      throw new StagedError('busy', message, 'check `git diff`, then commit again');
    }
    if (keep(result)) {
      await stage(repository, changed(), indexChanged());
      ending = 'fixed';
    }
    return result;
  } finally {
    await finish(ending);
  }
}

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
  try {
    return { result: await fix(repository, files, action, keep, warnings), warnings };
  } catch (error) {
    if (!(error instanceof StagedError) || warnings.length === 0) throw error;
    // A warning may be the only word of where some work was kept.
    const lines = warnings.flatMap(({ message, hint }) => (hint ? [message, hint] : [message]));
    throw new StagedError(error.code, error.message, [error.hint, ...lines].join('\n'));
  }
}
