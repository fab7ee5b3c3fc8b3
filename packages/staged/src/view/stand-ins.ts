import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Repository } from '@hookline/git';
import type { Ending } from '../backup/decide.ts';
import { create } from '../backup/disk.ts';
import { type Backup, copyOf, manifestOf } from '../backup/folder.ts';
import { type PutBack, putBack } from '../backup/put-back.ts';
import { type Content, obstacle, readContent, same } from '../content.ts';
import { holdsHiddenEdits } from './editor-save.ts';
import type { Hidden } from './hide.ts';

/** A file of the work tree whose own version is in a backup. */
interface StandIn {
  readonly backup: Backup;
  /** Nothing was moved: the backup only has a copy. */
  readonly isCopied: boolean;
  /** The version in the backup that the index agrees with. */
  agreed: 'unstaged' | 'staged' | 'fixed';
  /** Set once the file has changed and the index has not. */
  ending?: Ending;
}

/** The files that one run has put aside. */
export interface StandIns {
  readonly repository: Repository;
  readonly backups: Hidden[];
  readonly byPath: Map<string, StandIn>;
}

/** Records a new backup. */
export function addStandIns({ backups, byPath }: StandIns, hidden: Hidden): void {
  backups.push(hidden);
  for (const { path, state } of hidden.manifest.files) {
    const isCopied = state === 'copied';
    byPath.set(path, { backup: hidden.backup, isCopied, agreed: isCopied ? 'unstaged' : 'staged' });
  }
}

const agreedContent = (path: string, { backup, agreed }: StandIn): Content | undefined =>
  readContent(copyOf(backup, agreed, path));

/** Whether this is a stand-in that no longer shows what is staged. */
export function hasChanged({ repository: { cwd }, byPath }: StandIns, path: string): boolean {
  const standIn = byPath.get(path);
  if (!standIn) return false;
  return obstacle(cwd, path) !== undefined || !same(readContent(join(cwd, path)), agreedContent(path, standIn));
}

/** Whether an editor has written the user's version over this stand-in. */
export function wasSavedOver({ repository: { cwd }, byPath }: StandIns, path: string): boolean {
  const standIn = byPath.get(path);
  if (!standIn || standIn.isCopied || obstacle(cwd, path)) return false;
  const version = (name: 'staged' | 'unstaged'): Content | undefined => readContent(copyOf(standIn.backup, name, path));
  const holdsEdits = (content: Content | undefined): boolean =>
    holdsHiddenEdits(version('staged'), version('unstaged'), content);
  return holdsEdits(readContent(join(cwd, path))) && !holdsEdits(agreedContent(path, standIn));
}

/** Records that these files are staged as they are now. */
export function acceptFixes({ repository: { cwd }, byPath }: StandIns, paths: readonly string[]): void {
  for (const path of paths) {
    const standIn = byPath.get(path);
    if (!standIn) continue;
    const content = obstacle(cwd, path) ? undefined : readContent(join(cwd, path));
    rmSync(copyOf(standIn.backup, 'fixed', path), { force: true });
    if (content) create(copyOf(standIn.backup, 'fixed', path), content);
    standIn.agreed = 'fixed';
  }
}

/** Records how these files came to differ from the index. */
export function noteEnding({ byPath }: StandIns, paths: readonly string[], kind: 'failed' | 'saved'): void {
  for (const path of paths) {
    const standIn = byPath.get(path);
    if (standIn) standIn.ending ??= kind === 'failed' ? { kind, lastGood: agreedContent(path, standIn) } : { kind };
  }
}

/** A process in another container cannot see that this one lives, and may have restored a backup. */
const isGone = ({ backup }: Hidden): boolean => !existsSync(manifestOf(backup));

/** Whether a backup was taken away. */
export const anyIsGone = ({ backups }: StandIns): boolean => backups.some(isGone);

function endingOf(standIns: StandIns, path: string): Ending {
  const noted = standIns.byPath.get(path)?.ending;
  if (noted) return noted;
  if (!hasChanged(standIns, path)) return { kind: 'fixed' };
  return { kind: wasSavedOver(standIns, path) ? 'saved' : 'changed' };
}

/** Brings every file back, and forgets them all. */
export async function putAllBack(standIns: StandIns): Promise<PutBack[]> {
  const outcomes: PutBack[] = [];
  for (const hidden of standIns.backups.splice(0).toReversed()) {
    if (isGone(hidden)) continue;
    outcomes.push(
      await putBack(standIns.repository, hidden.backup, hidden.manifest, (path) => endingOf(standIns, path)),
    );
  }
  standIns.byPath.clear();
  return outcomes;
}
