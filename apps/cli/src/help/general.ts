import type { HelpRow } from './describe.ts';

/** What holds for the options of every command. */
export const OPTION_RULES =
  'Options follow the rules of Git: a long one may be abbreviated, `--no-<option>` takes one back, the last repeat wins, and `--` or `--end-of-options` ends them. Every command takes `--help`. `git hookline` is the same as `hookline`.';

/** The exit statuses that all commands share. */
export const STATUSES: readonly HelpRow[] = [
  ['0', 'the work is done, or was done already'],
  ['1', 'an event or hook does not exist, or the command says what else it means'],
  ['128', 'a fatal error, such as broken config or no repository'],
  ['129', 'the command line makes no sense'],
];

/** The environment variables that a user may set. */
export const VARIABLES: readonly HelpRow[] = [
  ['HOOKLINE', '0 skips all configured hooks; the hooks-directory script still runs'],
  ['HOOKLINE_SKIP', 'the names of hooks to skip, with commas between them'],
  ['HOOKLINE_CACHE', '0 runs a hook even if the cache says that it has passed'],
  ['HOOKLINE_VERBOSE', '1 prints the summary after a run that passes too'],
  ['NO_COLOR', 'if not empty, diagnostics have no colour'],
];
