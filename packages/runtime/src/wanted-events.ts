import { modelOf, planConfigured, type Setup } from '@hookline/core/internal';
import { EVENTS, PlanError } from '@hookline/model';
import { splitKey } from '@hookline/model/internal';

/** Every event that can have a trampoline. */
export const COVERABLE: readonly string[] = [...EVENTS]
  .filter(([, facts]) => facts.covered !== 'never')
  .map(([event]) => event);

/** Whether a default install covers the event, hook or no hook. */
export const isOrdinary = (event: string): boolean => EVENTS.get(event)?.covered === 'always';

function wants(setup: Setup, event: string): boolean {
  try {
    if (!modelOf(setup).events.includes(event)) return false;
    // An unapproved hook needs a trampoline to warn about it, except on events that fire on every Git command.
    return planConfigured(setup, event).hooks.some(
      ({ skipped }) => !skipped || (skipped === 'unapproved' && isOrdinary(event)),
    );
  } catch (error) {
    if (!(error instanceof PlanError)) throw error;
    // A broken hook needs a trampoline to report the error.
    return setup.sources.entries.some(({ key, value }) =>
      [value, splitKey(key).name, splitKey(key).variable].includes(event),
    );
  }
}

/** The events that have a configured hook. */
export const wantedEvents = (setup: Setup): string[] => COVERABLE.filter((event) => wants(setup, event));
