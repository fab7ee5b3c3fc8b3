// The copy in which the hooks of a commit, or of one pushed tip, run when the work tree does not show what they judge.
import { type HookResult, skippedResult } from '@hookline/executor';
import type { Repository } from '@hookline/git';
import { operationsInProgress } from '@hookline/git/internal';
import type { Hook } from '@hookline/model';
import { judgesProject } from '@hookline/model/internal';
import { type Copy, type CopyChanges, createQueue, revertInCopy, type UntrackedFiles } from '@hookline/staged/internal';
import { listOf } from '../../text/lists.ts';
import { stateOf, withCache } from '../cache/pass.ts';
import { filterOf } from '../files/event.ts';
import type { DueHook } from '../files/selector.ts';
import type { HookTask, RunContext } from '../pipeline.ts';
import { openCopyFor } from './lazy-copy.ts';

/** The result of a hook that ran in a copy. */
export interface CopyResult extends HookResult {
  /** For a failure: why the hook ran there, and how to have it run in place. */
  readonly whyInCopy?: string;
  readonly changed?: readonly string[];
}

/** What a hook judges in the copy. */
export interface JudgedTree {
  readonly tree: string;
  readonly head: string | undefined;
  /** The base in the key of a pass; by default HEAD. */
  readonly base?: string;
  /** What a failure calls the tree. */
  readonly label: string;
  readonly why: string;
  /** Brings the changes of a hook that passed into the work tree and the index. */
  readonly takeChanges?: (copy: Copy, changes: CopyChanges, result: HookResult) => Promise<HookResult>;
}

/** One copy for several hooks, so that they see each other's ignored output. It is made when the first of them starts. */
export interface SharedCopy {
  readonly run: (task: HookTask, judged: JudgedTree) => Promise<CopyResult>;
  readonly close: () => void;
}

/**
 * Why the whole-project hooks among `due` cannot run in the work tree; undefined if they can. If one cannot, none does.
 * `remedy` says how to get rid of differences.
 */
export async function reasonForCopy(
  { repository }: RunContext,
  due: readonly DueHook[],
  listDifferences: (untracked: UntrackedFiles) => Promise<readonly string[]>,
  remedy: string,
): Promise<string | undefined> {
  const hooks = due.map(({ hook }) => hook).filter(judgesProject);
  const strict = hooks.find(({ view }) => view === 'tree');
  const matching = (hook: Hook): UntrackedFiles =>
    hook.files.length > 0 ? filterOf(repository, hook).pathspecs : 'none';
  const lists = await Promise.all((strict ? ['all' as const] : hooks.map(matching)).map(listDifferences));
  const paths = [...new Set(lists.flat())];
  if (paths.length === 0) return undefined;
  const advice = strict ? `; with view = tracked on '${strict.name}', a stray file would not count` : '';
  return `${differsIn(paths)}\nto run it in place, ${remedy}${advice}`;
}

/** Advises a stash, unless that would make Git forget a merge or the like, and so its second parent or its author. */
export async function orStash(repository: Repository, flags: string): Promise<string> {
  return (await operationsInProgress(repository)).length > 0 ? '' : `, or run \`git stash ${flags}\``;
}

/** The line that names what sent a hook to the copy. */
export const differsIn = (paths: readonly string[]): string =>
  `it ran in a copy, because the work tree differs in ${listOf(paths)}`;

/** Starts a shared copy. `listDue` gives the hooks that may come to run there. */
export function shareCopy(context: RunContext, listDue: () => Promise<readonly DueHook[]>): SharedCopy {
  const { repository, signal } = context;
  const inTurn = createQueue();
  let copy: Copy | undefined;
  let shownTree: string | undefined;
  let running = 0;

  async function enter(task: HookTask, { tree, head }: JudgedTree): Promise<Copy> {
    if (!copy) {
      const env = { ...task.env, GIT_NO_REPLACE_OBJECTS: repository.env.GIT_NO_REPLACE_OBJECTS };
      const files = (await listDue()).flatMap((due) => due.files ?? []);
      copy = await openCopyFor({ ...context, repository: { ...repository, env } }, { source: { tree }, head, files });
    } else if (tree !== shownTree) await copy.update(tree);
    shownTree = tree;
    running++;
    return copy;
  }

  async function leave(copy: Copy, result: HookResult, { label, why, takeChanges }: JudgedTree): Promise<CopyResult> {
    running--;
    if (signal?.aborted) return result;
    const changes = await copy.changes();
    const settled = result.status === 0 && takeChanges ? await takeChanges(copy, changes, result) : result;
    // The next hook is to judge the tree, and not what this one has made of it.
    if (running === 0) await revertInCopy(copy, [...changes.modified, ...changes.created]);
    const changed = [...changes.modified, ...changes.staged.keys()];
    if (result.status === 0) return changed.length > 0 ? { ...settled, changed } : settled;
    const where = result.unstarted ? `, in the copy of ${label}` : ` on ${label}`;
    return { ...result, problem: `${result.problem ?? 'failed'}${where}`, whyInCopy: why };
  }

  return {
    run: (task, judged) =>
      withCache(task, stateOf({ tree: judged.tree }, judged.base), async () => {
        const entered = await inTurn(() => enter(task, judged));
        const result = await task.start(entered);
        return inTurn(() => leave(entered, result, judged));
      }).catch((error) => {
        if (signal?.aborted && error === signal.reason) return skippedResult(task.hook, 'stopped');
        throw error;
      }),
    close() {
      copy?.close();
      copy = undefined;
    },
  };
}
