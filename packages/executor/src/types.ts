import type { Diagnostic, Hook, SkipReason } from '@hookline/model';

/** How one hook ended. */
export interface HookResult {
  readonly hook: Hook;
  readonly outcome: 'passed' | 'failed' | 'timed-out' | 'skipped';
  /** The exit code; 128 + n after signal n, 124 after a timeout, 1 if it could not start, 0 if skipped. */
  readonly status: number;
  readonly skipped?: SkipReason | undefined;
  /** Why it failed, if its own output cannot say: it did not start, was killed or timed out. */
  readonly problem?: string | undefined;
  /** Its program or its folder was not found. */
  readonly unstarted?: true;
  readonly milliseconds: number;
  /** The files that its fix changed, from the top of the work tree. */
  readonly fixed?: readonly string[] | undefined;
  /** @internal In place of `fixed` for a hook that the `sh` runtime ran, which only counts the files. */
  readonly fixedCount?: number | undefined;
}

/** How a run ended. */
export interface Execution {
  /** The statuses or-ed, without those of hooks whose errors are ignored. */
  readonly status: number;
  /** In the order of the plan. */
  readonly results: readonly HookResult[];
  /** Without `around`: the hooks that ran although they have keys, such as `files`, that only `around` can apply. */
  readonly warnings?: readonly Diagnostic[];
}

/** A step of a run. `output` comes just before the held-back output of a hook is written, and `finish` right after. */
export type Progress =
  | { readonly type: 'start'; readonly hook: Hook; readonly overlaps: boolean }
  | { readonly type: 'output'; readonly hook: Hook; readonly isEmpty?: boolean }
  | { readonly type: 'finish'; readonly result: HookResult };

/** What one start of a hook gets. */
export interface Call {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** The hook is started once for each list of arguments. */
  readonly batches: readonly (readonly string[])[];
  /** Takes the place of the run's stdin. */
  readonly stdin?: { readonly file: string } | 'none' | undefined;
  /** A program, with its arguments, that is given the hook's command line to start. */
  readonly launcher?: readonly string[] | undefined;
  /** @internal Takes the place of the hook's `env` lines. */
  readonly settings?: readonly string[] | undefined;
  /** How a failure names the folder of this call. */
  readonly place?: string | undefined;
  /** @internal Runs in this process in place of the command, and gives the status. It must return soon after `signal`. */
  readonly run?: ((write: (text: string) => void, signal: AbortSignal) => Promise<number>) | undefined;
}

/** Several calls that make up one run of a hook, under one time limit. All of them run, whichever fails. */
export interface Parts {
  readonly calls: readonly Call[];
  /** How many may run at the same time. Their output is then held back, and written in the order of the calls. */
  readonly atOnce: number;
  /** @internal Discard the output, and report no progress. */
  readonly silent?: boolean | undefined;
}

/** @internal Watches the project from the moment that a hook gets a head start on the fixers before it. */
export interface FixerWatch {
  /** Whether a file that the hook can see has been written. */
  readonly hasWritten: () => Promise<boolean>;
  /** Makes sure that nothing which the hook has built counts as up to date with the written files. */
  readonly forget: () => Promise<void>;
}

/** @internal Begins the watch, or declines the head start. `isFixing` says that a fixer is already running. */
export type WatchFixers = (isFixing: boolean) => Promise<FixerWatch | undefined>;

/** Options of {@link execute}. */
export interface ExecuteOptions {
  readonly cwd: string;
  readonly env: Call['env'];
  readonly args?: readonly string[];
  /** A file that every hook reads from its start, or `inherit` for this process's stdin. By default there is none. */
  readonly stdin?: { readonly file: string } | 'inherit' | undefined;
  /** Leave the stdout of a serial run on stdout. By default it goes to stderr. */
  readonly keepStdout?: boolean | undefined;
  /** Collect each hook's output and write it here in one piece, so that no hook has the terminal. */
  readonly output?: NodeJS.WritableStream | undefined;
  /** The output goes to a colour terminal, so hookcmds whose output is held back get `FORCE_COLOR`. */
  readonly colour?: boolean | undefined;
  /** Ends the run and all its processes. A reason such as `SIGINT` names the signal to send, by default SIGTERM. */
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  /** Called at each hook's turn, to change its call, to skip it, or to act before and after it. */
  readonly around?: (hook: Hook, call: Call, start: (call: Call | Parts) => Promise<HookResult>) => Promise<HookResult>;
  /**
   * The files of a parallel hook; undefined, the default, means all files. Two hooks with a common file do not overlap
   * if either has `fix`.
   */
  readonly filesOf?: (hook: Hook) => Promise<readonly string[] | undefined>;
  /** @internal If it returns a function, this hook need not wait for these fixers. */
  readonly headStart?: ((hook: Hook, fixers: readonly Hook[]) => WatchFixers | undefined) | undefined;
}

/** The result of a hook that did not run. */
export const skippedResult = (hook: Hook, skipped: SkipReason): HookResult => ({
  hook,
  outcome: 'skipped',
  status: 0,
  skipped,
  milliseconds: 0,
});
