import { join } from 'node:path';
import type { GitContext } from '@hookline/git';
import type { ConfigEntry } from '../read.ts';
import { formatStore, parseStore, stateFolder } from '../store.ts';

const FORMAT_VERSION = 1;

/** What `use` records about a set. */
export interface SetRecord {
  readonly name: string;
  readonly url: string;
  readonly ref: string;
  readonly commit: string;
  /** Of the files as they were fetched, so that an edit shows without the network. Empty if it is not recorded. */
  readonly checksum: string;
}

/** The keys of a `[hookset "<name>"]` section. */
export const RECORD_KEYS = ['url', 'ref', 'commit', 'checksum'] as const;

function toRecord(name: string, values: ReadonlyMap<string, string>): SetRecord {
  const { url = '', ref = 'HEAD', commit = '', checksum = '' } = Object.fromEntries(values);
  return { name, url, ref, commit, checksum };
}

/** The sets that a team file records, in its order. */
export function teamSetRecords(entries: readonly ConfigEntry[]): SetRecord[] {
  const sections = new Map<string, Map<string, string>>();
  for (const { key, value } of entries) {
    const [, name, variable = ''] = /^hookset\.(.*)\.([^.]*)$/s.exec(key) ?? [];
    if (name !== undefined) sections.set(name, (sections.get(name) ?? new Map()).set(variable, value ?? ''));
  }
  return [...sections].map(([name, values]) => toRecord(name, values));
}

/** The file that records the user's global sets. */
export const globalSetsPath = (env: GitContext['env']): string => join(stateFolder(env), 'sets.ini');

/** The folder of a global set. Each version has its own, so that rewriting the record switches over in one step. */
export const globalSetFolder = (env: GitContext['env'], { name, checksum }: SetRecord): string =>
  join(stateFolder(env), 'sets', `${name}.${checksum.slice(0, 16)}`);

// Without a prefix, a set named `version` would collide with the format version, and `ini` would sort numeric names.
const SECTION = 'set-';

/** Parses that file. Throws if it is damaged, or if a newer hookline wrote it. */
export function parseGlobalSets(path: string, bytes: Buffer | undefined): SetRecord[] {
  const sections = bytes ? [...parseStore(path, bytes, FORMAT_VERSION)] : [];
  return sections.map(([section, values]) => toRecord(section.slice(SECTION.length), values));
}

/** The text of that file. */
export function formatGlobalSets(records: readonly SetRecord[]): string {
  const sections = records.map(({ name, ...values }) => [SECTION + name, new Map(Object.entries(values))] as const);
  return formatStore(new Map(sections), FORMAT_VERSION);
}
