import { type Call, execute, type HookResult, type Parts, type Progress, skippedResult } from '@hookline/executor';
import type { Repository } from '@hookline/git';
import type { Diagnostic, Hook, Plan } from '@hookline/model';
import { needsFiles, passesFiles } from '@hookline/model/internal';
import { applyFilters, type ChosenFiles, type Copy } from '@hookline/staged/internal';
import { partsOf } from '../run/calls.ts';
import { filterOf } from '../run/files.ts';
import { hookOutput } from './output.ts';
import type { CheckedHook, CheckOptions } from './types.ts';

/** What all steps of one `check` or `fix` share. */
export interface Session {
  /** With the environment that Git would give a hook. */
  readonly repository: Repository;
  readonly plan: Plan;
  readonly options: CheckOptions;
  readonly warn: (warning: Diagnostic) => void;
}

/** The files of each hook that chooses some. */
export type Shares = ReadonlyMap<Hook, readonly string[]>;

/** One pass through the hooks of a plan. */
export interface Round {
  readonly shares: Shares;
  /** Where hooks run, if not in the work tree. */
  readonly copy?: Copy | undefined;
  readonly args?: readonly string[];
  readonly stdinFile?: string | undefined;
  /** Starts a hook that has its files, and says what became of them. */
  readonly judge: (hook: Hook, start: () => Promise<HookResult>) => Promise<CheckedHook>;
}

/** The value of `HOOKLINE_CHECKING` for hooks that `check` or `fix` runs in a folder. */
export const checkingMark = (event: string, top: string): string => `${event}:${top}`;

/** The result of a hook that left every file as it was. */
export const unchanged = (result: HookResult): CheckedHook => ({ ...result, changed: [] });

/** Deals the chosen files out to the hooks that are due. */
export async function shareOut({ repository, plan }: Session, { files }: ChosenFiles): Promise<Shares> {
  const hooks = plan.hooks.filter((hook) => !hook.skipped && needsFiles(hook));
  const lists = await applyFilters(
    repository,
    files,
    hooks.map((hook) => filterOf(repository, hook)),
  );
  return new Map(hooks.map((hook, at) => [hook, lists[at] ?? []]));
}

/** Whether a hook will be started, as far as its plan and its files say. */
export const isDue = (hook: Hook, shares: Shares): boolean => !hook.skipped && shares.get(hook)?.length !== 0;

/** The files that a hook may read or change; undefined for all. */
export const stakeOf = (hook: Hook, shares: Shares): readonly string[] | undefined =>
  !isDue(hook, shares) ? [] : passesFiles(hook) && hook.view !== 'tree' ? shares.get(hook) : undefined;

/** Runs the hooks once, with their output held back. The results are in the order of the plan. */
export async function runRound({ repository, plan, options }: Session, round: Round): Promise<CheckedHook[]> {
  const { shares, copy, args = [], stdinFile } = round;
  const { cwd, env } = repository;
  const output = hookOutput(options.output ?? process.stderr, copy && { copy: copy.folder, workTree: cwd });
  const judged = new Map<Hook, CheckedHook>();
  const checked = (result: HookResult): CheckedHook => judged.get(result.hook) ?? unchanged(result);
  const mark = { HOOKLINE_CHECKING: checkingMark(plan.event, copy?.folder ?? cwd) };

  const around = async (hook: Hook, _: Call, start: (parts: Parts) => Promise<HookResult>): Promise<HookResult> => {
    if (!isDue(hook, shares)) return skippedResult(hook, 'no-files');
    const placement = {
      event: plan.event,
      args,
      cwd,
      env,
      repository,
      copy: copy?.repository,
      files: shares.get(hook),
    };
    const result = await round.judge(hook, () => {
      const { calls, atOnce } = partsOf(hook, placement);
      return start({ atOnce, calls: calls.map((call) => ({ ...call, env: { ...call.env, ...mark } })) });
    });
    judged.set(hook, result);
    return result;
  };
  const onProgress = (progress: Progress): void => {
    if (progress.type === 'start') options.onProgress?.({ type: 'start', hook: progress.hook });
    else if (progress.type === 'finish') {
      output.endLine();
      options.onProgress?.({ type: 'finish', result: checked(progress.result) });
    } else {
      const result = progress.isEmpty ? undefined : judged.get(progress.hook);
      if (result) options.onProgress?.({ type: 'output', result });
    }
  };
  const { results } = await execute(plan, {
    cwd: copy?.folder ?? cwd,
    env,
    stdin: stdinFile === undefined ? undefined : { file: stdinFile },
    output: output.stream,
    colour: options.colour,
    signal: options.signal,
    filesOf: async (hook) => stakeOf(hook, shares),
    onProgress,
    around,
  }).finally(output.endLine);
  return results.map(checked);
}
