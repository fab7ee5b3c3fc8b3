import { modelOf, type Setup } from '@hookline/core/internal';
import { type ConfigEntry, EVENTS, PlanError, planEvent } from '@hookline/model';
import { describeEntry, hookNameOf, orPlanError } from '@hookline/model/internal';

/** A fatal error in the config. */
export interface ConfigProblem {
  /** The event that it stops; undefined if it stops all. */
  readonly event: string | undefined;
  readonly message: string;
  readonly hint: string | undefined;
}

function errorOf(event: string | undefined, ask: () => unknown): ConfigProblem[] {
  const answer = orPlanError(ask);
  return answer instanceof PlanError ? [{ event, message: answer.message, hint: answer.hint }] : [];
}

function firstErrors(setup: Setup): ConfigProblem[] {
  const general = errorOf(undefined, () => modelOf(setup));
  if (general.length > 0) return general;
  const model = modelOf(setup);
  const events = new Set([...EVENTS.keys(), ...model.events]);
  return [...events].flatMap((event) => errorOf(event, () => planEvent(model, event, { cpus: 1 })));
}

/** Removes the entries that these errors name; undefined if they name none, as with a cycle. */
function without(setup: Setup, errors: readonly ConfigProblem[]): Setup | undefined {
  const { entries, inherited = [], isApproved } = setup.sources;
  const isNamed = (entry: ConfigEntry): boolean => errors.some(({ message }) => message.includes(describeEntry(entry)));
  const named = [...entries, ...inherited].filter(isNamed);
  if (named.length === 0) return undefined;
  function strip(entry: ConfigEntry): ConfigEntry[] {
    if (!isNamed(entry)) return [entry];
    // A bad command or builtin becomes an empty command, since removing it would cause a new error.
    const key = entry.key.replace(/builtin$/, 'command');
    return key.endsWith('command') ? [{ ...entry, key, value: '' }] : [];
  }
  const changed = new Set(named.map(hookNameOf));
  const sources: Setup['sources'] = {
    ...setup.sources,
    entries: entries.flatMap(strip),
    inherited: inherited.flatMap(strip),
    // These sections were approved, and removing an entry must not make them look unapproved.
    isApproved: (one) => (one.scope !== 'team' && changed.has(one.name)) || (isApproved?.(one) ?? false),
  };
  return { ...setup, sources };
}

/**
 * Every config error, and the setup without the bad entries. The model throws at its first error, so each bad entry
 * is removed in turn to find the next.
 */
export function withoutFatalConfig(original: Setup): { setup: Setup; errors: ConfigProblem[] } {
  const errors: ConfigProblem[] = [];
  const isNew = (error: ConfigProblem): boolean =>
    !errors.some(({ event, message }) => event === error.event && message === error.message);
  for (let setup = original; ; ) {
    const found = firstErrors(setup);
    const fresh = found.filter(isNew);
    errors.push(...fresh);
    const next = without(setup, fresh);
    if (next) setup = next;
    else if (found.every(({ event }) => event !== undefined)) return { setup, errors };
    else return { setup: { ...setup, sources: { entries: [] } }, errors };
  }
}
