import { execute, type HookResult, type Progress } from '@hookline/executor';
import type { Hook, Plan } from '@hookline/model';
import type { CheckedHook, CheckOptions, CheckResult } from './check-types.ts';
import type { FilesByHook } from './files/chosen.ts';
import { hookOutput } from './output.ts';
import { type HookPlace, pipelineSteps, type RunContext } from './pipeline.ts';
import type { LazyCopy } from './places/lazy-copy.ts';

/** What all steps of one `check` or `fix` share. The repository has the environment that Git would give a hook. */
export interface CheckContext extends RunContext, CheckOptions {
  readonly plan: Plan;
}

/** What came of running the hooks on files or on messages. */
export type CheckOutcome = Pick<CheckResult, 'results' | 'fileCount' | 'commitCount'>;

/** What the hooks are given, and where they run. */
interface CheckInput {
  readonly files: FilesByHook;
  readonly place: HookPlace;
  readonly copy?: LazyCopy;
  readonly args?: readonly string[];
  readonly stdinFile?: string | undefined;
}

/** The value of `HOOKLINE_CHECKING` for hooks that `check` or `fix` runs in a folder. */
export const checkingMark = (event: string, top: string): string => `${event}:${top}`;

/** A result with its `changed` files, which are none unless the hook's place has named some. */
export const asChecked = (result: HookResult): CheckedHook => ({ changed: [], ...result });

/** Runs the hooks once, with their output held back. The results are in the order of the plan. */
export async function runCheckHooks(context: CheckContext, input: CheckInput): Promise<CheckedHook[]> {
  const { repository, plan, colour, signal, onProgress: tell } = context;
  const { files, place, copy, args = [], stdinFile } = input;
  const { cwd, env } = repository;
  const { event } = plan;
  const output = hookOutput(context.output ?? process.stderr, cwd, copy);
  const ended = new Map<Hook, HookResult>();
  const steps = pipelineSteps({
    event,
    args,
    stdinFile,
    cwd,
    repository,
    extraEnv: (top) => ({ HOOKLINE_CHECKING: checkingMark(event, top) }),
    selectFiles: async (hook) => (files.has(hook) ? [{ files: files.get(hook) ?? [] }] : undefined),
    async place(task) {
      const result = await place(task);
      ended.set(task.hook, result);
      return result;
    },
  });
  const onProgress = (progress: Progress): void => {
    if (progress.type === 'start') tell?.({ type: 'start', hook: progress.hook });
    else if (progress.type === 'finish') {
      output.endLine();
      tell?.({ type: 'finish', result: asChecked(progress.result) });
    } else {
      const result = progress.isEmpty ? undefined : ended.get(progress.hook);
      if (result) tell?.({ type: 'output', result: asChecked(result) });
    }
  };
  const { results } = await execute(plan, {
    ...steps,
    cwd,
    env,
    stdin: stdinFile === undefined ? undefined : { file: stdinFile },
    output: output.stream,
    colour,
    signal,
    onProgress,
  }).finally(output.endLine);
  return results.map(asChecked);
}
