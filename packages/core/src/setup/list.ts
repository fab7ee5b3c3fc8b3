import { type Diagnostic, EVENTS, type Hook } from '@hookline/model';
import { requireKnownEvent } from '@hookline/model/internal';
import type { Place } from './place.ts';
import { planHooks } from './plan.ts';
import { loadSetup, modelOf } from './setup.ts';

/** The hooks of one event in run order. One that will not run has the reason in `skipped`. */
export interface Listing {
  readonly event: string;
  readonly hooks: readonly Hook[];
  readonly warnings: readonly Diagnostic[];
}

/** Options of {@link listHooks}. */
export interface ListOptions extends Place {
  /** Accept an event that Git does not know, such as another tool's. */
  readonly allowUnknownEvent?: boolean | undefined;
}

/** The hooks of an event, from every scope, and then its hooks-directory script. */
export async function listHooks(event: string, options: ListOptions = {}): Promise<Listing> {
  if (!options.allowUnknownEvent) requireKnownEvent(event);
  const { hooks, warnings } = await planHooks(await loadSetup(options), event);
  return { event, hooks, warnings };
}

/** A listing for every event that has a hook, Git's events first, and each warning once. */
export async function listAllHooks(
  place: Place = {},
): Promise<{ events: Omit<Listing, 'warnings'>[]; warnings: Diagnostic[] }> {
  const setup = await loadSetup(place);
  const events = new Set([...EVENTS.keys(), ...modelOf(setup).events]);
  const plans = await Promise.all([...events].map((event) => planHooks(setup, event)));
  const warnings = new Map(plans.flatMap((plan) => plan.warnings).map((warning) => [warning.message, warning]));
  return {
    events: plans.filter(({ hooks }) => hooks.length > 0).map(({ event, hooks }) => ({ event, hooks })),
    warnings: [...warnings.values()],
  };
}
