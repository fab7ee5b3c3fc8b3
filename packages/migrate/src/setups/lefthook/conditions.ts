import { isTable } from '../documents.ts';
import { type FoundKeys, NoEquivalent } from '../found-hook.ts';
import { expandBraces } from '../globs/pathspec.ts';
import { inheritedValues, type LefthookJob, namesOf } from './jobs.ts';

const refuse = (key: string, value: unknown): never => {
  const shown = isTable(value) ? Object.keys(value).join(', ') : value;
  throw new NoEquivalent(`hookline has nothing like \`${key}: ${shown}\``);
};

/** What `skip`, `only` and `exclude_tags` say about a job. */
export function conditionsOf(job: LefthookJob): Pick<FoundKeys, 'enabled' | 'skipDuring' | 'branch'> {
  const isExcluded = inheritedValues(job, 'exclude_tags').some((tag) => namesOf(job).includes(tag));
  const isOff = isExcluded || job.layers.some(({ skip, only }) => skip === true || only === false);
  const listsOf = (key: string): unknown[][] =>
    job.layers.map((layer) => layer[key]).flatMap((value) => (value && value !== true ? [[value].flat()] : []));
  const skipDuring = listsOf('skip')
    .flat()
    .map((state) => (state === 'merge' || state === 'rebase' ? state : refuse('skip', state)));
  const [only = [], second] = listsOf('only');
  if (second) throw new NoEquivalent('it is under more than one `only`');
  const branch = only.flatMap((one) =>
    isTable(one) && typeof one.ref === 'string' && !one.run ? expandBraces(one.ref) : refuse('only', one),
  );
  return { enabled: isOff ? false : undefined, skipDuring: [...new Set(skipDuring)], branch };
}
