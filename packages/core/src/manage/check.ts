import { conditionalEntries } from '@hookline/config/internal';
import {
  buildModel,
  type Diagnostic,
  type Hook,
  type Model,
  PlanError,
  planEvent,
  SKIP_REASONS,
  type Sources,
} from '@hookline/model';
import { orPlanError, placeOf } from '@hookline/model/internal';
import { hookMistakes } from '../mistakes/find.ts';
import { requireGoodFiles } from '../run/files.ts';
import {
  type Aim,
  allEntries,
  type Draft,
  entriesOf,
  hooksOn,
  modelIn,
  namesOf,
  type ScopesSeen,
  sourcesFrom,
} from './draft.ts';
import { about, commandLine, isSwitch } from './lookup.ts';

/** What the model makes of a draft. `fatal` is by event, and under undefined for all events. */
interface Health {
  readonly fatal: Map<string | undefined, PlanError>;
  readonly warnings: Map<string, Diagnostic>;
}

function healthOf(draft: Draft, seen: ScopesSeen): Health {
  const model = orPlanError(() => modelIn(draft, seen));
  if (model instanceof PlanError) return { fatal: new Map([[undefined, model]]), warnings: new Map() };
  const health: Health = { fatal: new Map(), warnings: new Map() };
  for (const event of model.events) {
    const plan = orPlanError(() => planEvent(model, event, { cpus: 1 }));
    if (plan instanceof PlanError) health.fatal.set(event, plan);
    else for (const warning of plan.warnings) health.warnings.set(warning.message, warning);
  }
  return health;
}

function refuseNewFault(before: Health, after: Health): void {
  for (const [event, { code, message, hint }] of after.fatal) {
    // One fault hides the next, and the way out of two is to mend one at a time.
    if (before.fatal.has(undefined) || before.fatal.has(event)) continue;
    throw new PlanError(code, `nothing is changed, because afterwards ${message}`, hint);
  }
}

/** What is fatal for those who read the draft's scope where none of its `includeIf` lines applies. */
function faultElsewhere(draft: Draft): PlanError | undefined {
  const absent = new Set(conditionalEntries(draft.config));
  if (absent.size === 0) return undefined;
  const entries = entriesOf(draft, 'scope').filter((entry) => !absent.has(entry));
  const model = orPlanError(() => buildModel(sourcesFrom(entries)));
  return model instanceof PlanError ? model : undefined;
}

function refuseFaultElsewhere(original: Draft, draft: Draft): void {
  const fault = faultElsewhere(draft);
  if (!fault || faultElsewhere(original)) return;
  const message = `nothing is changed, because afterwards, where an includeIf does not apply, ${fault.message}`;
  throw new PlanError(fault.code, message, 'make the change in the included file, with an editor');
}

function newMistakes(original: Draft, draft: Draft): Diagnostic[] {
  const mistakesIn = (one: Draft): Diagnostic[] => hookMistakes(sourcesFrom(entriesOf(one, 'all')));
  const known = new Set(mistakesIn(original).map(({ message }) => message));
  return mistakesIn(draft).flatMap(({ message, hint }) => (known.has(message) ? [] : { message, hint }));
}

/** Throws if a draft would make config fatal that was not. Returns the new warnings, and the faults that remain. */
export function checkDraft(original: Draft, draft: Draft): Diagnostic[] {
  refuseNewFault(healthOf(original, 'scope'), healthOf(draft, 'scope'));
  const [before, after] = [healthOf(original, 'all'), healthOf(draft, 'all')];
  refuseNewFault(before, after);
  refuseFaultElsewhere(original, draft);
  return [
    ...[...after.fatal.values()].map(({ message, hint }) => ({
      message: `the config is still broken: ${message}`,
      hint,
    })),
    ...[...after.warnings.values()].filter(({ message }) => !before.warnings.has(message)),
    ...newMistakes(original, draft),
  ];
}

/** The hooks of these events, leaving out any event whose config is fatal. */
const hooksAcross = (model: Model, events: readonly string[]): Hook[] =>
  events
    .map((event) => orPlanError(() => hooksOn(model, event)))
    .flatMap((hooks) => (hooks instanceof PlanError ? [] : hooks));

/** The hooks that would run with `files`, by the pathspecs and folder that Git gets for them. */
function withFiles(draft: Draft): Map<string, Hook> {
  const model = orPlanError(() => modelIn(draft, 'all'));
  if (model instanceof PlanError) return new Map();
  const hooks = hooksAcross(model, model.events).filter(({ files, skipped }) => files.length > 0 && !skipped);
  return new Map(hooks.map((hook) => [JSON.stringify([hook.files, hook.dir]), hook]));
}

/** Throws if a draft brings in `files` that Git refuses, which would fail the event every time. */
export async function checkPathspecs(original: Draft, draft: Draft): Promise<void> {
  const { repository } = draft.setup;
  if (!repository?.workTree) return;
  const known = withFiles(original);
  for (const [key, hook] of withFiles(draft)) {
    if (!known.has(key)) await requireGoodFiles(repository, hook);
  }
}

const isHeldBack = (reason: Hook['skipped']): boolean => reason === 'unapproved' || reason === 'untrusted';

function missedSwitch(draft: Draft, model: Model, { name, runs, event }: Extract<Aim, { name: string }>): Diagnostic[] {
  const events = event === undefined ? model.events : [event];
  const wrong = hooksAcross(model, events).find((hook) => hook.name === name && !hook.skipped !== runs);
  if (!wrong) return [];
  const message = `hook '${name}' ${runs ? 'does not run' : 'still runs'} here`;
  if (wrong.skipped && wrong.skipped !== 'disabled') {
    const isPastUs = wrong.kind === 'git' && (isHeldBack(wrong.skipped) || wrong.skipped === 'all-disabled');
    const hint = isPastUs ? "Git 2.54 and later runs it all the same, because it is in Git's form" : undefined;
    return [{ message: `${message}: ${SKIP_REASONS[wrong.skipped]}`, hint }];
  }
  const switches = about(allEntries(draft), name).filter(isSwitch);
  // The user's config outranks the team file from any scope.
  const last = switches.findLast(({ scope }) => scope !== 'team') ?? switches.at(-1);
  if (last?.scope === draft.config.scope && model.settings.localHooks !== 'yes') {
    const hint = model.settings.localHooks === 'trusted' ? 'see `hookline trust`' : 'pass --global';
    return [{ message: `${message}, because hook.localHooks holds back ${placeOf(last)}`, hint }];
  }
  const hasFlag = last && last.scope !== 'command' && last.scope !== 'inherited';
  const hint = hasFlag ? `run ${commandLine(runs ? 'enable' : 'disable', last.scope, name)}` : undefined;
  return [{ message: last ? `${message}, because of ${placeOf(last)}` : message, hint }];
}

function missedOrder(model: Model, event: string, order: readonly string[]): Diagnostic[] {
  // What hook.localHooks holds back is listed last, whatever its place would be.
  const isPlaced = ({ name, skipped }: Hook): boolean => order.includes(name) && !isHeldBack(skipped);
  const real = namesOf(hooksAcross(model, [event]).filter(isPlaced));
  if (order.filter((name) => real.includes(name)).every((name, index) => name === real[index])) return [];
  const message = `other config gives ${event} another order here: ${real.join(', ')}`;
  return [{ message, hint: `run \`hookline edit ${event}\` to change it for this repository` }];
}

/** Says where the hooks of this place, with all scopes and the real approvals, will not do what a draft was for. */
export function missedAims(draft: Draft, isApproved: Sources['isApproved']): Diagnostic[] {
  const model = orPlanError(() => buildModel(sourcesFrom(allEntries(draft), isApproved)));
  if (model instanceof PlanError) return [];
  return draft.aims.flatMap((aim) =>
    'name' in aim ? missedSwitch(draft, model, aim) : missedOrder(model, aim.event, aim.order),
  );
}
