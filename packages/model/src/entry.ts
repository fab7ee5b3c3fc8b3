/** Where a piece of config lives. `inherited` is the local config of a submodule's superproject. */
export type Scope = 'system' | 'global' | 'team' | 'inherited' | 'local' | 'worktree' | 'command';

/** One line of config, as Git reports it: section and variable in lower case, the subsection as written. */
export interface ConfigEntry {
  readonly scope: Scope;
  /** The file, or `command line`. */
  readonly origin: string;
  readonly key: string;
  /** Null for a key without `=`. */
  readonly value: string | null;
  /** The shared set that the line comes from. */
  readonly set?: HookSet | undefined;
}

/** A shared set of hooks, as `hookline use` recorded it. */
export interface HookSet {
  readonly name: string;
  readonly url: string;
  readonly ref: string;
  readonly commit: string;
  /** The checksum of its `hookset/` folder. */
  readonly scripts: string;
  /** The private snapshot of `hookset/`. It is set only for a hook that may run. */
  readonly folder?: string | undefined;
}

/** The parts of `section.name.variable`. */
export interface KeyParts {
  readonly section: string;
  readonly name: string | undefined;
  readonly variable: string;
}

/** Splits a key. The name may itself hold dots. */
export function splitKey(key: string): KeyParts {
  const first = key.indexOf('.');
  const last = key.lastIndexOf('.');
  return {
    section: key.slice(0, first),
    name: first === last ? undefined : key.slice(first + 1, last),
    variable: key.slice(last + 1),
  };
}

/** The entry with its key as Git reports it: section and variable in lower case. */
export function withGitKey(entry: ConfigEntry): ConfigEntry {
  const key = entry.key.replace(/^[^.]*|[^.]*$/g, (part) => part.toLowerCase());
  return key === entry.key ? entry : { ...entry, key };
}

/** Whether an entry comes with the repository, and not from the user or the administrator. */
export const isRepositoryEntry = ({ scope }: ConfigEntry): boolean => scope === 'local' || scope === 'worktree';

/** An entry's key and file, for a message. */
export const describeEntry = ({ key, origin }: ConfigEntry): string =>
  origin === 'command line' ? `${key} on the command line` : `${key} in ${origin}`;
