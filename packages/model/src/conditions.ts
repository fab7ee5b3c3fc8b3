import { EVENTS } from './events.ts';
import { type Hook, isConfigured, type SkipReason } from './hook.ts';

type Environment = Readonly<Record<string, string | undefined>>;

/** What can differ between two runs of one plan. */
export interface Moment {
  readonly event: string;
  readonly env: Environment;
  /** Undefined on a detached HEAD. */
  readonly branch: string | undefined;
  /** On pre-push, the branches that are pushed to. */
  readonly pushedTo?: readonly string[];
  /** `merge`, `rebase`, `cherry-pick` and `revert`, where under way. */
  readonly operations: readonly string[];
}

/** Whoever pushes must not switch off the hooks of the side that receives. There Git sets GIT_DIR to `.`. */
export const isReceiving = (event: string, env: Environment): boolean =>
  EVENTS.get(event)?.receiving === true || env.GIT_DIR === '.';

/** Whether `HOOKLINE=0` switches off all configured hooks. */
export const skipsAll = (event: string, env: Environment): boolean =>
  (env.HOOKLINE === '0' || env.HOOKLINE === 'false') && !isReceiving(event, env);

/** A team hook answers to `lint` as well as to `team/lint`. */
function skipsByName(name: string, { event, env }: Moment): boolean {
  if (!env.HOOKLINE_SKIP || isReceiving(event, env)) return false;
  const list = `,${env.HOOKLINE_SKIP},`;
  return [name, name.replace(/^team\//, '')].some((one) => list.includes(`,${one},`) || list.includes(`, ${one},`));
}

/** A glob as `git branch --list` reads it: `*` crosses slashes too. */
function matchesGlob(glob: string, name: string): boolean {
  const source = glob.replace(/\*+|\?|\[[!^]?\]?[^\]]*\]|\\?./gsu, (token) => {
    if (token.startsWith('*')) return '.*';
    if (token === '?') return '.';
    if (token.length > 2 && token.startsWith('['))
      return `[${token
        .slice(1, -1)
        .replace(/^!/, '^')
        .replace(/[\\\][]/g, '\\$&')}]`;
    return token.replace(/^\\(?=.)/s, '').replace(/[\\^$.*+?()[\]{}|]/, '\\$&');
  });
  try {
    return new RegExp(`^${source}$`, 'su').test(name);
  } catch {
    // A range that runs backwards matches nothing.
    return false;
  }
}

/** Why a hook that its plan allows will not run just now. */
export function conditionAgainst(hook: Hook, moment: Moment): SkipReason | undefined {
  // The globs of a hook that waits for approval could take any time to match.
  if (hook.skipped || !isConfigured(hook)) return undefined;
  const { event, branch } = moment;
  if (skipsAll(event, moment.env) || skipsByName(hook.name, moment)) return 'environment';
  const branches = [...(branch ? [branch] : []), ...(moment.pushedTo ?? [])];
  if (hook.branch.length > 0 && !hook.branch.some((glob) => branches.some((name) => matchesGlob(glob, name))))
    return 'branch';
  const operations =
    event === 'pre-merge-commit' || event === 'post-merge' ? ['merge', ...moment.operations] : moment.operations;
  return hook.skipDuring.some((operation) => operations.includes(operation)) ? 'during' : undefined;
}
