import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Repository } from '@hookline/git';
import { writeAtomically } from './atomic.ts';
import { digest } from './digest.ts';
import { ConfigError } from './error.ts';
import { type KeyValue, splitPair } from './read.ts';
import { formatStore, parseStore, readIfPresent, type Store, stateFolder } from './store.ts';

// The text of what was last approved under each name, so that `trust` can show changes. It approves nothing, and has its
// own file because every commit reads the approvals.

const FORMAT_VERSION = 1;

const pathOf = ({ env, commonDir }: Repository): string => join(stateFolder(env), `approved-${digest(commonDir)}.ini`);

/** Undefined for a file of a newer hookline, which is left alone. A damaged file counts as empty. */
function open(path: string): Store | undefined {
  try {
    const bytes = readIfPresent(path);
    return bytes ? parseStore(path, bytes, FORMAT_VERSION) : new Map();
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return error.code === 'newer-format' ? undefined : new Map();
  }
}

/** Returns a look-up of the lines last approved under a name. */
export function readApprovedText(repository: Repository): (name: string) => KeyValue[] | undefined {
  const store = open(pathOf(repository));
  return (name) => {
    const lines = store?.get(digest(name));
    return lines && [...lines.values()].map(splitPair);
  };
}

/** Records these definitions. The caller holds the lock of the approvals. */
export function saveApprovedText(
  repository: Repository,
  approved: readonly { name: string; entries: readonly KeyValue[] }[],
): void {
  const store = open(pathOf(repository));
  if (!store) return;
  for (const { name, entries } of approved) {
    const pairs = entries.map(({ key, value }) => (value === null ? key : `${key}\n${value}`));
    store.set(digest(name), new Map(pairs.map((pair, index) => [`line${index + 1}`, pair])));
  }
  writeAtomically(pathOf(repository), formatStore(store, FORMAT_VERSION), { mode: 0o600 });
}

/** Removes the record of a repository. */
export const removeApprovedText = (repository: Repository): void => rmSync(pathOf(repository), { force: true });
