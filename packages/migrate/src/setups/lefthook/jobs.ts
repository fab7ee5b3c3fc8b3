import { asTable, asText, asTexts, type Table } from '../documents.ts';
import { NoEquivalent } from '../found-hook.ts';

/** A job, with what it inherits from its groups and event. */
export interface LefthookJob {
  /** What lefthook calls it: its name, or else its command. */
  readonly label: string;
  readonly own: Table;
  /** The event, the groups around it, and the job itself. */
  readonly layers: readonly Table[];
  readonly parallel: boolean;
  /** A failure keeps a later job from running. */
  readonly stops: boolean;
}

/** `commands` and `scripts` run by priority, then by a leading number, then by name. */
function sorted(section: unknown, what: string): (readonly [string, Table])[] {
  const entries = Object.entries(asTable(section, what)).map(([name, job]) => [name, asTable(job, name)] as const);
  const rank = (value: unknown): number => (value === undefined ? Number.MAX_SAFE_INTEGER : Number(value));
  const priority = ({ priority }: Table): number => rank(priority || undefined);
  const number = (name: string): number => rank(/^\d+/.exec(name)?.[0]);
  return entries.sort(([a, x], [b, y]) => priority(x) - priority(y) || number(a) - number(b) || (a < b ? -1 : 1));
}

function listed(jobs: unknown): Table[] {
  if (jobs !== undefined && jobs !== null && !Array.isArray(jobs)) throw new NoEquivalent('`jobs` is not a list');
  return (jobs ?? []).map((job: unknown) => asTable(job, 'a job'));
}

function flatten(
  container: Table,
  members: readonly Table[],
  layers: readonly Table[],
  stopsAbove: boolean,
): LefthookJob[] {
  if (layers.length > 20) throw new NoEquivalent('its groups contain themselves');
  const parallel = container.parallel === true;
  const groups = members.map((own, at): LefthookJob[] => {
    const stops = stopsAbove || (container.piped === true && at < members.length - 1);
    if (own.group) {
      const group = asTable(own.group, '`group`');
      return flatten(group, listed(group.jobs), [...layers, own], stops);
    }
    const label = asText(own.name || own.run || own.script, 'a job');
    return [{ label, own, layers: [...layers, own], parallel, stops }];
  });
  // Adjacent parallel hooks overlap, so the first job after a parallel group is made serial.
  return groups.flatMap((jobs, at) =>
    jobs.map((job, index) =>
      !parallel && index === 0 && groups[at - 1]?.at(-1)?.parallel ? { ...job, parallel: false } : job,
    ),
  );
}

/** The jobs of an event in the order in which lefthook starts them. */
export function jobsOf(hook: Table): LefthookJob[] {
  const members = [
    ...listed(hook.jobs),
    ...sorted(hook.commands, '`commands`').map(([name, job]) => ({ ...job, name })),
    ...sorted(hook.scripts, '`scripts`').map(([name, job]) => ({ ...job, name, script: name })),
  ];
  return flatten(hook, members, [hook], false);
}

/** The values of a key on the job's event, its groups and the job itself. */
export const inheritedValues = ({ layers }: LefthookJob, key: string): string[] =>
  layers.flatMap((layer) => asTexts(layer[key], `\`${key}\``));

/** The names and tags that exclude a job. */
export const namesOf = (job: LefthookJob): unknown[] =>
  [job.label, job.layers.map(({ name }) => name), inheritedValues(job, 'tags')].flat();
