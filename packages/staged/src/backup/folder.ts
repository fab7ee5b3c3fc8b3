import { mkdirSync, readdirSync, renameSync, rmdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Repository } from '@hookline/git';
import { errorCode } from '@hookline/git/internal';
import { raw, remove } from '../copy/raw-path.ts';
import { stopWatchingForDeath } from './death.ts';
import { unlink } from './disk.ts';
import { isAlive, type ProcessIdentity, self } from './owner.ts';

/** The unstaged work that one run has put aside. */
export interface Backup {
  /** The absolute path of its folder. */
  readonly folder: string;
}

/** The subfolders of a backup, each for one version of its files. */
export type BackupVersion = 'unstaged' | 'staged' | 'fixed' | 'merged' | 'displaced';

const NAME = /^([1-9]\d*)-([st]\d+)-\d+$/;

/** The folder of this worktree's backups. It exists only while work is hidden or waits to be restored. */
export function backupFolder(repository: Repository): string {
  return join(repository.gitDir, 'hookline-backup');
}

/** Where a backup holds one version of a top-relative path. */
export function backupPath({ folder }: Backup, version: BackupVersion, path: string): string {
  return join(folder, version, path);
}

/** A backup is complete only while this file exists. */
export function manifestPath({ folder }: Backup): string {
  return join(folder, 'manifest.json');
}

/** Removes a folder if it is empty. */
export function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It is in use, or gone.
  }
}

function ownerOf(name: string): ProcessIdentity | undefined {
  const [, pid, start] = NAME.exec(name) ?? [];
  return start === undefined ? undefined : { pid: Number(pid), start };
}

function backupsWhere(repository: Repository, alive: boolean): Backup[] {
  const root = backupFolder(repository);
  try {
    return readdirSync(root).flatMap((name) => {
      const owner = ownerOf(name);
      return owner && isAlive(owner) === alive ? [{ folder: join(root, name) }] : [];
    });
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return [];
    throw error;
  }
}

/** The backups of this worktree whose run has died. One that is still in use is never among them. */
export function pendingBackups(repository: Repository): Backup[] {
  // A run that was killed at its very start or end leaves the empty folder.
  removeIfEmpty(backupFolder(repository));
  return backupsWhere(repository, false);
}

/** The backups of runs that are still going. */
export function liveBackups(repository: Repository): Backup[] {
  return backupsWhere(repository, true);
}

let lastTime = 0;

function newBackupFolder(root: string): string {
  const { pid, start } = self();
  lastTime = Math.max(Date.now(), lastTime + 1);
  return join(root, `${pid}-${start}-${lastTime}`);
}

/** Makes an empty backup that belongs to this process. */
export function openBackup(repository: Repository): Backup {
  const folder = newBackupFolder(backupFolder(repository));
  mkdirSync(folder, { recursive: true });
  return { folder };
}

/** Takes over a dead run's backup; undefined if another process was quicker. */
export function claim(backup: Backup): Backup | undefined {
  const folder = newBackupFolder(dirname(backup.folder));
  try {
    renameSync(backup.folder, folder);
    return { folder };
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** Removes a backup. The manifest goes first, so that half a backup is never taken for a whole one. */
export function discard(backup: Backup): void {
  unlink(manifestPath(backup));
  stopWatchingForDeath(backup.folder);
  remove(raw(backup.folder));
  removeIfEmpty(dirname(backup.folder));
}

/** The folder for versions from this backup that have no place in the work tree. Nothing in it is ever removed. */
export function keptFolder({ folder }: Backup): string {
  const made = new Date(Number(folder.slice(folder.lastIndexOf('-') + 1)));
  return join(folder, '../../hookline-kept', made.toISOString().replace(/[-:Z]/g, ''));
}
