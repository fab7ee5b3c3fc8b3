import { existsSync } from 'node:fs';
import { modelOf, type Setup } from '@hookline/core/internal';
import { findScripts } from '@hookline/legacy';
import { replacedOn } from '@hookline/legacy/internal';
import { EVENTS, PlanError } from '@hookline/model';
import { orPlanError } from '@hookline/model/internal';
import { COVERABLE, isOrdinary, wantedEvents } from '@hookline/runtime/internal';
import { backupFolder } from '@hookline/staged';

/** The events that have a hook with a `replaces` key. */
export function replacingEvents(setup: Setup): string[] {
  const model = orPlanError(() => modelOf(setup));
  if (model instanceof PlanError) return [];
  return COVERABLE.filter((event) => model.events.includes(event)).filter((event) => {
    const replaced = orPlanError(() => replacedOn(model, event));
    return !(replaced instanceof PlanError) && replaced.length > 0;
  });
}

function limitsScripts(setup: Setup): boolean {
  const model = orPlanError(() => modelOf(setup));
  if (model instanceof PlanError) return false;
  const { runHookDir, disableAll, localHooks } = model.settings;
  return runHookDir !== 'yes' || disableAll || localHooks !== 'yes';
}

/** The events that need a trampoline. With `chains`, Git reaches the repository's scripts only through trampolines. */
export function neededEvents(setup: Setup, lean: boolean, chains: boolean): string[] {
  const wanted = new Set(wantedEvents(setup));
  // The next commit restores the edits that a killed run has hidden, even if no pre-commit hook is left.
  if (setup.repository && existsSync(backupFolder(setup.repository))) wanted.add('pre-commit');
  const original = setup.directories?.original;
  // A setting such as hook.runHookDir reaches a script only through a trampoline.
  const watchesScripts = original !== undefined && (chains || limitsScripts(setup));
  return COVERABLE.filter(
    (event) =>
      wanted.has(event) ||
      (!lean && isOrdinary(event)) ||
      (watchesScripts && findScripts({ active: original, original }, event).some(({ executable }) => executable)) ||
      // Otherwise Git LFS would write its hooks into our own directory.
      (chains && EVENTS.get(event)?.lfs),
  );
}
