import type { HookSet, Scope } from './entry.ts';

/** Why a hook will not run. */
export type SkipReason =
  | 'disabled'
  | 'event-disabled'
  | 'all-disabled'
  | 'unapproved'
  | 'untrusted'
  | 'run-hook-dir'
  | 'replaced'
  | 'environment'
  | 'not-selected'
  | 'branch'
  | 'during'
  | 'in-pre-commit'
  | 'no-branch'
  | 'no-files'
  | 'no-commits'
  | 'published'
  | 'other-project'
  | 'cached'
  | 'declined'
  | 'nested'
  | 'stopped';

/** Each reason in words. */
export const SKIP_REASONS: Readonly<Record<SkipReason, string>> = {
  disabled: 'disabled',
  'event-disabled': 'the event is disabled',
  'all-disabled': 'disabled by hook.disableAll',
  unapproved: 'waiting for approval: run `hookline trust`',
  untrusted: 'held back by hook.localHooks = no',
  'run-hook-dir': 'disabled by hook.runHookDir = no',
  replaced: 'a hook names it in `replaces`',
  environment: 'skipped by HOOKLINE or HOOKLINE_SKIP',
  'not-selected': 'not named by --only',
  branch: 'not for this branch',
  during: 'skipDuring names the operation under way',
  'in-pre-commit': 'pre-commit or prek has installed itself again, and runs its own config',
  'no-branch': 'a check changes no branch',
  'no-files': 'no files match',
  'no-commits': 'no commit to check',
  published: 'the remote already has the tagged commit',
  'other-project': 'the pushed branch is another project',
  cached: 'it has passed on this very input',
  declined: 'not confirmed, under hook.runHookDir = interactive',
  nested: 'the script of this event asked for the run, from inside one',
  stopped: 'the run ended before it',
};

/** One command on one event, with every default filled in. */
export interface Hook {
  /**
   * `git`: Git's form, which a new Git runs itself. `hookcmd`: any other configured hook. `script`: the
   * hooks-directory script, whose command is its path. `stand-in`: `git lfs`, in the place of a script.
   */
  readonly kind: 'git' | 'hookcmd' | 'script' | 'stand-in';
  readonly name: string;
  readonly command: string;
  readonly scope: Scope | 'hookdir';
  /** The file that puts it on the event, or `command line`. */
  readonly origin: string;
  /** The shared set that defines it. */
  readonly set?: HookSet | undefined;
  /** Why it will not run; undefined if it will. */
  readonly skipped?: SkipReason | undefined;
  readonly order: number;
  readonly before: readonly string[];
  /** In a plan: all the hookcmds that must end before it starts. */
  readonly after: readonly string[];
  readonly parallel: boolean;
  readonly error: 'continue' | 'stop' | 'ignore';
  /** In milliseconds. */
  readonly timeout?: number | undefined;
  readonly dir?: string | undefined;
  /** `NAME=value` sets and `NAME` unsets, in this order. */
  readonly env: readonly string[];
  readonly interactive: boolean;
  readonly branch: readonly string[];
  readonly skipDuring: readonly string[];
  /** Pathspecs, as written. */
  readonly files: readonly string[];
  readonly passFiles: boolean;
  readonly fix: boolean;
  /** The managers and paths whose hooks-directory script it replaces. */
  readonly replaces: readonly string[];
  // The other fields are optional, for programs that build a hook by hand.
  /** The check and its options, as written. `command` is then `builtin <check>...`, for display. */
  readonly builtin?: string | undefined;
  /** Undefined for the default, which is `files` for a hook with `files`, `types` or `fix`, and else `worktree`. */
  readonly view?: 'files' | 'tracked' | 'tree' | 'worktree' | undefined;
  readonly types?: readonly string[] | undefined;
  /** The name of the file that marks a folder to run in. */
  readonly workspace?: string | undefined;
  /** It runs even if its `files` and `types` choose no file. */
  readonly alwaysRun?: boolean | undefined;
  readonly split?: boolean | undefined;
  readonly cache?: boolean | undefined;
  /** Only `false` holds back the event's arguments and stdin. */
  readonly passArgs?: boolean | undefined;
  /** What to tell the user when it fails. */
  readonly hint?: string | undefined;
}

/** A hook with no extras. */
export const plainHook = (identity: Pick<Hook, 'kind' | 'name' | 'command' | 'scope' | 'origin'>): Hook => ({
  ...identity,
  order: 500,
  before: [],
  after: [],
  parallel: false,
  error: 'continue',
  env: [],
  interactive: false,
  branch: [],
  skipDuring: [],
  files: [],
  passFiles: true,
  fix: false,
  replaces: [],
  types: [],
  split: false,
  cache: false,
  passArgs: true,
});

/** Whether a hook comes from config, and not from the hooks directory. */
export const isConfigured = ({ kind }: Hook): boolean => kind === 'git' || kind === 'hookcmd';

/** Whether a hook chooses among the files of an event. */
export const choosesFiles = ({ files, types = [], builtin, passFiles }: Hook): boolean =>
  files.length + types.length > 0 || (builtin !== undefined && passFiles);

/** Whether a hook's files take the place of the event's arguments. */
export const passesFiles = (hook: Hook): boolean => choosesFiles(hook) && hook.passFiles;

/** Whether a hook is skipped when it has no files. */
export const needsFiles = (hook: Hook): boolean => choosesFiles(hook) || hook.workspace !== undefined;

/** Whether a hook finds the programs of the project's packages before those on PATH. */
export const usesProjectTools = ({ name, workspace }: Hook): boolean =>
  workspace !== undefined || name.startsWith('team/');

/** What a hook reads on pre-commit and pre-push. */
export const viewOf = (hook: Hook): NonNullable<Hook['view']> =>
  hook.view ?? (choosesFiles(hook) || hook.fix ? 'files' : 'worktree');

/** Whether a hook judges the whole project as it is committed or pushed. */
export const judgesProject = ({ view }: Hook): boolean => view === 'tree' || view === 'tracked';

/** Whether Git would hand a hook's command to `sh`, and not start it directly. */
export const needsShell = ({ kind, command }: Hook): boolean =>
  kind !== 'script' && /[|&;<>()$`\\"' \t\n*?[#~=%]/.test(command);
