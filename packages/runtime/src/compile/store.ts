import { existsSync, mkdirSync, readdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { bestEffort, readIfPresent, writeAtomically } from '@hookline/config/internal';
import { quoteForShell } from '@hookline/core';
import type { Repository } from '@hookline/git';

/** Plans are kept by user and by the folder in which hooks start: `plans/@<user>/<that path>/@/plan.sh`. */
const plansFolder = (home: string): string => join(home, 'plans');

const userFolder = (home: string, { env }: Repository): string => join(plansFolder(home), `@${env.USER ?? ''}`);

function subfolders(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? [entry.name] : []));
  } catch {
    return [];
  }
}

/** Every plan below a folder that mirrors `place`. The plans of places that are gone are removed on the way. */
function plansBelow(folder: string, place: string): string[] {
  return subfolders(folder).flatMap((name) => {
    if (name === '@') return [join(folder, name, 'plan.sh')];
    if (existsSync(join(place, name))) return plansBelow(join(folder, name), join(place, name));
    bestEffort(() => rmSync(join(folder, name), { recursive: true }));
    return [];
  });
}

/** Stores a plan where the trampolines of this home look for it. Its mtime is the time of the last check for an upgrade. */
export function savePlan(home: string, repository: Repository, plan: string): void {
  const path = join(userFolder(home, repository), repository.cwd, '@/plan.sh');
  // A plan only saves time, so a folder that cannot be written is no error.
  bestEffort(() => {
    const stats = statSync(path, { throwIfNoEntry: false });
    // Only a new place makes the folder grow, so that is the time to drop the plans of places that are gone.
    if (!stats) plansBelow(userFolder(home, repository), '/');
    mkdirSync(dirname(path), { recursive: true, mode: 0o755 });
    const isOurs = stats !== undefined && stats.uid === process.getuid?.();
    if (!isOurs || readIfPresent(path)?.toString() !== plan) writeAtomically(path, plan, { mode: 0o644 });
    else utimesSync(path, new Date(), new Date());
  });
}

/** The events that other worktrees and other users of this repository have hooks for, going by their stored plans. */
export function wantedElsewhere(home: string, repository: Repository): string[] {
  const here = `\nhl_git_dir=${quoteForShell(repository.gitDir)}\n`;
  return subfolders(plansFolder(home)).flatMap((user) => {
    const folder = join(plansFolder(home), user);
    const texts = plansBelow(folder, '/').map((path) => bestEffort(() => readIfPresent(path)?.toString()) ?? '');
    const others = texts.filter((text) => folder !== userFolder(home, repository) || !text.includes(here));
    return others.flatMap((text) => /^hl_wanted='?([a-z\d -]*)'?\nhl_git_dir=/m.exec(text)?.[1]?.split(' ') ?? []);
  });
}
