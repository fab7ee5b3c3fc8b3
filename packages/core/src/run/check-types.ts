import type { CheckFinding } from '@hookline/checks';
import type { HookResult } from '@hookline/executor';
import type { Diagnostic, Hook } from '@hookline/model';
import type { CheckSelection } from '../setup/check-plan.ts';
import type { Place } from '../setup/place.ts';
import type { RunControls } from './pipeline.ts';

/** Options of {@link fixFiles}. At most one of `all`, `from` and `paths` is given; with none, the files are those that differ from HEAD on disk. */
export interface FixOptions extends Place, CheckSelection, RunControls {
  /** Every tracked file. */
  readonly all?: boolean | undefined;
  /** What changed since the merge base with this ref. */
  readonly from?: string | undefined;
  /** These files, and what Git does not ignore below these folders, from `cwd`. */
  readonly paths?: readonly string[] | undefined;
  /** Each hook's output is written here when the hook has ended, in whole lines. By default it is this process's stderr. */
  readonly output?: NodeJS.WritableStream | undefined;
  readonly onProgress?: ((progress: CheckProgress) => void) | undefined;
}

/** Options of {@link checkFiles}. */
export interface CheckOptions extends FixOptions {
  /** Whose hooks run; by default `pre-commit`. */
  readonly event?: string | undefined;
  /** With `from`: judge this commit, and not the disk. */
  readonly to?: string | undefined;
}

/** How one hook ended in `check` or `fix`. */
export interface CheckedHook extends HookResult {
  /** The files that it changed, or in a check would have changed, from the top of the work tree. */
  readonly changed: readonly string[];
  /** In a check, what a `fix` hook would change in the first 100 of those files, as a patch. */
  readonly diff?: string | undefined;
  /** In a check, true if the hook's own status was 0, so that making its changes is all it takes to pass. */
  readonly isFixable?: boolean | undefined;
  /** What a built-in check has refused. */
  readonly findings?: readonly CheckFinding[] | undefined;
  /** In a check of messages, the commits whose message it refused. */
  readonly commits?: readonly { readonly id: string; readonly subject: string }[] | undefined;
}

/** A step of `check` or `fix`. `output` comes just before a hook's output is written, and `finish` right after. */
export type CheckProgress =
  | { readonly type: 'warning'; readonly warning: Diagnostic }
  | { readonly type: 'start'; readonly hook: Hook }
  | { readonly type: 'output' | 'finish'; readonly result: CheckedHook };

/** How `check` or `fix` ended. */
export interface CheckResult {
  readonly event: string;
  /** 1 if a hook failed or waits for approval, or if there are `errors`. */
  readonly status: number;
  /** How many files were chosen; undefined in a check of messages. */
  readonly fileCount: number | undefined;
  /** How many messages were checked; undefined in a check of files. */
  readonly commitCount: number | undefined;
  /** In the order of the plan, without the hooks that `only` leaves out. */
  readonly results: readonly CheckedHook[];
  /** Why hooks are missing from `results`: their definition is broken, or there is none at all. */
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
}
