import { modelOf, type Setup } from '@hookline/core/internal';
import { type ConfigEntry, EVENTS, PlanError, planEvent } from '@hookline/model';
import { orPlanError, placeOf, subjectOf } from '@hookline/model/internal';

/** Config that is fatal. */
export interface ConfigProblem {
  /** The event that it stops; undefined if it stops all. */
  readonly event: string | undefined;
  readonly message: string;
  readonly hint: string | undefined;
}

function faultOf(event: string | undefined, ask: () => unknown): ConfigProblem[] {
  const answer = orPlanError(ask);
  return answer instanceof PlanError ? [{ event, message: answer.message, hint: answer.hint }] : [];
}

function firstFaults(setup: Setup): ConfigProblem[] {
  const general = faultOf(undefined, () => modelOf(setup));
  if (general.length > 0) return general;
  const model = modelOf(setup);
  const events = new Set([...EVENTS.keys(), ...model.events]);
  return [...events].flatMap((event) => faultOf(event, () => planEvent(model, event, { cpus: 1 })));
}

/** The setup without the entries that these faults name; undefined if they name none, as a cycle does not. */
function without(setup: Setup, faults: readonly ConfigProblem[]): Setup | undefined {
  const { entries, inherited = [], isApproved } = setup.sources;
  const isNamed = (entry: ConfigEntry): boolean => faults.some(({ message }) => message.includes(placeOf(entry)));
  const named = [...entries, ...inherited].filter(isNamed);
  if (named.length === 0) return undefined;
  // A hook that lost its command would be a fault of our own making.
  const mend = (entry: ConfigEntry): ConfigEntry[] =>
    !isNamed(entry) ? [entry] : entry.key.endsWith('command') ? [{ ...entry, value: '' }] : [];
  const changed = new Set(named.map(subjectOf));
  const sources: Setup['sources'] = {
    ...setup.sources,
    entries: entries.flatMap(mend),
    inherited: inherited.flatMap(mend),
    // Only what was approved can be at fault, and it must not look new for having lost an entry.
    isApproved: (one) => (one.scope !== 'team' && changed.has(one.name)) || (isApproved?.(one) ?? false),
  };
  return { ...setup, sources };
}

/**
 * Every fault, and a setup that has a model in spite of them. The model stops at its first fault, so each is taken
 * out in turn to uncover the next.
 */
export function withoutFatalConfig(original: Setup): { setup: Setup; faults: ConfigProblem[] } {
  const faults: ConfigProblem[] = [];
  const isNew = (fault: ConfigProblem): boolean =>
    !faults.some(({ event, message }) => event === fault.event && message === fault.message);
  for (let setup = original; ; ) {
    const found = firstFaults(setup);
    const fresh = found.filter(isNew);
    faults.push(...fresh);
    const next = without(setup, fresh);
    if (next) setup = next;
    else if (found.every(({ event }) => event !== undefined)) return { setup, faults };
    else return { setup: { ...setup, sources: { entries: [] } }, faults };
  }
}
