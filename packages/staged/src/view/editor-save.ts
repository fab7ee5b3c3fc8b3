// An editor that saves while a hook runs brings the hidden edits back into the stand-in, and those must not be staged.
// But the hook may make the same edits itself, as when they are its own fixes from a failed commit. Only a hook gives
// the same bytes again, so in doubt it runs a second time on the staged content.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Repository } from '@hookline/git';
import { create, preserve, unlink } from '../backup/disk.ts';
import { backupPath } from '../backup/folder.ts';
import { mergeWithGit } from '../backup/merge.ts';
import { type Content, readBelow, readContent, same } from '../content.ts';
import { editScore } from './edit-score.ts';
import { writeStandIn } from './hide.ts';
import { type StandIn, type StandIns, stagedContent } from './stand-ins.ts';

/** Runs a hook again on some of its files, without showing its output. False if it did not run to its end. */
export type Repeat = (files: readonly string[]) => Promise<boolean>;

/** A stand-in that may hold hidden edits, with its content after the hook's first run. */
interface DoubtfulFile {
  readonly path: string;
  readonly standIn: StandIn;
  readonly first: Content;
  /** Where the backup holds `first` meanwhile. It may be the user's newest work, so it has to survive a kill. */
  readonly displaced: string;
}

/** An earlier hook may have displaced another version of the file. Each later version gets one more `~`. */
function freeName(path: string): string {
  return existsSync(path) ? freeName(`${path}~`) : path;
}

const sortedLines = (...contents: Content[]): string =>
  contents
    .flatMap(({ bytes }) => bytes.toString('latin1').split(/\r?\n/))
    .sort()
    .join('\n');

/** False if the changes to a stand-in and the hidden edits are in different places of the file. */
async function touchesEdits(
  repository: Repository,
  path: string,
  standIn: StandIn,
  current: Content | undefined,
): Promise<boolean> {
  const { backup, isCopied } = standIn;
  if (isCopied || current?.kind !== 'file' || stagedContent(path, standIn)?.bytes.equals(current.bytes)) return false;
  const staged = readContent(backupPath(backup, 'staged', path));
  const unstaged = readContent(backupPath(backup, 'unstaged', path));
  if (unstaged?.kind !== 'file' || staged?.bytes.equals(unstaged.bytes)) return false;
  const merged = await mergeWithGit(repository, backup, path)(staged, unstaged, current);
  if (!merged || !staged || merged.bytes.equals(current.bytes)) return true;
  // A change that both sides make also merges cleanly, but is in the result only once.
  return sortedLines(merged, staged) !== sortedLines(current, unstaged);
}

/** Compares the two runs, and says whether an editor saved the file. If so, that version is on disk afterwards. */
async function settle(repository: Repository, { path, standIn, first, displaced }: DoubtfulFile): Promise<boolean> {
  const { backup } = standIn;
  const second = readBelow(repository.cwd, path);
  if (same(first, second)) {
    unlink(displaced);
    return false;
  }
  const score = (content: Content | undefined): number => editScore(backup, path, content);
  const isSecondDoubtful = await touchesEdits(repository, path, standIn, second);
  const lead = isSecondDoubtful ? score(first) - score(second) : 1;
  // Neither has more of the edits: the hook never gives the same bytes twice, as when it writes the time.
  if (lead === 0) return false;
  if (lead > 0) writeStandIn(repository.cwd, backup, path, first);
  unlink(displaced);
  const other = lead > 0 ? second : first;
  if (other && isSecondDoubtful && score(other) > score(stagedContent(path, standIn))) create(displaced, other);
  return true;
}

/** The files among these changed stand-ins that an editor saved. Undefined if the second run did not reach its end. */
export async function findEditorSaves(
  { repository, byPath }: StandIns,
  changed: readonly string[],
  repeat: Repeat,
): Promise<string[] | undefined> {
  const top = repository.cwd;
  const doubtful: DoubtfulFile[] = [];
  for (const path of changed) {
    const [standIn, first] = [byPath.get(path), readBelow(top, path)];
    if (!standIn || !first || !(await touchesEdits(repository, path, standIn, first))) continue;
    const displaced = freeName(backupPath(standIn.backup, 'displaced', path));
    preserve(join(top, path), displaced);
    writeStandIn(top, standIn.backup, path, stagedContent(path, standIn));
    doubtful.push({ path, standIn, first, displaced });
  }
  if (doubtful.length === 0) return [];
  if (!(await repeat(doubtful.map(({ path }) => path)))) return undefined;
  const saved: string[] = [];
  for (const file of doubtful) if (await settle(repository, file)) saved.push(file.path);
  return saved;
}
