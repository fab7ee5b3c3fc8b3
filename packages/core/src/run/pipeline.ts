// The steps that every configured hook goes through: choose its files, choose its place, ask the cache, start it, and
// settle what it changed. A commit, a push, `check` and `fix` differ only in their `FileSelector` and their `HookPlace`.
import { type Call, type ExecuteOptions, type HookResult, skippedResult } from '@hookline/executor';
import type { Repository } from '@hookline/git';
import type { Diagnostic } from '@hookline/model';
import { needsFiles } from '@hookline/model/internal';
import { type Copy, type FileSet, forgetWorkTree, inGitOrder, type PushedTip } from '@hookline/staged/internal';
import { type HookInput, partsOf } from './calls.ts';
import { type DueHook, type FileSelector, lacksFiles, usesAllFiles } from './files/selector.ts';
import { combined } from './results.ts';
import { withInputFile } from './stdin.ts';

/** The options that every kind of run takes. */
export interface RunControls {
  /** Held-back output ends up where colours show, so hookcmds get `FORCE_COLOR` and `CLICOLOR_FORCE`. */
  readonly colour?: boolean | undefined;
  /** Ends the run and all its processes; the result then has the status 128 + signal. The reason may name the signal. */
  readonly signal?: AbortSignal | undefined;
  /** @internal Called when making a copy takes long. */
  readonly onSlowCopy?: (() => void) | undefined;
}

/** What the places of one run share. */
export interface RunContext extends RunControls {
  readonly repository: Repository;
  readonly warn: (warning: Diagnostic) => void;
}

/** A hook with its files, ready to start. */
export interface HookTask extends HookInput {
  /** On pre-push, the commit that the hook is to judge. */
  readonly tip: PushedTip | undefined;
  /** Starts the hook's processes in the work tree, or else in this copy. */
  readonly start: (copy?: Copy) => Promise<HookResult>;
  /** Starts them again in the work tree, on these files and without showing their output. */
  readonly repeat: (files: readonly string[]) => Promise<HookResult>;
  /** Runs a function in place of the hook's processes. */
  readonly startInProcess: (run: NonNullable<Call['run']>) => Promise<HookResult>;
}

/** Shows a hook the content that it is to judge, starts it unless its pass is cached, and settles what it changed. */
export type HookPlace = (task: HookTask) => Promise<HookResult>;

/** What the place of a commit or a push knows of its run. */
export interface EventContext extends RunContext {
  readonly listDue: (tip?: PushedTip) => Promise<DueHook[]>;
}

/** The place of an event's hooks. It may hold a copy until it is closed. */
export interface EventPlace {
  readonly run: HookPlace;
  readonly headStart?: ExecuteOptions['headStart'];
  readonly close?: () => void;
}

/** One run of an event's hooks. */
export interface Pipeline extends Omit<HookInput, 'hook' | 'files' | 'env'> {
  readonly selectFiles: FileSelector;
  readonly place: HookPlace;
  /** Variables to add for hooks that run in the work tree or the copy at `top`. */
  readonly extraEnv?: (top: string) => Call['env'];
}

/** The executor's options that send each hook through the pipeline. */
export function pipelineSteps(pipeline: Pipeline): Required<Pick<ExecuteOptions, 'around' | 'filesOf'>> {
  const { selectFiles, place, extraEnv, ...shared } = pipeline;
  return {
    async filesOf(hook) {
      const sets = needsFiles(hook) ? await selectFiles(hook) : undefined;
      const files = sets && inGitOrder(sets.flatMap((set) => set.files));
      if (files?.length === 0 && hook.alwaysRun) return undefined;
      return files?.length === 0 || !usesAllFiles(hook) ? files : undefined;
    },

    async around(hook, { env }, startParts) {
      function runOn(set: FileSet | undefined, ownStdin: string | undefined): Promise<HookResult> {
        const input = { ...shared, hook, env, files: set?.files, stdinFile: ownStdin ?? shared.stdinFile };
        function launch(files: HookInput['files'], copy: Copy | undefined, silent: boolean): Promise<HookResult> {
          const { calls, atOnce } = partsOf({ ...input, files }, copy);
          const stdin = ownStdin === undefined ? undefined : { file: ownStdin };
          const added = extraEnv?.(copy?.folder ?? shared.cwd);
          const withInput = calls.map((call) => ({ stdin, ...call, env: { ...call.env, ...added } }));
          const parts = { atOnce, silent, calls: withInput };
          return startParts(parts).finally(forgetWorkTree);
        }
        return place({
          ...input,
          tip: set?.tip,
          start: (copy) => launch(input.files, copy, false),
          repeat: (files) => launch(files, undefined, true),
          startInProcess: (run) => startParts({ calls: [{ cwd: shared.cwd, env, batches: [[]], run }], atOnce: 1 }),
        }).finally(forgetWorkTree);
      }

      const sets = await selectFiles(hook);
      if (!sets) return runOn(undefined, undefined);
      const results: HookResult[] = [];
      for (const set of sets.filter((one) => !lacksFiles(hook, one))) {
        // Where a push has several tips, each run reads only the lines of its own.
        const lines = sets.length > 1 ? set.tip?.lines.map((line) => `${line}\n`).join('') : undefined;
        results.push(await withInputFile(lines, shared.cwd, (file) => runOn(set, file)));
      }
      return combined(results) ?? skippedResult(hook, 'no-files');
    },
  };
}
