import { buildModel, type Plan, PlanError, planEvent, type Sources } from '@hookline/model';
import { orPlanError } from '@hookline/model/internal';

/** The plan of every event. `errors` is by event, with an error that is fatal on all events under undefined. */
export interface AllPlans {
  readonly plans: Plan[];
  readonly errors: Map<string | undefined, PlanError>;
}

/** Plans every event that has a hook, and collects errors instead of throwing. */
export function planAll(sources: Sources): AllPlans {
  const model = orPlanError(() => buildModel(sources));
  if (model instanceof PlanError) return { plans: [], errors: new Map([[undefined, model]]) };
  const all: AllPlans = { plans: [], errors: new Map() };
  for (const event of model.events) {
    const plan = orPlanError(() => planEvent(model, event, { cpus: 1 }));
    if (plan instanceof PlanError) all.errors.set(event, plan);
    else all.plans.push(plan);
  }
  return all;
}
