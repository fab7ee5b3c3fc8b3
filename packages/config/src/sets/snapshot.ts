// A set's hooks run their scripts from a snapshot, so that no checkout can swap a script after it was approved. A
// snapshot is named by its checksum and is written again when it is missing or damaged, so it can be deleted.

import { lstatSync, mkdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import type { GitContext } from '@hookline/git';
import { bestEffort, ConfigError } from '../error.ts';
import { stateFolder } from '../store.ts';
import { checksumOf, readSetFolder, type SetFile, writeSetFiles } from './files.ts';

const snapshotsFolder = (env: GitContext['env']): string => join(stateFolder(env), 'snapshots-1');

function isIntact(folder: string, { path, bytes, executable }: SetFile): boolean {
  const stats = lstatSync(join(folder, path), { throwIfNoEntry: false });
  if (!stats?.isFile() || ((stats.mode & 0o100) !== 0) !== executable) return false;
  return readFileSync(join(folder, path)).equals(bytes);
}

function writeBelow(root: string, files: readonly SetFile[]): string | undefined {
  mkdirSync(root, { recursive: true, mode: 0o700 });
  const stats = lstatSync(root);
  if (!stats.isDirectory() || stats.uid !== process.geteuid?.() || (stats.mode & 0o022) !== 0) return undefined;
  const folder = join(root, checksumOf(files));
  const damaged = files.filter((file) => !isIntact(folder, file));
  writeSetFiles(folder, damaged, 0o500);
  return folder;
}

/** Gives a private folder with these files. A CI job may have no home to write to, and then it is a temporary one. */
export function writeSnapshot(env: GitContext['env'], files: readonly SetFile[]): string {
  const roots = [snapshotsFolder(env), join(tmpdir(), `hookline-snapshots-1-${process.geteuid?.()}`)];
  // The folder goes on PATH, which cannot hold a colon.
  for (const root of roots.filter((path) => !path.includes(delimiter))) {
    const folder = bestEffort(() => writeBelow(root, files));
    if (folder) return folder;
  }
  const hint = 'free some space, or point XDG_STATE_HOME at a folder that is yours alone';
  throw new ConfigError('unwritable', `cannot write the files of a set to ${roots[0]}`, hint);
}

/** The files that were approved under a checksum; undefined if their snapshot is gone or damaged. */
export function readSnapshot(env: GitContext['env'], checksum: string): readonly SetFile[] | undefined {
  const files = bestEffort(() => readSetFolder(join(snapshotsFolder(env), checksum)))?.files;
  return files && checksumOf(files) === checksum ? files : undefined;
}
