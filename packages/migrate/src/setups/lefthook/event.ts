import { EVENTS } from '@hookline/model';
import { asTable, type Table } from '../documents.ts';
import { attempt, type Conversion, combine, dropOthers, type FoundHook, leave, NoEquivalent } from '../found-hook.ts';
import { hasProgram, type Project } from '../project.ts';
import { callsLfs, type HookOrigin } from '../steps.ts';
import { convertJob } from './job.ts';
import { jobsOf, type LefthookJob, namesOf } from './jobs.ts';
import { rcPrefix } from './rc.ts';

/** The hook that calls lefthook for the jobs that stay. It excludes the moved jobs, so new jobs run too. */
function remainderHook(
  origin: HookOrigin,
  moved: readonly LefthookJob[],
  staying: readonly LefthookJob[],
  rc: string,
): FoundHook {
  const { event } = origin;
  const labels = moved.map(({ label }) => label);
  const theirs = staying.flatMap(namesOf);
  const clash = labels.find((label) => label.includes(',') || theirs.includes(label));
  if (clash) throw new NoEquivalent(`lefthook cannot be told to leave out '${clash}' alone`);
  return {
    ...origin,
    name: 'lefthook',
    // hookline runs Git LFS where no script does.
    command: `${rc}lefthook run --no-auto-install${EVENTS.get(event)?.lfs ? ' --skip-lfs' : ''} ${event}`,
    extras: {
      env: [`LEFTHOOK_EXCLUDE=${labels.join(',')}`],
      error: staying.some(({ stops }) => stops) ? 'stop' : undefined,
    },
  };
}

/** The keys of a converted job, its groups and its event that the hook does not have. */
function droppedKeys(file: string, { layers: [event = {}, ...inner], own }: LefthookJob): Partial<Conversion>[] {
  const inherited = 'name|root|glob|exclude|files|file_types|env|skip|only';
  const groups = inner.filter((layer) => layer !== own);
  return [
    dropOthers(
      file,
      event,
      new RegExp(`^(${inherited}|jobs|commands|scripts|parallel|piped|setup|exclude_tags|fail_on_changes)$`),
    ),
    ...groups.map((layer) => dropOthers(file, layer, new RegExp(`^(${inherited}|group)$`))),
    ...groups.map(({ group }) => dropOthers(file, asTable(group, '`group`'), /^(jobs|parallel|piped)$/)),
    dropOthers(file, own, /^(?!tags$)/),
  ];
}

/** `setup` runs first, whatever the files and before anything is hidden, and its failure is only a warning. */
function setupHooks(project: Project, config: Table, origin: HookOrigin, { setup, skip, only }: Table): FoundHook[] {
  return [setup ?? []].flat().map((step: unknown) => {
    const own = { name: 'setup', run: asTable(step, '`setup`').run };
    const job = { label: 'setup', own, layers: [{ skip, only }, own], parallel: false, stops: false };
    const hook = convertJob(project, config, origin.event, job);
    return { ...origin, ...hook, extras: { ...hook.extras, view: undefined, error: 'ignore' } };
  });
}

/** Converts an event's jobs. Those without an equivalent share one hook that calls lefthook. */
export function readEvent(project: Project, config: Table, origin: HookOrigin): Conversion {
  const { event } = origin;
  const hook = asTable(config[event], 'it');
  if (hook.fail_on_changes && hook.fail_on_changes !== 'never') {
    throw new NoEquivalent('hookline has nothing like `fail_on_changes`');
  }
  const jobs = jobsOf(hook);
  const results = jobs.map((job) => attempt(() => convertJob(project, config, event, job)));
  if (results.some((result) => 'command' in result && callsLfs(result.command))) {
    throw new NoEquivalent('a job runs Git LFS, which must not be skipped along with the hooks');
  }
  const first = results.findIndex((result) => result instanceof NoEquivalent);
  const last = results.findLastIndex((result) => result instanceof NoEquivalent);
  // One lefthook call runs all the jobs that stay. To keep the order, the jobs between them stay too.
  const outcomes = results.map((result, at) =>
    hook.parallel !== true && at > first && at < last && 'command' in result
      ? new NoEquivalent('it runs between two jobs that stay')
      : result,
  );
  const staying = jobs.filter((_, at) => outcomes[at] instanceof NoEquivalent);
  const moved = jobs.filter((job) => !staying.includes(job));
  const refusal = results.find((result) => result instanceof NoEquivalent);
  if (refusal && moved.length > 0 && !hasProgram(project, 'lefthook')) {
    throw new NoEquivalent(
      `'${jobs[first]?.label}' needs lefthook (${refusal.message}), which a hook would not find on PATH`,
    );
  }
  const rest = refusal && moved.length > 0 ? [remainderHook(origin, moved, staying, rcPrefix(config))] : [];
  if (hook.setup && staying.length > 0)
    throw new NoEquivalent(`lefthook would run \`setup\` again for '${staying[0]?.label}'`);
  return combine(
    { hooks: setupHooks(project, config, origin, hook) },
    ...moved.flatMap((job) => droppedKeys(origin.file, job)),
    ...outcomes.map((outcome, at) =>
      outcome instanceof NoEquivalent
        ? combine(leave(origin, `${event} job '${jobs[at]?.label}'`, outcome.message), {
            hooks: at === first ? rest : [],
          })
        : { hooks: [{ ...origin, ...outcome }] },
    ),
  );
}
