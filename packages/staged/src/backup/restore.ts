import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Repository } from '@hookline/git';
import { reasonOf, StagedError, type Warning } from '../error.ts';
import { temporaryIndexes } from '../index-file.ts';
import { inGitOrder, quoted } from '../names.ts';
import { type Backup, backupFolder, claim, discard, keptFolder, pendingBackups } from './folder.ts';
import { FORMAT, type Manifest, readManifest } from './manifest.ts';
import { putBack, type RestoreResult } from './put-back.ts';

const NOTHING: RestoreResult = { restored: [], warnings: [] };

const warningOnly = (message: string, hint: string): RestoreResult => ({ restored: [], warnings: [{ message, hint }] });

function keepDamaged(backup: Backup): RestoreResult {
  const kept = keptFolder(backup);
  mkdirSync(dirname(kept), { recursive: true });
  renameSync(backup.folder, kept);
  discard(backup);
  return warningOnly(
    'a backup of unstaged edits cannot be restored, because its manifest is damaged',
    `your files are kept in ${quoted([join(kept, 'unstaged')])}; take what you need from there`,
  );
}

// A lock of the same name may by now belong to a running Git command, so it is never removed.
function staleLocks(repository: Repository, { locks }: Manifest): Warning[] {
  const inUse = temporaryIndexes(repository);
  const left = locks
    .map((name) => join(repository.gitDir, name))
    .filter((path) => existsSync(path) && !inUse.includes(path));
  if (left.length === 0) return [];
  const message = `the commit that was killed may have left ${quoted(left)}`;
  return [{ message, hint: 'if no git command is running, delete that' }];
}

async function restoreOne(repository: Repository, found: Backup): Promise<RestoreResult> {
  const read = readManifest(found);
  if (read.kind === 'newer') {
    return warningOnly(
      `the backup in ${quoted([found.folder])} has format ${read.version}, and this hookline reads only format ${FORMAT}`,
      'it was left as it is: upgrade hookline, then run `hookline restore`',
    );
  }
  const backup = claim(found);
  if (!backup) return NOTHING;
  if (read.kind === 'damaged') return keepDamaged(backup);
  if (read.kind !== 'whole') {
    // Nothing had moved yet, or everything was back.
    discard(backup);
    return NOTHING;
  }
  const outcome = await putBack(repository, { backup, manifest: read.manifest }, () => ({ kind: 'killed' }));
  return { ...outcome, warnings: [...outcome.warnings, ...staleLocks(repository, read.manifest)] };
}

/**
 * Brings back the unstaged work of runs that died, and returns the top-relative files that it changed. Later changes
 * are never overwritten: the work is merged with them, or else kept in a place that a warning names.
 */
export async function restoreBackups(repository: Repository): Promise<{ restored: string[]; warnings: Warning[] }> {
  try {
    const outcomes: RestoreResult[] = [];
    for (const backup of pendingBackups(repository)) outcomes.push(await restoreOne(repository, backup));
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
