import { lutimesSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Repository } from '@hookline/git';
import { obstacle, readContent, same } from '../content.ts';
import { reasonOf, StagedError, type Warning } from '../error.ts';
import { quoted } from '../names.ts';
import { type Decision, decide, type Ending, type Remark } from './decide.ts';
import { create, draftBeside, flush, preserve, replace } from './disk.ts';
import { type Backup, copyOf, discard, keptFolder, removeIfEmpty } from './folder.ts';
import { type Manifest, type SavedFile, writeManifest } from './manifest.ts';
import { mergeWithGit } from './merge.ts';
import { wordRemark } from './remarks.ts';

/** What came of putting a backup back. With a `failure`, the backup still holds the files that it names. */
export interface PutBack {
  readonly restored: readonly string[];
  readonly warnings: readonly Warning[];
  readonly failure?: StagedError;
}

interface Job {
  readonly repository: Repository;
  readonly top: string;
  readonly backup: Backup;
  readonly manifest: Manifest;
}

const hadFile = ({ state }: SavedFile): boolean => state === 'hidden' || state === 'copied';

async function decideOn(
  { repository, top, backup, manifest }: Job,
  file: SavedFile,
  ending: Ending,
): Promise<Decision> {
  const { path, state } = file;
  if (state === 'copied' && (ending.kind === 'fixed' || ending.kind === 'changed')) return {};
  if (obstacle(top, path)) return hadFile(file) ? { keep: 'unstaged', remark: 'not-restored' } : {};
  const unstaged = readContent(copyOf(backup, 'unstaged', path));
  if (hadFile(file) && !unstaged) return { remark: 'copy-missing' };
  const current = readContent(join(top, path));
  if (ending.kind === 'killed') {
    rmSync(draftBeside(join(top, path)), { force: true });
    if (current && same(current, readContent(copyOf(backup, 'merged', path)))) return {};
  }
  // Nobody has touched the file since its fix was staged, so it holds no later work.
  const isFix = current && state !== 'sparse' && same(current, readContent(copyOf(backup, 'fixed', path)));
  const staged = state === 'copied' ? unstaged : readContent(copyOf(backup, 'staged', path));
  const versions = { state, unstaged, staged, current, stagedIsTransient: manifest.locks.length > 0 };
  return decide(
    ending.kind === 'killed' && isFix ? { kind: 'fixed' } : ending,
    versions,
    mergeWithGit(repository, backup.folder),
  );
}

/** Make and its kin would otherwise take what they built from the stand-in for up to date. */
function markAsNew(path: string): void {
  const now = new Date(Date.now() + 1);
  try {
    lutimesSync(path, now, now);
  } catch {
    // Only the owner of a file may set its times.
  }
}

function carryOut({ top, backup }: Job, file: SavedFile, { write, keep }: Decision): void {
  const target = join(top, file.path);
  const unstaged = copyOf(backup, 'unstaged', file.path);
  if (keep) preserve(keep === 'current' ? target : unstaged, join(keptFolder(backup), file.path));
  if (write === undefined) return;
  if (write !== 'unstaged') {
    // If we die before the backup is gone, this copy shows that the merge must not be made again.
    const merged = copyOf(backup, 'merged', file.path);
    rmSync(merged, { force: true });
    create(merged, write);
    replace(target, backup.folder, (draft) => preserve(merged, draft));
  } else if (hadFile(file)) replace(target, backup.folder, (draft) => preserve(unstaged, draft));
  else rmSync(target, { force: true });
  markAsNew(target);
}

/**
 * Brings the files of a backup back to the work tree and removes the backup. It never yields to the event loop and
 * reads no index, so neither Ctrl-C nor a lock can cut it short; after a kill it can be repeated.
 */
export async function putBack(
  repository: Repository,
  backup: Backup,
  manifest: Manifest,
  endingOf: (path: string) => Ending,
): Promise<PutBack> {
  const top = repository.workTree ?? repository.cwd;
  const job = { repository, top, backup, manifest };
  const restored: string[] = [];
  const remarks = new Map<Remark, string[]>();
  const stuck: { file: SavedFile; reason: string }[] = [];
  // Flushed together at the end, which is quicker; until then the backup stands.
  const written = new Set<string>();
  for (const file of manifest.files) {
    try {
      const decision = await decideOn(job, file, endingOf(file.path));
      carryOut(job, file, decision);
      const { write, keep, remark } = decision;
      if (write) restored.push(file.path);
      if (write) written.add(dirname(join(top, file.path)));
      if (write && write !== 'unstaged') written.add(join(top, file.path));
      if (keep) written.add(dirname(join(keptFolder(backup), file.path)));
      if (remark && !remarks.get(remark)?.push(file.path)) remarks.set(remark, [file.path]);
    } catch (error) {
      stuck.push({ file, reason: reasonOf(error) });
    }
  }
  for (const path of written) flush(path);
  for (const folder of manifest.folders.toReversed()) {
    if (obstacle(top, folder) === folder) removeIfEmpty(join(top, folder));
  }
  const warnings = [...remarks].map(([remark, paths]) => wordRemark(remark, paths, keptFolder(backup)));
  if (stuck.length === 0) {
    discard(backup);
    return { restored, warnings };
  }
  const files = stuck.map(({ file }) => file);
  try {
    writeManifest(backup, { ...manifest, files });
  } catch {
    // The full manifest serves as well.
  }
  const failure = new StagedError(
    'restore-failed',
    `cannot put back your unstaged edits to ${quoted(files.map(({ path }) => path))}: ${stuck[0]?.reason}`,
    `they are safe in ${quoted([dirname(backup.folder)])}; remove the cause, then run \`hookline restore\``,
  );
  return { restored, warnings, failure };
}
