import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Repository } from '@hookline/git';
import { reasonOf, StagedError, type Warning } from '../error.ts';
import { temporaryIndexes } from '../index-file.ts';
import { inGitOrder, quoted } from '../names.ts';
import { type Backup, backupFolder, claim, discard, keptFolder, pendingBackups } from './folder.ts';
import { FORMAT, type Manifest, readManifest } from './manifest.ts';
import { type PutBack, putBack } from './put-back.ts';

const onlyWarn = (message: string, hint: string): PutBack => ({ restored: [], warnings: [{ message, hint }] });

function setAside(backup: Backup): PutBack {
  const kept = keptFolder(backup);
  mkdirSync(dirname(kept), { recursive: true });
  renameSync(backup.folder, kept);
  discard(backup);
  return onlyWarn(
    'a backup of unstaged edits cannot be restored, because its manifest is damaged',
    `your files are kept in ${quoted([join(kept, 'unstaged')])}; take what you need from there`,
  );
}

// The locks are Git's, and one of that name may by now belong to a live command. So they are named, not removed.
function staleLocks(repository: Repository, { locks }: Manifest): Warning[] {
  const inUse = temporaryIndexes(repository);
  const left = locks
    .map((name) => join(repository.gitDir, name))
    .filter((path) => existsSync(path) && !inUse.includes(path));
  if (left.length === 0) return [];
  return [
    {
      message: `the commit that was killed may have left ${quoted(left)}`,
      hint: 'if no git command is running, delete that',
    },
  ];
}

async function restoreOne(repository: Repository, found: Backup): Promise<PutBack | undefined> {
  const reading = readManifest(found);
  if (reading.kind === 'newer') {
    return onlyWarn(
      `the backup in ${quoted([found.folder])} has format ${reading.version}, and this hookline reads only format ${FORMAT}`,
      'it was left as it is: upgrade hookline, then run `hookline restore`',
    );
  }
  const backup = claim(found);
  if (!backup) return undefined;
  if (reading.kind === 'damaged') return setAside(backup);
  if (reading.kind !== 'whole') {
    // Nothing had moved yet, or everything was back.
    discard(backup);
    return undefined;
  }
  const outcome = await putBack(repository, backup, reading.manifest, () => ({ kind: 'killed' }));
  return { ...outcome, warnings: [...outcome.warnings, ...staleLocks(repository, reading.manifest)] };
}

/**
 * Brings back the unstaged work of runs that died, and returns the top-relative files that it changed. Later changes
 * are never overwritten: the work is merged with them, or else kept in a place that a warning names.
 */
export async function restoreBackups(repository: Repository): Promise<{ restored: string[]; warnings: Warning[] }> {
  try {
    const outcomes: PutBack[] = [];
    for (const backup of pendingBackups(repository)) {
      const outcome = await restoreOne(repository, backup);
      if (outcome) outcomes.push(outcome);
    }
    return {
      restored: inGitOrder(outcomes.flatMap(({ restored }) => restored)),
      warnings: outcomes.flatMap(({ warnings, failure }) =>
        failure ? [...warnings, { message: failure.message, hint: failure.hint }] : warnings,
      ),
    };
  } catch (error) {
    throw new StagedError(
      'restore-failed',
      `cannot restore the unstaged edits in ${quoted([backupFolder(repository)])}: ${reasonOf(error)}`,
      'remove the cause, then run `hookline restore`',
    );
  }
}
