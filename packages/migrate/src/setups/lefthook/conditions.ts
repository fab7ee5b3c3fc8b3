import { isTable } from '../documents.ts';
import { type Extras, NoEquivalent } from '../found-hook.ts';
import { expandBraces } from '../globs/pathspec.ts';
import { gathered, type Job } from './jobs.ts';

const refuse = (key: string, value: unknown): never => {
  throw new NoEquivalent(
    `hookline has nothing like \`${key}: ${isTable(value) ? Object.keys(value).join(', ') : value}\``,
  );
};

/** What `skip`, `only` and `exclude_tags` say about a job. */
export function conditionsOf(job: Job): Pick<Extras, 'enabled' | 'skipDuring' | 'branch'> {
  const names = [job.label, ...job.layers.map(({ name }) => name), ...gathered(job, 'tags')];
  const isExcluded = gathered(job, 'exclude_tags').some((tag) => names.includes(tag));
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
