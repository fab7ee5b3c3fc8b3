import { resolve } from 'node:path';
import { query } from './query.ts';
import type { GitContext } from './run.ts';

const SCOPES = ['system', 'global', 'team', 'inherited', 'local', 'worktree', 'command'] as const;

/** One line of config, as Git reports it: section and variable in lower case, the subsection as written. */
export interface ConfigEntry {
  readonly scope: (typeof SCOPES)[number];
  /** The absolute path of the file, or `command line`. */
  readonly origin: string;
  readonly key: string;
  /** Null for a key without `=`. */
  readonly value: string | null;
}

/** A line of config without its scope and file. */
export type KeyValue = Pick<ConfigEntry, 'key' | 'value'>;

/** Splits what `git config -z` prints for one key. */
export function splitPair(pair: string): KeyValue {
  const end = pair.indexOf('\n');
  return end < 0 ? { key: pair, value: null } : { key: pair.slice(0, end), value: pair.slice(end + 1) };
}

/** The entries whose keys match a regular expression, in Git's order, from all scopes or from the local one alone. */
export async function configEntries(context: GitContext, keys: string, only?: 'local'): Promise<ConfigEntry[]> {
  const where = only ? [`--${only}`, '--includes'] : [];
  const args = ['config', ...where, '-z', '--show-scope', '--show-origin', '--get-regexp', keys];
  const fields = (await query(context, args, { accept: [1] })).stdout.split('\0');
  const entries: ConfigEntry[] = [];
  const paths = new Map<string, string>();
  for (let at = 0; at + 2 < fields.length; at += 3) {
    const [scope, source = '', pair = ''] = fields.slice(at, at + 3);
    const origin =
      paths.get(source) ?? (source.startsWith('file:') ? resolve(context.cwd, source.slice(5)) : 'command line');
    paths.set(source, origin);
    // Apple's Git reports the config that it ships with as `unknown`.
    entries.push({ scope: SCOPES.find((known) => known === scope) ?? 'system', origin, ...splitPair(pair) });
  }
  return entries;
}
