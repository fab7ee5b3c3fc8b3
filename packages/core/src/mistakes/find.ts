import {
  buildModel,
  type ConfigEntry,
  type Definition,
  type Diagnostic,
  type Hook,
  type Plan,
  PlanError,
  type Sources,
} from '@hookline/model';
import { eventCorrection, orPlanError } from '@hookline/model/internal';
import { nameOf } from '../setup/entries.ts';
import { superprojectApprovalWarning } from '../setup/inheritance.ts';
import type { Setup } from '../setup/setup.ts';
import { commandMistakes } from './commands.ts';
import { keyMistakes } from './keys.ts';
import type { Mistake } from './mistake.ts';
import { type AllPlans, planAll } from './plan-all.ts';
import { quotingMistakes } from './quoting.ts';
import { editedSetWarning } from './sets.ts';
import { misplacedTeamFiles, unparsableKeys } from './team-file.ts';

const entriesOf = ({ entries, team = [], inherited = [] }: Sources): ConfigEntry[] => [
  ...entries,
  ...team,
  ...inherited,
];

/** Plans as if everything were approved, so that mistakes show before approval. */
const plansIfApproved = (sources: Sources): AllPlans => planAll({ ...sources, isApproved: () => true });

const distinct = <T extends Diagnostic>(all: readonly T[]): T[] => [
  ...new Map(all.map((one) => [one.message, one])).values(),
];

/** The mistakes in the commands and keys of enabled hooks. */
export function hookMistakes(sources: Sources): Mistake[] {
  const hooks = new Map<string, { onEvents: { event: string; hook: Hook }[]; entries: ConfigEntry[] }>();
  for (const { event, hooks: planned } of plansIfApproved(sources).plans) {
    for (const hook of planned.filter(({ skipped }) => !skipped)) {
      const written = hooks.get(hook.name) ?? { onEvents: [], entries: [] };
      written.onEvents.push({ event, hook });
      hooks.set(hook.name, written);
    }
  }
  for (const entry of entriesOf(sources)) hooks.get(nameOf(entry) ?? '')?.entries.push(entry);
  const mistakes = [...hooks].flatMap(([about, written]) =>
    [...commandMistakes(written), ...keyMistakes(written)].map((mistake) => ({ ...mistake, about })),
  );
  return distinct(mistakes);
}

function waitingInSuperproject(sources: Sources): Mistake[] {
  const hooks = sources.inheritedTeam?.length ? planAll(sources).plans.flatMap((plan) => plan.hooks) : [];
  return superprojectApprovalWarning(hooks).map((warning) => ({ ...warning, code: 'config-warning' }));
}

/** Every mistake in a setup. */
export async function findMistakes(setup: Setup): Promise<Mistake[]> {
  const [quoting, misplaced] = await Promise.all([
    quotingMistakes(setup.context, entriesOf(setup.sources)),
    misplacedTeamFiles(setup),
  ]);
  return [
    ...misplaced,
    ...unparsableKeys(setup),
    ...setup.sets.flatMap(editedSetWarning),
    ...waitingInSuperproject(setup.sources),
    ...quoting,
    ...hookMistakes(setup.sources),
  ];
}

/** What becomes fatal once the waiting hooks are approved, such as a cycle among them. */
export function faultsOnceApproved({ sources }: Setup): Diagnostic[] {
  return [...plansIfApproved(sources).errors.values()].map(({ message, hint }) => ({ message, hint }));
}

function misspeltEvents({ event, hooks }: Plan, isWaiting: (name: string) => boolean): Diagnostic[] {
  const hint = eventCorrection(event);
  return (hint === undefined ? [] : hooks)
    .filter(({ name }) => isWaiting(name))
    .map(({ name, origin }) => ({
      message: `Git has no event '${event}' (hook '${name}' in ${origin})`,
      hint,
    }));
}

/** What to know before approving these definitions: their mistakes, and what is wrong with the team file as a whole. */
export async function warningsBeforeApproval(setup: Setup, waiting: readonly Definition[]): Promise<Diagnostic[]> {
  const names = new Set(waiting.map(({ name }) => name));
  const mistakes = (await findMistakes(setup)).filter(({ about }) => about === undefined || names.has(about));
  const { plans, errors } = plansIfApproved(waiting.length > 0 ? setup.sources : { entries: [] });
  const inPlans = plans.flatMap((plan) => [...plan.warnings, ...misspeltEvents(plan, (name) => names.has(name))]);
  const model = orPlanError(() => buildModel(setup.sources));
  const general = model instanceof PlanError ? [] : model.warnings;
  return distinct([...general, ...errors.values(), ...inPlans, ...mistakes]).map(({ message, hint }) => ({
    message,
    hint,
  }));
}
