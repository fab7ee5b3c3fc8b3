import { join } from 'node:path';
import { SETS_FOLDER, type SetFile, scriptsOf } from '@hookline/config/internal';
import { quoteForShell as quote } from '@hookline/core';
import { type LoadedSet, snapshotInUse } from '@hookline/core/internal';

/** The files on disk that a plan depends on for one set, with absolute paths: its copy and its snapshot. */
export function filesOfSet(set: LoadedSet): SetFile[] {
  const below = (folder: string, files: readonly SetFile[]): SetFile[] =>
    files.map((file) => ({ ...file, path: join(folder, file.path) }));
  const snapshot = snapshotInUse(set);
  const copy = set.sparse === undefined ? below(set.folder, set.files) : [];
  return snapshot === undefined ? copy : [...copy, ...below(snapshot, scriptsOf(set.files))];
}

/** The conditions in `sh` for what a hash of a set's files does not show: added files, links, modes and the index. */
export function setChecks(set: LoadedSet): string[] {
  const { folder, record, entryCounts = [], sparse } = set;
  const checks = [
    ...[...entryCounts].map(([path, count]) => `hl_folder_has ${count} ${quote(path)}`),
    ...filesOfSet(set).map(({ path, executable }) => `[ ${executable ? '' : '! '}-x ${quote(path)} ]`),
  ];
  if (!sparse) return checks;
  const words = [sparse.gitDir, sparse.workTree, `${SETS_FOLDER}/${record.name}/`, sparse.listing].map(quote);
  return [...checks, `hl_is_absent ${quote(folder)}`, `hl_sparse_set_is ${words.join(' ')}`];
}
