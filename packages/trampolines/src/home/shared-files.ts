// To save space, the entry's copies in one user's repositories are hard links to the files in `<state>/shared/`.
// Each repository is complete without that folder, so a failure here is ignored.
import {
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { bestEffort, stateFolder } from '@hookline/config/internal';
import type { GitContext } from '@hookline/git';
import { lstatIfPresent } from '../disk/changes.ts';
import { namesIn } from '../layout.ts';
import { IN_COPY } from './entry-copy.ts';
import { readRecord } from './record.ts';

const sharedFolder = (env: GitContext['env']): string => join(stateFolder(env), 'shared');

/** Whether a folder, or its nearest existing parent, is ours and on this device. Under `sudo`, HOME may not be ours. */
function canLinkInto(folder: string, device: number): boolean {
  if (!existsSync(folder)) return dirname(folder) !== '/' && canLinkInto(dirname(folder), device);
  const { uid, dev } = statSync(folder);
  return uid === process.getuid?.() && dev === device;
}

function share(file: string, shared: string): void {
  const [ours, theirs] = [lstatSync(file), lstatIfPresent(shared)];
  if (ours.nlink > 1 || ours.uid !== process.getuid?.()) return;
  const isGood = theirs?.uid === ours.uid && theirs.isFile() && !(theirs.mode & 0o022) && theirs.mode & 0o004;
  const [from, to] = isGood && readFileSync(shared).equals(readFileSync(file)) ? [shared, file] : [file, shared];
  const temporary = `${to}.${process.pid}.hookline-tmp`;
  linkSync(from, temporary);
  renameSync(temporary, to);
}

/** Removes the shared files that no repository has any more. */
export function pruneSharedFiles(env: GitContext['env']): void {
  const folder = sharedFolder(env);
  bestEffort(() => {
    for (const name of namesIn(folder)) if (lstatSync(join(folder, name)).nlink === 1) rmSync(join(folder, name));
    rmdirSync(folder);
    rmdirSync(dirname(folder));
  });
}

/** Replaces the files of an install's entry with hard links to the shared files, where possible. */
export function shareCopy(home: string, env: GitContext['env']): void {
  const entry = join(home, readRecord(join(home, 'install.ini'))?.entry ?? '');
  const [folder, id] = [dirname(entry), IN_COPY.exec(entry)?.[1]];
  bestEffort(() => {
    const { uid, dev } = statSync(folder);
    if (!id || lstatSync(entry).nlink > 1 || uid !== process.getuid?.() || !canLinkInto(sharedFolder(env), dev)) return;
    mkdirSync(sharedFolder(env), { recursive: true, mode: 0o700 });
    for (const name of namesIn(folder)) share(join(folder, name), join(sharedFolder(env), `${id}-${name}`));
    pruneSharedFiles(env);
  });
}
