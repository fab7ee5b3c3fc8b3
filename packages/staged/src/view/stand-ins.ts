import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Repository } from '@hookline/git';
import { stopWatchingForDeath } from '../backup/death.ts';
import type { StandInFate } from '../backup/decide.ts';
import { create, replace, setTime, timeOf, unlink } from '../backup/disk.ts';
import { type Backup, backupPath, manifestPath } from '../backup/folder.ts';
import { mergeWithGit } from '../backup/merge.ts';
import { type HiddenEdits, putBack, type RestoreResult } from '../backup/put-back.ts';
import { type Content, obstacle, readBelow, readContent, same } from '../content.ts';
import { editScore } from './edit-score.ts';

/** The staged version of a file, on disk while the user's version is in a backup. */
export interface StandIn {
  readonly backup: Backup;
  /** Nothing was moved: the backup only has a copy. */
  readonly isCopied: boolean;
  /** Which version in the backup equals the index. */
  stagedVersion: 'unstaged' | 'staged' | 'fixed';
  /** Set once the file has changed and the index has not. */
  fate?: StandInFate;
}

/** The files that one run has put aside. */
export interface StandIns {
  readonly repository: Repository;
  readonly backups: HiddenEdits[];
  readonly byPath: Map<string, StandIn>;
}

/** Records a new backup. */
export function addStandIns({ backups, byPath }: StandIns, hidden: HiddenEdits): void {
  backups.push(hidden);
  for (const { path, state } of hidden.manifest.files) {
    const isCopied = state === 'copied';
    byPath.set(path, { backup: hidden.backup, isCopied, stagedVersion: isCopied ? 'unstaged' : 'staged' });
  }
}

/** What the index has for a stand-in. */
export const stagedContent = (path: string, { backup, stagedVersion }: StandIn): Content | undefined =>
  readContent(backupPath(backup, stagedVersion, path));

/** Whether this is a stand-in that no longer shows what is staged. */
export function hasChanged({ repository: { cwd }, byPath }: StandIns, path: string): boolean {
  const standIn = byPath.get(path);
  if (!standIn) return false;
  return obstacle(cwd, path) !== undefined || !same(readContent(join(cwd, path)), stagedContent(path, standIn));
}

/** How the changes to a stand-in relate to the hidden edits: the user's version has them already, or they conflict. */
export async function compareWithEdits(
  { repository, byPath }: StandIns,
  path: string,
): Promise<'included' | 'conflict' | 'apart'> {
  const standIn = byPath.get(path);
  if (!standIn || standIn.isCopied) return 'apart';
  const { backup } = standIn;
  const unstaged = readContent(backupPath(backup, 'unstaged', path));
  if (!unstaged) return 'apart';
  const staged = readContent(backupPath(backup, 'staged', path));
  const merged = await mergeWithGit(repository, backup, path)(staged, unstaged, readBelow(repository.cwd, path));
  if (!merged) return 'conflict';
  return same(merged, unstaged) ? 'included' : 'apart';
}

/** Records that these files are staged as they are now. */
export async function acceptFixes(standIns: StandIns, files: readonly { path: string }[]): Promise<void> {
  for (const { path } of files) {
    const standIn = standIns.byPath.get(path);
    if (!standIn) continue;
    const { backup } = standIn;
    const content = readBelow(standIns.repository.cwd, path);
    unlink(backupPath(backup, 'fixed', path));
    if (content) create(backupPath(backup, 'fixed', path), content);
    standIn.stagedVersion = 'fixed';
    if (!content || (await compareWithEdits(standIns, path)) !== 'included') continue;
    // This fix is no longer an edit of the user's, so merges start from it. A later fixer may then change the same lines.
    const base = backupPath(backup, 'staged', path);
    const time = timeOf(base);
    replace(base, backup.folder, (draft) => create(draft, content));
    setTime(base, time);
  }
}

/** Records how these files came to differ from the index. */
export function recordFate({ byPath }: StandIns, paths: readonly string[], kind: StandInFate['kind']): void {
  for (const path of paths) {
    const standIn = byPath.get(path);
    if (!standIn || standIn.fate) continue;
    const mayBeUndone = kind === 'failed' || kind === 'mended' || kind === 'deferred';
    standIn.fate = mayBeUndone ? { kind, lastGood: stagedContent(path, standIn) } : { kind };
  }
}

/** Whether a process in another container has taken this run for dead, and restored the backup. */
export const isGone = ({ backup }: HiddenEdits): boolean => !existsSync(manifestPath(backup));

function fateOf(standIns: StandIns, path: string): StandInFate {
  const standIn = standIns.byPath.get(path);
  if (standIn?.fate) return standIn.fate;
  if (!standIn || !hasChanged(standIns, path)) return { kind: 'fixed' };
  // No hook that had this file changed it, so no hook can be run again to tell who did.
  const isSaved = !standIn.isCopied && editScore(standIn.backup, path, readBelow(standIns.repository.cwd, path)) > 0;
  return { kind: isSaved ? 'saved' : 'changed' };
}

/** Brings every file back, and forgets them all. */
export async function putAllBack(standIns: StandIns): Promise<RestoreResult[]> {
  const outcomes: RestoreResult[] = [];
  const { repository, backups } = standIns;
  for (const hidden of backups.splice(0).toReversed()) {
    if (isGone(hidden)) stopWatchingForDeath(hidden.backup.folder);
    else outcomes.push(await putBack(repository, hidden, (path) => fateOf(standIns, path)));
  }
  standIns.byPath.clear();
  return outcomes;
}
