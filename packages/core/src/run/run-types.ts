import type { Execution, Progress } from '@hookline/executor';
import type { Diagnostic } from '@hookline/model';
import type { ListOptions } from '../setup/list.ts';
import type { Selection } from '../setup/plan.ts';
import type { RunControls } from './pipeline.ts';
import type { Input } from './stdin.ts';

/** A step of a run. */
export type RunProgress = Progress | { readonly type: 'warning'; readonly warning: Diagnostic };

/** Options of {@link runHooks}. */
export interface RunOptions extends ListOptions, Selection, RunControls {
  /** The event's arguments. */
  readonly args?: readonly string[] | undefined;
  readonly stdin?: Input | undefined;
  /** Give hooks with `files` all tracked files that match. Nothing is staged then. */
  readonly allFiles?: boolean | undefined;
  /** Write each hook's output here, in one piece. By default hooks write to this process's stderr. */
  readonly output?: NodeJS.WritableStream | undefined;
  readonly onProgress?: ((progress: RunProgress) => void) | undefined;
  /** Asks for `hook.runHookDir = interactive`; undefined means that nobody can be asked. */
  readonly confirm?: ((question: string) => Promise<boolean | undefined>) | undefined;
}

/** How a run ended. `results` is empty if the event has no hook at all. */
export interface RunResult extends Execution {
  readonly event: string;
  readonly warnings: readonly Diagnostic[];
}
