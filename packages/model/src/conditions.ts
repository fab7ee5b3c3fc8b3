import { EVENTS } from './events.ts';
import { globMatcher } from './globs/match.ts';
import { type Hook, isConfigured, type SkipReason } from './hook.ts';

/** What can differ between two runs of one plan. */
export interface RunState {
  readonly event: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Undefined on a detached HEAD. */
  readonly branch: string | undefined;
  /** On pre-push, the branches that are pushed to. */
  readonly pushedTo?: readonly string[];
  /** Which of `merge`, `rebase`, `cherry-pick` and `revert` are in progress. */
  readonly operations: readonly string[];
}

/** Whether this is the receiving side of a push (GIT_DIR is `.`), whose hooks the pusher must not skip. */
export const isReceiving = (event: string, env: RunState['env']): boolean =>
  EVENTS.get(event)?.receiving === true || env.GIT_DIR === '.';

/** Whether `HOOKLINE=0` switches off all configured hooks. */
export const skipsAll = (event: string, env: RunState['env']): boolean =>
  (env.HOOKLINE === '0' || env.HOOKLINE === 'false') && !isReceiving(event, env);

/** `HOOKLINE_SKIP=lint` also skips `team/lint`. */
function skipsByName(name: string, { event, env }: RunState): boolean {
  if (!env.HOOKLINE_SKIP || isReceiving(event, env)) return false;
  const list = `,${env.HOOKLINE_SKIP},`;
  return [name, name.replace(/^team\//, '')].some((one) => list.includes(`,${one},`) || list.includes(`, ${one},`));
}

/** Whether a hook does a part of the work of pre-commit's or prek's script, without calling the tool as that does. */
export const isConvertedFromPreCommit = ({ replaces, command }: Hook): boolean =>
  replaces.includes('pre-commit') && !command.includes(' hook-impl ');

/** Whether a fixer fails, as under pre-commit, if it changes a file that it was not given. Beside others, nobody could tell. */
export const keepsToOwnFiles = (hook: Hook): boolean =>
  hook.fix && !hook.builtin && !hook.parallel && isConvertedFromPreCommit(hook);

/** Why the environment, the branch or an operation in progress skips a hook. */
export function skipReasonNow(hook: Hook, state: RunState): SkipReason | undefined {
  // Do not match the globs of an unapproved hook: a hostile glob could take any time.
  if (hook.skipped || !isConfigured(hook)) return undefined;
  const { event, branch } = state;
  if (skipsAll(event, state.env) || skipsByName(hook.name, state)) return 'environment';
  const isInPreCommit = state.env.PRE_COMMIT_RUNNING_LEGACY || state.env.PREK_RUNNING_LEGACY;
  if (isInPreCommit && isConvertedFromPreCommit(hook)) return 'in-pre-commit';
  const branches = [...(branch ? [branch] : []), ...(state.pushedTo ?? [])];
  if (hook.branch.length > 0 && !hook.branch.some((glob) => branches.some(globMatcher(glob)))) return 'branch';
  const operations =
    event === 'pre-merge-commit' || event === 'post-merge' ? ['merge', ...state.operations] : state.operations;
  return hook.skipDuring.some((operation) => operations.includes(operation)) ? 'during' : undefined;
}
