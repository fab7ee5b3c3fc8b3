import type { Repository } from '@hookline/git';
import { headCommit } from '@hookline/git/internal';
import { EVENTS, type Hook, type Plan } from '@hookline/model';
import { filesOfBuiltin, needsFiles } from '@hookline/model/internal';
import {
  applyFilters,
  type ChosenFiles,
  type CopySource,
  type FileChoice,
  listChosenFiles,
  matchIndex,
} from '@hookline/staged/internal';
import { HooklineError } from '../../error.ts';
import { contextOf } from '../../setup/place.ts';
import type { CheckOptions } from '../check-types.ts';
import { filterOf } from './event.ts';
import { type CommitRange, resolveRange } from './history.ts';
import { choosePaths } from './paths.ts';

/** What `check` or `fix` is asked to work on, with every name resolved. */
export interface CheckTarget {
  readonly choice: FileChoice;
  /** Undefined on a branch that has no commit yet. */
  readonly head: string | undefined;
  readonly range?: CommitRange;
}

/** What the copy of a check holds. */
export const copySourceOf = ({ choice }: CheckTarget): CopySource =>
  choice.kind === 'changed-in-commit' ? { tree: choice.commit } : 'disk';

function refuse(message: string, hint: string): never {
  throw new HooklineError('bad-argument', message, hint);
}

/** Throws unless the options choose in one way, and in one that suits the event. */
export function requireOneChoice(event: string, { all, from, to, paths = [] }: CheckOptions): void {
  const ways = [all && '--all', from !== undefined && '--from', paths.length > 0 && 'paths'].filter(Boolean);
  if (ways.length > 1) refuse(`${ways.join(' and ')} cannot be used together`, 'choose the files in one way');
  if (to !== undefined && from === undefined)
    refuse('--to needs --from', 'name where the changes begin, as in --from origin/main');
  const facts = EVENTS.get(event);
  if (facts?.editsMessage && from === undefined) {
    refuse(
      `${event} checks the messages of commits, so it needs --from`,
      'name where they begin, as in --from origin/main',
    );
  }
  if (facts?.receiving) refuse(`${event} judges a push as it arrives, and not files`, `use \`hookline run ${event}\``);
}

/** Throws for a ref or a path that leads nowhere. */
export async function resolveTarget(repository: Repository, options: CheckOptions): Promise<CheckTarget> {
  const { all, from, to, paths = [] } = options;
  if (from !== undefined) {
    const range = await resolveRange(repository, from, to);
    const { base, tip } = range;
    const choice: FileChoice =
      to === undefined ? { kind: 'changed-on-disk', base } : { kind: 'changed-in-commit', base, commit: tip };
    return { choice, head: tip, range };
  }
  const head = await headCommit(repository);
  if (paths.length > 0) return { choice: choosePaths(paths, contextOf(options).cwd, repository.cwd), head };
  return { choice: all ? { kind: 'tracked' } : { kind: 'changed-on-disk', base: head }, head };
}

/** The files of each hook that is due and has `files` or `types`. */
export type FilesByHook = ReadonlyMap<Hook, string[]>;

/** Lists the files that were chosen for `check` or `fix`, and selects each hook's files among them. */
export async function selectFilesByHook(
  repository: Repository,
  plan: Plan,
  choice: FileChoice,
): Promise<{ chosen: ChosenFiles; files: FilesByHook }> {
  const hooks = plan.hooks.filter((hook) => !hook.skipped && needsFiles(hook));
  const filters = hooks.map((hook) => filterOf(repository, hook));
  const [chosen, inIndex] = await Promise.all([
    listChosenFiles(repository, choice),
    choice.kind === 'tracked' ? matchIndex(repository, filters) : undefined,
  ]);
  const lists = await applyFilters(repository, chosen.files, filters, inIndex);
  return { chosen, files: new Map(hooks.map((hook, at) => [hook, filesOfBuiltin(hook, lists[at] ?? [])])) };
}
