import type { Repository } from '@hookline/git';
import { restoreBackups } from '../backup/restore.ts';
import { StagedError, type Warning } from '../error.ts';
import { readEntries } from '../index-file.ts';
import { requireUtf8 } from '../names.ts';
import type { Repeat } from './editor-save.ts';
import { openStagedView } from './staged-view.ts';

/**
 * Runs `action` while these top-relative files hold their staged content. If `keep(result)`, its changes to them are
 * staged and merged with the unstaged work; if not, or if it throws, that work comes back exactly as it was.
 * If its changes overlap that work, `action` runs a second time, to tell them from an editor's save.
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
  const { warnings } = await restoreBackups(repository);
  const view = openStagedView(repository, (warning) => warnings.push(warning));
  try {
    // The view would take a file that the index lacks for deleted, and hide it.
    const known = (await readEntries(repository, files)).map(({ path }) => path);
    const repeat = (): Repeat => () => action().then(() => true);
    const { result } = await view.withStaged({ files: known, fixes: true, keep, repeat }, action).finally(view.close);
    return { result, warnings };
  } catch (error) {
    if (!(error instanceof StagedError) || warnings.length === 0) throw error;
    // A warning may be the only record of where some work was kept.
    const lines = warnings.flatMap(({ message, hint }) => (hint ? [message, hint] : [message]));
    throw new StagedError(error.code, error.message, [error.hint, ...lines].join('\n'));
  }
}
