import { resolve } from 'node:path';
import { quoteForShell } from '@hookline/core';
import type { Repository } from '@hookline/git';
import { savePlan } from '@hookline/runtime/internal';
import type { Layout } from '../layout.ts';
import { buildLineIn } from './entry-build.ts';
import { copyInUse, isOwnEntry } from './entry-copy.ts';
import { readRecord } from './record.ts';
import { recordPath } from './runtime-file.ts';

/** The path of the install's entry, if that is another build than the running one. */
export function otherEntry(layout: Layout): string | undefined {
  const copy = copyInUse(layout.home, readRecord(recordPath(layout)));
  return copy && !isOwnEntry(copy) ? resolve(layout.home, copy.entry) : undefined;
}

/** Stores a plan with the package's current build line, by which the runtime notices an upgrade. */
export function storePlan(layout: Layout, repository: Repository, plan: string): void {
  const source = readRecord(recordPath(layout))?.source;
  const line = source ? buildLineIn(resolve(repository.cwd, source)) : '';
  savePlan(layout.home, repository, `${plan}hl_source_build=${quoteForShell(line)}\n`);
}
