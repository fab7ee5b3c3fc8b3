import { chmodSync, existsSync, lstatSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { git, type Repository } from '@hookline/git';
import { forgetWorkTree } from '../answers.ts';
import { watchForDeath } from '../backup/death.ts';
import { create, flush, preserve, replace, setTime, timeAfter, timeOf, unlink } from '../backup/disk.ts';
import { type Backup, backupPath, discard, liveBackups, openBackup } from '../backup/folder.ts';
import { type Manifest, readManifest, type SavedFile, writeManifest } from '../backup/manifest.ts';
import { type HiddenEdits, putBack } from '../backup/put-back.ts';
import { type Content, obstacle, parentsOf, readContent, same } from '../content.ts';
import { reasonOf, StagedError } from '../error.ts';
import { checkOutTo, type IndexEntry, temporaryIndexes } from '../index-file.ts';
import { quoted } from '../names.ts';
import type { FileInspection } from './inspect.ts';

/** Throws if another run has put aside one of these files: each run would take the other's writes for fixes. */
export function requireNotHidden(repository: Repository, files: readonly string[]): void {
  const manifests = liveBackups(repository).map(readManifest);
  const taken = new Set(
    manifests.flatMap((read) => (read.kind === 'whole' ? read.manifest.files.map(({ path }) => path) : [])),
  );
  const clashes = files.filter((file) => taken.has(file));
  if (clashes.length === 0) return;
  const message = `another hook is fixing ${quoted(clashes)} in this work tree`;
  throw new StagedError('busy', message, 'wait for that commit to end, then try again');
}

function requireNoObstacle(top: string, { path }: IndexEntry): void {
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
  const [standIn, original] = [lstatSync(staged), lstatSync(target)];
  if (!standIn.isFile() || !original.isFile() || standIn.mode === original.mode) return;
  const plain = original.mode & 0o666;
  const executable = original.mode & 0o100 ? original.mode & 0o777 : plain | ((plain & 0o444) >> 2);
  chmodSync(staged, standIn.mode & 0o100 ? executable : plain);
}

/**
 * Under `core.autocrlf` a checkout gives the stand-in CRLF. If the blob and the user's file both have LF, this gives
 * the stand-in LF too. Otherwise a hook would see line ends that neither has, and no fix would merge.
 */
async function matchLineEnds(repository: Repository, blob: string, standIn: string, target: string): Promise<void> {
  const staged = readContent(standIn);
  if (staged?.kind !== 'file' || !staged.bytes.includes('\r\n')) return;
  const current = readContent(target);
  if (current?.kind !== 'file' || current.bytes.includes('\r\n')) return;
  const { bytes } = await git(repository, ['cat-file', 'blob', blob], { brief: true });
  // A filter may have changed more than the line ends.
  if (bytes.toString('latin1') === staged.bytes.toString('latin1').replaceAll('\r\n', '\n'))
    writeFileSync(standIn, bytes);
}

/** Saves a file that may differ from its entry; undefined if it turns out not to. */
function saveIfEdited(top: string, backup: Backup, { path, flags }: IndexEntry): SavedFile | undefined {
  const target = join(top, path);
  const current = readContent(target);
  if (!current) return { path, state: flags.includes('skip-worktree') ? 'sparse' : 'deleted' };
  matchPermissions(backupPath(backup, 'staged', path), target);
  if (same(current, readContent(backupPath(backup, 'staged', path)))) return undefined;
  return saveHidden(top, backup, path);
}

function saveHidden(top: string, backup: Backup, path: string): SavedFile {
  preserve(join(top, path), backupPath(backup, 'unstaged', path));
  return { path, state: 'hidden' };
}

function saveCopy(top: string, backup: Backup, { path }: IndexEntry): SavedFile[] {
  const content = readContent(join(top, path));
  if (content) create(backupPath(backup, 'unstaged', path), content);
  return content ? [{ path, state: 'copied' }] : [];
}

function flushBackup(backup: Backup, manifest: Manifest): void {
  const copies = manifest.files.filter(({ state }) => state === 'hidden').map(({ path }) => `unstaged/${path}`);
  for (const path of [...copies, ...new Set(copies.flatMap(parentsOf))]) flush(join(backup.folder, path));
  writeManifest(backup, manifest);
  if (copies.length === 0) return;
  for (const folder of [backup.folder, dirname(backup.folder), dirname(dirname(backup.folder))]) flush(folder);
}

function save(repository: Repository, backup: Backup, { maybeEdited, removed, transient }: FileInspection): Manifest {
  const top = repository.cwd;
  const locks = temporaryIndexes(repository).map((path) => basename(path));
  const edited = maybeEdited.flatMap((entry) => saveIfEdited(top, backup, entry) ?? []);
  const isEdited = new Set(edited.map(({ path }) => path));
  const files = [
    ...edited,
    ...removed.map((path) => saveHidden(top, backup, path)),
    ...transient.flatMap((entry) => (isEdited.has(entry.path) ? [] : saveCopy(top, backup, entry))),
  ];
  const folders = [...new Set([...isEdited].flatMap(parentsOf))].filter((folder) => !existsSync(join(top, folder)));
  const manifest = { files, folders, locks };
  if (files.length > 0) flushBackup(backup, manifest);
  return manifest;
}

/** Replaces a file of the work tree atomically, or removes it. */
export function writeStandIn(top: string, backup: Backup, path: string, content: Content | undefined): void {
  const target = join(top, path);
  forgetWorkTree();
  const old = lstatSync(target, { throwIfNoEntry: false });
  if (content) replace(target, backup.folder, (draft) => create(draft, content));
  else unlink(target);
  // Python would take the two for one version. The time may lie ahead, of which make warns, so only these files get it.
  if (old && old.size === content?.bytes.length) setTime(target, timeAfter(old.mtimeMs));
}

function showStaged(top: string, backup: Backup, path: string, isRemoved: boolean): void {
  const staged = readContent(backupPath(backup, 'staged', path));
  if (!staged && !isRemoved) throw new Error(`Git did not write the staged version of ${quoted([path])}`);
  if (!same(readContent(join(top, path)), readContent(backupPath(backup, 'unstaged', path)))) {
    throw new Error(`another program changed ${quoted([path])} just now`);
  }
  writeStandIn(top, backup, path, staged);
  // The time at which the user's version comes back depends on this one.
  setTime(backupPath(backup, 'staged', path), timeOf(join(top, path)));
}

/**
 * Backs up unstaged work, then puts the staged versions in its place. Undefined if there turns out to be no such work.
 * If it throws, the work tree is as it was.
 */
export async function hide(repository: Repository, toHide: FileInspection): Promise<HiddenEdits | undefined> {
  const { maybeEdited, transient } = toHide;
  const removed = new Set(toHide.removed);
  if (maybeEdited.length + removed.size + transient.length === 0) return undefined;
  const top = repository.cwd;
  for (const entry of maybeEdited) requireNoObstacle(top, entry);
  let backup: Backup | undefined;
  let manifest: Manifest | undefined;
  const moved: SavedFile[] = [];
  try {
    backup = openBackup(repository);
    await checkOutTo(repository, maybeEdited, backupPath(backup, 'staged', ''));
    for (const { path, id } of maybeEdited)
      await matchLineEnds(repository, id, backupPath(backup, 'staged', path), join(top, path));
    manifest = save(repository, backup, toHide);
    for (const file of manifest.files.filter(({ state }) => state !== 'copied')) {
      showStaged(top, backup, file.path, removed.has(file.path));
      moved.push(file);
    }
    if (manifest.files.length > 0) {
      watchForDeath(backup.folder);
      return { backup, manifest };
    }
    discard(backup);
    return undefined;
  } catch (error) {
    const done = { folders: [], locks: [], ...manifest, files: moved };
    const undone = backup && (await putBack(repository, { backup, manifest: done }, () => ({ kind: 'changed' })));
    const message = `cannot put your unstaged edits aside: ${reasonOf(error)}`;
    throw (
      undone?.failure ??
      new StagedError('backup-failed', message, 'nothing was changed; remove the cause and commit again')
    );
  }
}
