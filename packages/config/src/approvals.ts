import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { GitContext, Repository } from '@hookline/git';
import { errorCode } from '@hookline/git/internal';
import { removeApprovedText, saveApprovedText } from './approved-text.ts';
import { writeAtomically } from './atomic.ts';
import { digest } from './digest.ts';
import { ConfigError } from './error.ts';
import { withLock } from './lock.ts';
import type { KeyValue } from './read.ts';
import { formatStore, parseStore, readIfPresent, type Store, stateFolder } from './store.ts';

const FORMAT_VERSION = 1;
const PATH_KEY = 'repository';

/** A hook or setting to approve. The order of its entries counts; their file does not. */
export interface Approvable {
  readonly name: string;
  readonly entries: readonly KeyValue[];
}

/** What the user has approved in one repository. */
export interface Approvals {
  readonly has: (definition: Approvable) => boolean;
  /** Whether any version of this name was ever approved. */
  readonly knows: (name: string) => boolean;
}

const fingerprint = ({ name, entries }: Approvable): string =>
  digest(JSON.stringify([name, entries.map(({ key, value }) => [key, value])]));
/** By path, so that the worktrees of a repository share its approvals and a copy of it has none. */
const sectionOf = (repository: Repository): string => digest(repository.commonDir);

/** The user's one file of approvals. */
export const approvalsPath = (env: GitContext['env']): string => join(stateFolder(env), 'approvals.ini');

const open = (path: string, bytes: Buffer | undefined): Store =>
  bytes ? parseStore(path, bytes, FORMAT_VERSION) : new Map();

/** The approvals for a repository, from the user's file or from bytes already read from it. */
export function readApprovals(
  repository: Repository,
  bytes: Buffer | undefined = readIfPresent(approvalsPath(repository.env)),
): Approvals {
  const approved = open(approvalsPath(repository.env), bytes).get(sectionOf(repository)) ?? new Map<string, string>();
  approved.delete(PATH_KEY);
  const names = new Set(approved.values());
  return { has: (definition) => approved.has(fingerprint(definition)), knows: (name) => names.has(name) };
}

async function update(repository: Repository, change: (store: Store) => void): Promise<void> {
  const path = approvalsPath(repository.env);
  try {
    mkdirSync(dirname(path), { recursive: true });
    await withLock(`${path}.lock`, () => {
      const store = open(path, readIfPresent(path));
      change(store);
      writeAtomically(path, formatStore(store, FORMAT_VERSION), { mode: 0o600, durable: true });
    });
  } catch (error) {
    if (error instanceof ConfigError) throw error;
    const hint = 'make its folder writable, or point XDG_STATE_HOME at one that is';
    throw new ConfigError('unwritable', `cannot write ${path} (${errorCode(error)})`, hint);
  }
}

/** Remembers these definitions as approved, beside their earlier versions. */
export async function addApprovals(repository: Repository, definitions: readonly Approvable[]): Promise<void> {
  if (definitions.length === 0) return;
  await update(repository, (store) => {
    const approved = store.get(sectionOf(repository)) ?? new Map([[PATH_KEY, repository.commonDir]]);
    for (const definition of definitions) approved.set(fingerprint(definition), definition.name);
    store.set(sectionOf(repository), approved);
    saveApprovedText(repository, definitions);
  });
}

/** Forgets every approval for a repository, and says whether there was one. */
export async function removeApprovals(repository: Repository): Promise<boolean> {
  const path = approvalsPath(repository.env);
  if (!open(path, readIfPresent(path)).has(sectionOf(repository))) return false;
  await update(repository, (store) => {
    store.delete(sectionOf(repository));
    removeApprovedText(repository);
  });
  return true;
}
