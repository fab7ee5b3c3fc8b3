import { conditionalEntries } from '@hookline/config/internal';
import { buildModel, type Diagnostic, type Hook, PlanError, SKIP_REASONS, type Sources } from '@hookline/model';
import { describeEntry } from '@hookline/model/internal';
import { hookMistakes } from '../mistakes/find.ts';
import { type AllPlans, planAll } from '../mistakes/plan-all.ts';
import { requireGoodFiles } from '../run/files/event.ts';
import { allEntries, type Draft, entriesOf, type Goal, namesOf, plansOf, sourcesFrom } from './draft.ts';
import { commandLine, hookEntries, isSwitch } from './lookup.ts';

function refuseNewError(before: AllPlans, after: AllPlans): void {
  for (const [event, { code, message, hint }] of after.errors) {
    // One error hides the next, and the user must be able to fix them one at a time.
    if (before.errors.has(undefined) || before.errors.has(event)) continue;
    throw new PlanError(code, `nothing is changed, because afterwards ${message}`, hint);
  }
}

/** The fatal error of the draft's scope where none of its `includeIf` lines applies. */
function errorWithoutIncludes(draft: Draft): PlanError | undefined {
  const absent = new Set(conditionalEntries(draft.config));
  if (absent.size === 0) return undefined;
  return planAll(sourcesFrom(entriesOf(draft, 'scope').filter((entry) => !absent.has(entry)))).errors.get(undefined);
}

function refuseErrorWithoutIncludes(original: Draft, draft: Draft): void {
  const error = errorWithoutIncludes(draft);
  if (!error || errorWithoutIncludes(original)) return;
  const message = `nothing is changed, because afterwards, where an includeIf does not apply, ${error.message}`;
  throw new PlanError(error.code, message, 'make the change in the included file, with an editor');
}

function warningsOf(draft: Draft): Map<string, Diagnostic> {
  const inPlans = plansOf(draft, 'all').plans.flatMap(({ warnings }) => warnings);
  const mistakes = hookMistakes(sourcesFrom(entriesOf(draft, 'all'))).map(({ message, hint }) => ({ message, hint }));
  return new Map([...inPlans, ...mistakes].map((warning) => [warning.message, warning]));
}

/** Throws if a draft adds a fatal error. Returns the new warnings, and the errors that remain. */
export function checkDraft(original: Draft, draft: Draft): Diagnostic[] {
  for (const seen of ['scope', 'all'] as const) refuseNewError(plansOf(original, seen), plansOf(draft, seen));
  refuseErrorWithoutIncludes(original, draft);
  const errors = [...plansOf(draft, 'all').errors.values()];
  const known = warningsOf(original);
  return [
    ...errors.map(({ message, hint }) => ({ message: `the config is still broken: ${message}`, hint })),
    ...[...warningsOf(draft).values()].filter(({ message }) => !known.has(message)),
  ];
}

/** The hooks of one event, or of all. An event whose config is fatal has none. */
const hooksIn = ({ plans }: AllPlans, event?: string): Hook[] =>
  plans.flatMap((plan) => ((event ?? plan.event) === plan.event ? plan.hooks : []));

/** The enabled hooks that have `files`, keyed by their pathspecs and folder. */
function withFiles(draft: Draft): Map<string, Hook> {
  const hooks = hooksIn(plansOf(draft, 'all')).filter(({ files, skipped }) => files.length > 0 && !skipped);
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

function missedSwitch(
  draft: Draft,
  sources: Sources,
  { name, runs, event }: Extract<Goal, { name: string }>,
): Diagnostic[] {
  const wrong = hooksIn(planAll(sources), event).find((hook) => hook.name === name && !hook.skipped !== runs);
  if (!wrong) return [];
  const message = `hook '${name}' ${runs ? 'does not run' : 'still runs'} here`;
  if (wrong.skipped && wrong.skipped !== 'disabled') {
    const gitRunsIt = wrong.kind === 'git' && (isHeldBack(wrong.skipped) || wrong.skipped === 'all-disabled');
    const hint = gitRunsIt ? "Git 2.54 and later runs it all the same, because it is in Git's form" : undefined;
    return [{ message: `${message}: ${SKIP_REASONS[wrong.skipped]}`, hint }];
  }
  const switches = hookEntries(allEntries(draft), name).filter(isSwitch);
  // The user's config outranks the team file from any scope.
  const last = switches.findLast(({ scope }) => scope !== 'team') ?? switches.at(-1);
  const { localHooks } = buildModel(sources).settings;
  if (last?.scope === draft.config.scope && localHooks !== 'yes') {
    const hint = localHooks === 'trusted' ? 'see `hookline trust`' : 'pass --global';
    return [{ message: `${message}, because hook.localHooks holds back ${describeEntry(last)}`, hint }];
  }
  const hasFlag = last && last.scope !== 'command' && last.scope !== 'inherited';
  const hint = hasFlag ? `run ${commandLine(runs ? 'enable' : 'disable', last.scope, name)}` : undefined;
  return [{ message: last ? `${message}, because of ${describeEntry(last)}` : message, hint }];
}

function missedOrder(sources: Sources, event: string, order: readonly string[]): Diagnostic[] {
  // What hook.localHooks holds back is listed last, whatever its place would be.
  const isPlaced = ({ name, skipped }: Hook): boolean => order.includes(name) && !isHeldBack(skipped);
  const real = namesOf(hooksIn(planAll(sources), event).filter(isPlaced));
  if (order.filter((name) => real.includes(name)).every((name, index) => name === real[index])) return [];
  const message = `other config gives ${event} another order here: ${real.join(', ')}`;
  return [{ message, hint: `run \`hookline edit ${event}\` to change it for this repository` }];
}

/** Warns of each goal that is not met once all scopes and the real approvals count. */
export function unmetGoals(draft: Draft, isApproved: Sources['isApproved']): Diagnostic[] {
  const sources = sourcesFrom(allEntries(draft), isApproved);
  return draft.goals.flatMap((goal) =>
    'name' in goal ? missedSwitch(draft, sources, goal) : missedOrder(sources, goal.event, goal.order),
  );
}
