import { formatStore, parseStore, readIfPresent } from '@hookline/config/internal';
import type { Layout } from '../layout.ts';

const FORMAT_VERSION = 1;

/** Where trampolines find Node. */
export interface NodePaths {
  readonly node: string;
  /** A link to the same Node, which may outlive its upgrade. */
  readonly nodeAlias: string;
}

/** What an install did, beyond what can be seen on disk. */
export interface InstallRecord extends NodePaths {
  /** The `hook.cjs` of the install's copy, relative to the home. In the first release's records, that of the package. */
  readonly entry: string;
  /** The folder in which upgrades are looked for, relative to the work tree if it is in one; empty for none. */
  readonly source: string;
  readonly mode: Layout['mode'];
  readonly lean: boolean;
  readonly events: readonly string[];
  /** The config files that were added to, relative to the home in a repository. */
  readonly configs: readonly string[];
  /** The hooks directory, or the global config file, did not exist before. */
  readonly created: boolean;
}

/** Undefined where nothing is installed. Throws for a record from a newer hookline. */
export function readRecord(path: string): InstallRecord | undefined {
  const bytes = readIfPresent(path);
  if (!bytes) return undefined;
  const values = parseStore(path, bytes, FORMAT_VERSION).get('install');
  const text = (key: string): string => values?.get(key) ?? '';
  const list = (key: string): string[] => text(key).split(',').filter(Boolean).map(decodeURIComponent);
  const mode = text('mode');
  return {
    mode: mode === 'redirected' || mode === 'global' ? mode : 'in-place',
    lean: text('lean') === 'true',
    events: list('events'),
    configs: list('configs'),
    created: text('created') === 'true',
    node: text('node'),
    nodeAlias: text('nodeAlias'),
    entry: text('entry'),
    source: text('source'),
  };
}

export function formatRecord(record: InstallRecord): string {
  const word = (text: string): string => text.replace(/[%,]/g, encodeURIComponent);
  const keys = ['mode', 'lean', 'events', 'configs', 'created', 'node', 'nodeAlias', 'entry', 'source'] as const;
  const values = keys.map((key): [string, string] => {
    const value = record[key];
    return [key, typeof value === 'object' ? value.map(word).join(',') : String(value)];
  });
  return formatStore(new Map([['install', new Map(values)]]), FORMAT_VERSION);
}
