import type { Repository } from '@hookline/git';
import { headCommit } from '@hookline/git/internal';
import { askOnce, isIndexSmall, knownAnswer } from './answers.ts';
import { list } from './listing.ts';
import { isOlderThanIndex } from './unchanged.ts';

/** How the whole work tree, the index and `HEAD` differ. */
export interface WorkTreeStatus {
  /** Undefined on an unborn branch. */
  readonly head: string | undefined;
  /** Whether the index differs from `HEAD`. */
  readonly hasStaged: boolean;
  /** Git's status letter for each path where the disk differs from the index. `A` is an intent to add. */
  readonly unstaged: ReadonlyMap<string, string>;
  /** The files that are neither in the index nor ignored. A name with a final slash is another repository. */
  readonly untracked: readonly string[];
  /** The ignored files. A name with a final slash stands for a whole folder. */
  readonly ignored: readonly string[];
  /** The submodules whose only difference is that they have untracked files. `unstaged` leaves them out. */
  readonly submodulesWithUntracked: readonly string[];
}

const STATUS = [
  ...['--no-optional-locks', 'status', '--porcelain=v2', '-z', '--branch', '--no-ahead-behind'],
  ...['--no-renames', '--untracked-files=all', '--ignored=matching', '--ignore-submodules=none'],
];

/** How many fields come before the path, in the record of a changed and of an unmerged entry. */
const FIELDS_BEFORE_PATH: Readonly<Record<string, number>> = { '1': 8, u: 10 };

function parseStatus(records: readonly string[]): WorkTreeStatus {
  const unstaged = new Map<string, string>();
  const untracked: string[] = [];
  const ignored: string[] = [];
  const submodulesWithUntracked: string[] = [];
  let head: string | undefined;
  let hasStaged = false;
  for (const record of records) {
    const fields = record.split(' ');
    const [kind = '', letters = '', submodule] = fields;
    const path = fields.slice(FIELDS_BEFORE_PATH[kind] ?? 1).join(' ');
    if (kind === '#') head ??= /^branch\.oid ([0-9a-f]+)$/.exec(path)?.[1];
    else if (kind === '?') untracked.push(path);
    else if (kind === '!') ignored.push(path);
    else {
      hasStaged ||= letters[0] !== '.';
      if (submodule === 'S..U') submodulesWithUntracked.push(path);
      else if (letters[1] !== '.') unstaged.set(path, kind === 'u' ? 'U' : letters.slice(1));
    }
  }
  return { head, hasStaged, unstaged, untracked, ignored, submodulesWithUntracked };
}

/** One look at the whole work tree. Git is asked again only if something may have changed. */
export function readStatus(repository: Repository): Promise<WorkTreeStatus> {
  const ask = async (): Promise<WorkTreeStatus> => parseStatus(await list(repository, STATUS, []));
  return askOnce(repository, 'work-tree', 'status', async () => {
    const first = await knownAnswer<WorkTreeStatus>(repository, 'index', 'first status');
    if (!first) return askOnce(repository, 'index', 'first status', ask);
    const isUnchanged = isIndexSmall(repository) && isOlderThanIndex(repository, first.ignored);
    return isUnchanged && first.head === (await headCommit(repository)) ? first : ask();
  });
}

/** The status, if this run has read it and nothing has been written since. */
export const knownStatus = (repository: Repository): Promise<WorkTreeStatus> | undefined =>
  knownAnswer(repository, 'work-tree', 'status');
