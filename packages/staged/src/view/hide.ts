import { chmodSync, existsSync, lstatSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Repository } from '@hookline/git';
import { create, flush, preserve, replace } from '../backup/disk.ts';
import { type Backup, copyOf, discard, liveBackups, openBackup } from '../backup/folder.ts';
import { type Manifest, readManifest, type SavedFile, writeManifest } from '../backup/manifest.ts';
import { putBack } from '../backup/put-back.ts';
import { obstacle, parentsOf, readContent, same } from '../content.ts';
import { reasonOf, StagedError } from '../error.ts';
import { checkOutTo, type IndexEntry, temporaryIndexes } from '../index-file.ts';
import { quoted } from '../names.ts';
import { matchLineEnds } from './line-ends.ts';

/** A backup whose staged versions are in the work tree. */
export interface Hidden {
  readonly backup: Backup;
  readonly manifest: Manifest;
}

/** What has to be put aside for one hook. */
export interface Hiding {
  /** The entries that may differ from the work tree. */
  readonly suspects: readonly IndexEntry[];
  /** Files that the commit deletes and the work tree still has. */
  readonly removed: readonly string[];
  /** The entries that a fixer may rewrite and only a temporary index holds: unstaged work, once the commit fails. */
  readonly exposed: readonly IndexEntry[];
}

/** Throws if another run has put aside one of these files: each would take the other's moves for fixes. */
export function requireFree(repository: Repository, files: readonly string[]): void {
  const readings = liveBackups(repository).map(readManifest);
  const taken = new Set(
    readings.flatMap((one) => (one.kind === 'whole' ? one.manifest.files.map(({ path }) => path) : [])),
  );
  const clashes = files.filter((file) => taken.has(file));
  if (clashes.length === 0) return;
  throw new StagedError(
    'busy',
    `another hook is fixing ${quoted(clashes)} in this work tree`,
    'wait for that commit to end, then try again',
  );
}

function requireRoom(top: string, { path }: IndexEntry): void {
  const inTheWay = obstacle(top, path);
  if (inTheWay === undefined) return;
  const problem = inTheWay === path ? 'it is no longer a file' : `${quoted([inTheWay])} is no longer a folder`;
  throw new StagedError(
    'path-blocked',
    `cannot show a hook the staged version of ${quoted([path])}: in the work tree, ${problem}`,
    `stage that change too, or move ${quoted([inTheWay])} away until the commit is made`,
  );
}

/** A private file stays private while its staged version stands in; only the executable bit is Git's. */
function matchPermissions(staged: string, target: string): void {
  const [theirs, ours] = [lstatSync(staged), lstatSync(target)];
  if (!theirs.isFile() || !ours.isFile() || theirs.mode === ours.mode) return;
  const plain = ours.mode & 0o666;
  const executable = ours.mode & 0o100 ? ours.mode & 0o777 : plain | ((plain & 0o444) >> 2);
  chmodSync(staged, theirs.mode & 0o100 ? executable : plain);
}

/** Saves a file that may differ from its entry; undefined if it turns out not to. */
function saveIfEdited(top: string, backup: Backup, { path, marks }: IndexEntry): SavedFile | undefined {
  const target = join(top, path);
  const current = readContent(target);
  if (!current) return { path, state: marks.includes('skip-worktree') ? 'sparse' : 'deleted' };
  matchPermissions(copyOf(backup, 'staged', path), target);
  if (same(current, readContent(copyOf(backup, 'staged', path)))) return undefined;
  preserve(target, copyOf(backup, 'unstaged', path));
  return { path, state: 'hidden' };
}

function saveCopy(top: string, backup: Backup, { path }: IndexEntry): SavedFile[] {
  const content = readContent(join(top, path));
  if (content) create(copyOf(backup, 'unstaged', path), content);
  return content ? [{ path, state: 'copied' }] : [];
}

function seal(backup: Backup, manifest: Manifest): void {
  const copies = manifest.files.filter(({ state }) => state === 'hidden').map(({ path }) => `unstaged/${path}`);
  for (const path of [...copies, ...new Set(copies.flatMap(parentsOf))]) flush(join(backup.folder, path));
  writeManifest(backup, manifest);
  if (copies.length === 0) return;
  for (const folder of [backup.folder, dirname(backup.folder), dirname(dirname(backup.folder))]) flush(folder);
}

function saveRemoved(top: string, backup: Backup, path: string): SavedFile {
  preserve(join(top, path), copyOf(backup, 'unstaged', path));
  return { path, state: 'hidden' };
}

function save(repository: Repository, backup: Backup, { suspects, removed, exposed }: Hiding): Manifest {
  const top = repository.cwd;
  const locks = temporaryIndexes(repository).map((path) => basename(path));
  const edited = suspects.flatMap((entry) => saveIfEdited(top, backup, entry) ?? []);
  const isEdited = new Set(edited.map(({ path }) => path));
  const files = [
    ...edited,
    ...removed.map((path) => saveRemoved(top, backup, path)),
    ...exposed.flatMap((entry) => (isEdited.has(entry.path) ? [] : saveCopy(top, backup, entry))),
  ];
  const folders = [...new Set([...isEdited].flatMap(parentsOf))].filter((folder) => !existsSync(join(top, folder)));
  const manifest = { files, folders, locks };
  if (files.length > 0) seal(backup, manifest);
  return manifest;
}

function showStaged(top: string, backup: Backup, path: string, isRemoved: boolean): void {
  const staged = readContent(copyOf(backup, 'staged', path));
  if (!staged && !isRemoved) throw new Error(`Git did not write the staged version of ${quoted([path])}`);
  if (!same(readContent(join(top, path)), readContent(copyOf(backup, 'unstaged', path)))) {
    throw new Error(`another program changed ${quoted([path])} just now`);
  }
  if (staged) replace(join(top, path), backup.folder, (draft) => create(draft, staged));
  else rmSync(join(top, path));
}

/**
 * Backs up unstaged work, then puts the staged versions in its place. Undefined if there turns out to be no such work.
 * If it throws, the work tree is as it was.
 */
export async function hide(repository: Repository, hiding: Hiding): Promise<Hidden | undefined> {
  const { suspects, exposed } = hiding;
  const removed = new Set(hiding.removed);
  if (suspects.length + removed.size + exposed.length === 0) return undefined;
  const top = repository.cwd;
  for (const entry of suspects) requireRoom(top, entry);
  let backup: Backup | undefined;
  let manifest: Manifest | undefined;
  const moved: SavedFile[] = [];
  try {
    backup = openBackup(repository);
    await checkOutTo(repository, suspects, copyOf(backup, 'staged', ''));
    for (const { path, id } of suspects)
      await matchLineEnds(repository, id, copyOf(backup, 'staged', path), join(top, path));
    manifest = save(repository, backup, hiding);
    for (const file of manifest.files.filter(({ state }) => state !== 'copied')) {
      showStaged(top, backup, file.path, removed.has(file.path));
      moved.push(file);
    }
    if (manifest.files.length > 0) return { backup, manifest };
    discard(backup);
    return undefined;
  } catch (error) {
    const done = { folders: [], locks: [], ...manifest, files: moved };
    const undone = backup && (await putBack(repository, backup, done, () => ({ kind: 'changed' })));
    const message = `cannot put your unstaged edits aside: ${reasonOf(error)}`;
    throw (
      undone?.failure ??
      new StagedError('backup-failed', message, 'nothing was changed; remove the cause and commit again')
    );
  }
}
