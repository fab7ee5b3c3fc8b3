import { builtinText } from './builtins.ts';
import { filePattern } from './globs/translate.ts';
import { fileType } from './languages.ts';
import { boolean, booleanOrAll, duration, number, oneOf, text, type ValueType, yesNoOr } from './values.ts';

/** One config key: its type, its default in words, and what it does. */
export interface KeyFacts<T = unknown> {
  readonly type: ValueType<T>;
  readonly help: string;
  readonly default?: string;
  /** Its values add up, and an empty one clears them. */
  readonly repeats?: true;
}

export const errorPolicy = oneOf('continue', 'stop', 'ignore');
const hookName = text('the name of a hook');

// biome-ignore format: a table reads best with one row a line
export const KEYS = {
  command: { type: text('a command'), help: 'the command to run' },
  builtin: { type: builtinText, help: 'a built-in check to run, in place of a command' },
  event: { type: text('an event'), repeats: true, help: 'an event to run on' },
  enabled: { type: boolean, default: 'true', help: 'whether the hook runs' },
  skip: { type: boolean, default: 'false', help: 'the opposite of enabled; the later of the two wins' },
  order: { type: number, default: '500', help: 'lower numbers run first; ties keep config order' },
  before: { type: hookName, repeats: true, help: 'run before this hook, whatever the order' },
  after: { type: hookName, repeats: true, help: 'run after this hook, whatever the order' },
  parallel: { type: boolean, default: 'false', help: 'may overlap other parallel hooks' },
  error: { type: errorPolicy, default: 'continue', help: 'on failure: run the rest and fail, stop the run, or ignore it' },
  timeout: { type: duration, help: 'end the hook and all its processes after this long, with status 124' },
  dir: { type: text('a folder'), help: 'the folder to run in, from the top of the work tree' },
  env: { type: text('NAME=value, or NAME alone to unset it', /^[A-Za-z_]\w*(=|$)/), repeats: true, help: 'set NAME=value, or unset NAME' },
  interactive: { type: boolean, default: 'false', help: 'read from the terminal, where there is one' },
  branch: { type: text('a glob'), repeats: true, help: 'run only on branches that match this glob' },
  skipDuring: { type: oneOf('merge', 'rebase', 'cherry-pick', 'revert'), repeats: true, help: 'do not run during this operation' },
  files: { type: filePattern, repeats: true, help: 'pass the files that match, as in *.{js,ts} or !dist; skip the hook if there are none' },
  types: { type: fileType, repeats: true, help: 'pass only files of this type, as in python, text or #!bash; ! excludes' },
  passFiles: { type: boolean, default: 'true', help: 'with false, files only decides whether the hook runs' },
  alwaysRun: { type: boolean, default: 'false', help: 'run even if no file matches' },
  fix: { type: boolean, default: 'false', help: 'the hook rewrites its files, and on pre-commit the changes are staged' },
  view: { type: oneOf('files', 'tracked', 'tree', 'worktree'), help: 'what the hook reads as it will be committed or pushed: its own files (the default with files or fix), all tracked files, the whole tree without untracked files, or with worktree nothing' },
  workspace: { type: text('a file name', /^[^/]*$/), help: 'run once in each nearest folder that has this file, such as package.json' },
  split: { type: boolean, default: 'false', help: 'divide the files among several processes, one for each CPU' },
  cache: { type: boolean, default: 'false', help: 'skip the hook if it has passed in the last day and nothing has changed since' },
  passArgs: { type: boolean, default: 'true', help: "false gives the command neither the event's arguments nor its stdin" },
  hint: { type: text('a line of text'), help: 'shown when the hook fails, in place of the usual hint' },
  replaces: { type: text('a hook manager or the path of a script'), repeats: true, help: 'the hooks-directory script that this hook takes over from, and that no longer runs' },
} satisfies Record<string, KeyFacts>;

export type KeyName = keyof typeof KEYS;

/** The keys of a `[hookcmd "<name>"]` section, spelt as the manual does. */
export const HOOKCMD_KEYS: ReadonlyMap<string, KeyFacts> = new Map<string, KeyFacts>(Object.entries(KEYS));

// biome-ignore format: a table reads best with one row a line
export const SETTINGS = {
  runHookDir: { type: yesNoOr('warn', 'interactive', 'prompt'), default: 'yes', help: 'whether the hooks-directory script runs' },
  warnHookDir: { type: boolean, default: 'false', help: 'turn runHookDir = yes into warn' },
  order: { type: oneOf('config', 'default'), default: 'default', help: 'config ignores order, before and after' },
  disableAll: { type: boolean, default: 'false', help: 'run nothing, the hooks-directory script included' },
  inherit: { type: booleanOrAll, default: 'false', help: "a submodule also gets the hooks in its superproject's local config; with all, its approved team hooks too" },
  localHooks: { type: yesNoOr('trusted'), default: 'yes', help: "whether a repository's own config and hooks directory may add or change hooks" },
} satisfies Record<string, KeyFacts>;

/** The `hook.<setting>` keys that hookline adds to Git's `hook.jobs`. */
export const HOOK_SETTINGS: ReadonlyMap<string, KeyFacts> = new Map<string, KeyFacts>(Object.entries(SETTINGS));

const isKeyName = (name: string): name is KeyName => Object.hasOwn(KEYS, name);
const KEY_NAMES = Object.keys(KEYS).filter(isKeyName);
const BY_LOWER_CASE = new Map(KEY_NAMES.map((name) => [name.toLowerCase(), name]));

/** Reads a variable such as `skip` or `pre-commit-skip`; undefined if it is no hookcmd key. */
export function parseVariable(variable: string): { key: KeyName; event: string | undefined } | undefined {
  const dash = variable.lastIndexOf('-');
  const key = BY_LOWER_CASE.get(variable.slice(dash + 1));
  if (key === undefined || (key === 'event' && dash >= 0)) return undefined;
  return { key, event: dash < 0 ? undefined : variable.slice(0, dash) };
}
