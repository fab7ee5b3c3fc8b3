import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Repository } from '@hookline/git';
import { obstacle, readContent, same } from '../content.ts';
import { reasonOf, StagedError, type Warning } from '../error.ts';
import { quoted } from '../names.ts';
import { isUntouchedSinceDeath, stopWatchingForDeath } from './death.ts';
import { decide, type RestoreStep, type StandInFate } from './decide.ts';
import { create, draftBeside, flush, preserve, replace, setTime, timeAfter, timeOf, unlink } from './disk.ts';
import { type Backup, backupPath, discard, keptFolder, removeIfEmpty } from './folder.ts';
import { type Manifest, type SavedFile, writeManifest } from './manifest.ts';
import { mergeWithGit } from './merge.ts';
import { type WarningKind, warningFor } from './warnings.ts';

/** The result of putting a backup back. With a `failure`, the backup still holds the files that it names. */
export interface RestoreResult {
  readonly restored: readonly string[];
  readonly warnings: readonly Warning[];
  readonly failure?: StagedError;
}

/** A backup whose staged versions are in the work tree. */
export interface HiddenEdits {
  readonly backup: Backup;
  readonly manifest: Manifest;
}

interface RestoreContext extends HiddenEdits {
  readonly repository: Repository;
  readonly top: string;
}

const hadFile = ({ state }: SavedFile): boolean => state === 'hidden' || state === 'copied';

/** A displaced version has a folder of its own, since another version of the same file may be kept too. */
const keptFolderFor = (backup: Backup, kind: WarningKind): string =>
  keptFolder(backup) + (kind === 'displaced' ? '-saved' : '');

/** Moves the versions of a file that an editor may have saved to the kept folder. False if none holds anything new. */
function keepDisplaced(backup: Backup, path: string): boolean {
  const displaced = (name: string): string => backupPath(backup, 'displaced', name);
  const names: string[] = [];
  // The last comes first, so that a kill leaves no gap in the row of names.
  for (let name = path; existsSync(displaced(name)); name += '~') names.unshift(name);
  const isNew = (name: string): boolean =>
    !same(readContent(displaced(name)), readContent(backupPath(backup, 'unstaged', path)));
  const toKeep = names.filter(isNew);
  for (const name of toKeep) {
    preserve(displaced(name), join(keptFolderFor(backup, 'displaced'), name));
    unlink(displaced(name));
  }
  return toKeep.length > 0;
}

async function planRestore(
  { repository, top, backup, manifest }: RestoreContext,
  file: SavedFile,
  fate: StandInFate,
): Promise<RestoreStep> {
  const { path, state } = file;
  if (state === 'copied' && (fate.kind === 'fixed' || fate.kind === 'changed')) return {};
  if (obstacle(top, path)) return hadFile(file) ? { keep: 'unstaged', warning: 'not-restored' } : {};
  const unstaged = readContent(backupPath(backup, 'unstaged', path));
  if (hadFile(file) && !unstaged) return { warning: 'copy-missing' };
  const current = readContent(join(top, path));
  if (fate.kind === 'killed') {
    unlink(draftBeside(join(top, path)));
    if (current && same(current, readContent(backupPath(backup, 'merged', path)))) return {};
  }
  // Nobody has touched the file since its fix was staged, so it holds no later work.
  const isFix = current && state !== 'sparse' && same(current, readContent(backupPath(backup, 'fixed', path)));
  const staged = state === 'copied' ? unstaged : readContent(backupPath(backup, 'staged', path));
  const isUntouched =
    fate.kind === 'killed' && state !== 'sparse' && isUntouchedSinceDeath(backup.folder, join(top, path));
  const versions = { state, unstaged, staged, current, isUntouched, isIndexTemporary: manifest.locks.length > 0 };
  const merge = mergeWithGit(repository, backup, path);
  return decide(fate.kind === 'killed' && isFix ? { kind: 'fixed' } : fate, versions, merge);
}

function applyStep({ top, backup }: RestoreContext, file: SavedFile, { write, keep }: RestoreStep): void {
  const target = join(top, file.path);
  const unstaged = backupPath(backup, 'unstaged', file.path);
  if (keep) preserve(keep === 'current' ? target : unstaged, join(keptFolder(backup), file.path));
  if (write === undefined) return;
  const earlier = [target, backupPath(backup, 'staged', file.path), ...(write === 'unstaged' ? [] : [unstaged])];
  const time = timeAfter(...earlier.map(timeOf));
  if (write !== 'unstaged') {
    // If we die before the backup is gone, this copy shows that the merge must not be made again.
    const merged = backupPath(backup, 'merged', file.path);
    unlink(merged);
    create(merged, write);
    replace(target, backup.folder, (draft) => preserve(merged, draft));
  } else if (hadFile(file)) replace(target, backup.folder, (draft) => preserve(unstaged, draft));
  else unlink(target);
  setTime(target, time);
}

/**
 * Brings the files of a backup back to the work tree and removes the backup. It never yields to the event loop and
 * reads no index, so neither Ctrl-C nor a lock can cut it short; after a kill it can be repeated.
 */
export async function putBack(
  repository: Repository,
  { backup, manifest }: HiddenEdits,
  fateOf: (path: string) => StandInFate,
): Promise<RestoreResult> {
  const top = repository.workTree ?? repository.cwd;
  const context = { repository, top, backup, manifest };
  const restored: string[] = [];
  const warned = new Map<WarningKind, string[]>();
  const warn = (kind: WarningKind, path: string): unknown => warned.get(kind)?.push(path) ?? warned.set(kind, [path]);
  const stuck: { file: SavedFile; reason: string }[] = [];
  // Flushed together at the end, which is quicker; until then the backup stands.
  const written = new Set<string>();
  for (const file of manifest.files) {
    try {
      if (keepDisplaced(backup, file.path)) warn('displaced', file.path);
      const decision = await planRestore(context, file, fateOf(file.path));
      applyStep(context, file, decision);
      const { write, keep, warning } = decision;
      if (write) restored.push(file.path);
      if (write) written.add(dirname(join(top, file.path)));
      if (write && write !== 'unstaged') written.add(join(top, file.path));
      if (keep) written.add(dirname(join(keptFolder(backup), file.path)));
      if (warning) warn(warning, file.path);
    } catch (error) {
      stuck.push({ file, reason: reasonOf(error) });
    }
  }
  for (const path of written) flush(path);
  for (const folder of manifest.folders.toReversed()) {
    if (obstacle(top, folder) === folder) removeIfEmpty(join(top, folder));
  }
  const warnings = [...warned].map(([warning, paths]) => warningFor(warning, paths, keptFolderFor(backup, warning)));
  if (stuck.length === 0) {
    discard(backup);
    return { restored, warnings };
  }
  stopWatchingForDeath(backup.folder);
  const files = stuck.map(({ file }) => file);
  try {
    writeManifest(backup, { ...manifest, files });
  } catch {
    // The old manifest lists these files too.
  }
  const failure = new StagedError(
    'restore-failed',
    `cannot put back your unstaged edits to ${quoted(files.map(({ path }) => path))}: ${stuck[0]?.reason}`,
    `they are safe in ${quoted([dirname(backup.folder)])}; remove the cause, then run \`hookline restore\``,
  );
  return { restored, warnings, failure };
}
