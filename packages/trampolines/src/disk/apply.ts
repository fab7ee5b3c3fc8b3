import { join } from 'node:path';
import { withLock } from '@hookline/config/internal';
import type { Diagnostic } from '@hookline/model';
import { namesIn } from '../layout.ts';
import {
  applyChanges,
  type Change,
  describeChange,
  ensureGone,
  lstatIfPresent,
  requireWritable,
  type Step,
  unwritable,
} from './changes.ts';

/** What an install or uninstall did, or in a dry run would do. */
export interface Outcome {
  /** The folder of the trampolines. */
  readonly folder: string;
  /** The events that have a trampoline afterwards. */
  readonly events: readonly string[];
  /** Each change in words; none if the work was already done. */
  readonly changes: readonly string[];
  /** What the user should know, such as where a script went. */
  readonly notes: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** The steps of one install or uninstall, and what to report about it. */
export interface InstallSteps extends Partial<Pick<Outcome, 'notes' | 'warnings'>>, Pick<Outcome, 'folder' | 'events'> {
  readonly steps: readonly Step[];
}

/** Removes the temporary files that a killed run left behind. */
export const removeTempFiles =
  (...folders: string[]): Step =>
  () =>
    folders.flatMap((folder) =>
      namesIn(folder).flatMap((name) =>
        /\.hookline-tmp$/.test(name) && !isWriterAlive(name) ? ensureGone(join(folder, name)) : [],
      ),
    );

/** Whether the process whose id is in a temporary file's name is still running. */
function isWriterAlive(name: string): boolean {
  try {
    return process.kill(Number(/\.(\d+)(-\d+)?\.hookline-tmp$/.exec(name)?.[1]), 0);
  } catch {
    return false;
  }
}

/** Removes a folder if nothing is left in it. */
export const removeIfEmpty =
  (path: string): Step =>
  () =>
    lstatIfPresent(path)?.isDirectory() && namesIn(path).length === 0 ? [{ action: 'rmdir', path }] : [];

function outcomeOf(work: InstallSteps, changes: readonly Change[]): Outcome {
  return {
    folder: work.folder,
    events: work.events,
    changes: [...new Set(changes.map(describeChange))],
    notes: [...(work.notes ?? []), ...changes.flatMap(({ note }) => note ?? [])],
    warnings: [...(work.warnings ?? []), ...changes.flatMap(({ warning }) => warning ?? [])],
  };
}

/** Applies the steps under a lock, computing them again once it is held. With nothing to change, it takes no lock. */
export async function applyUnderLock(lock: string, plan: () => InstallSteps, dryRun = false): Promise<Outcome> {
  const preview = plan();
  const expected = preview.steps.flatMap((step) => step());
  if (dryRun || (expected.length === 0 && !lstatIfPresent(lock))) return outcomeOf(preview, expected);
  requireWritable([...expected, { action: 'mkdir', path: lock }]);
  try {
    return await withLock(lock, () => {
      const work = plan();
      const done = work.steps.flatMap((step) => {
        const changes = step();
        applyChanges(changes);
        return changes;
      });
      return outcomeOf(work, done);
    });
  } catch (error) {
    throw unwritable(lock, error);
  }
}
