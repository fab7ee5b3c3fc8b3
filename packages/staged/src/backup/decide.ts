import { type Content, same } from '../content.ts';
import type { SavedFile } from './manifest.ts';
import type { Merge } from './merge.ts';

/** What last happened to a stand-in. */
export type Ending =
  /** It holds what is staged, with any fixes. */
  | { readonly kind: 'fixed' }
  /** Something changed it whose changes are not staged, such as a hook without `fix`. */
  | { readonly kind: 'changed' }
  /** A hook changed it and did not succeed. `lastGood` is what it held before that hook. */
  | { readonly kind: 'failed'; readonly lastGood: Content | undefined }
  /** An editor wrote the user's version over it. */
  | { readonly kind: 'saved' }
  /** The run died, and anything may have happened since. */
  | { readonly kind: 'killed' };

/** The versions of one file. */
export interface Versions {
  readonly state: SavedFile['state'];
  readonly unstaged: Content | undefined;
  /** The stand-in as it was made. */
  readonly staged: Content | undefined;
  readonly current: Content | undefined;
  /** Whether the staged version is in no index that outlives the commit. */
  readonly stagedIsTransient: boolean;
}

/** What the user has to be told about a file. */
export type Remark =
  | 'fix-left-out'
  | 'change-left-out'
  | 'undone'
  | 'saved-over'
  | 'not-restored'
  | 'not-deleted'
  | 'changed-since'
  | 'copy-missing';

/** What to do about one file. */
export interface Decision {
  /** What goes into the work tree; without it the file stays as it is. */
  readonly write?: 'unstaged' | Content;
  /** The version that would be lost, and so goes to the kept folder first. */
  readonly keep?: 'unstaged' | 'current';
  readonly remark?: Remark;
}

/** What a program leaves when it is ended between opening a file and writing it. */
const holdsNothing = (content: Content | undefined): boolean => !content || content.bytes.length === 0;

/** The user's version with a fix merged in, or else without any of it. */
async function withFix({ unstaged, staged }: Versions, fixed: Content | undefined, merge: Merge): Promise<Decision> {
  if (!unstaged || same(fixed, staged)) return { write: 'unstaged' };
  const merged = await merge(staged, unstaged, fixed);
  if (!merged) return { write: 'unstaged', remark: 'fix-left-out' };
  return { write: same(merged, unstaged) ? 'unstaged' : merged };
}

async function afterChange(versions: Versions, merge: Merge): Promise<Decision> {
  const decision = await withFix(versions, versions.current, merge);
  const isLost = versions.current && (decision.remark || !versions.unstaged);
  return isLost ? { write: 'unstaged', keep: 'current', remark: 'change-left-out' } : decision;
}

// The change may be the hook's or an editor's. There is no telling, so it is kept.
async function afterFailure(versions: Versions, lastGood: Content | undefined, merge: Merge): Promise<Decision> {
  const decision = await withFix(versions, lastGood, merge);
  return holdsNothing(versions.current) ? decision : { ...decision, keep: 'current', remark: 'undone' };
}

async function afterKill({ unstaged, staged, current, stagedIsTransient }: Versions, merge: Merge): Promise<Decision> {
  if (holdsNothing(current)) return { write: 'unstaged' };
  if (!unstaged) return { remark: 'not-deleted' };
  const merged = await merge(staged, unstaged, current);
  if (!merged) return { keep: 'unstaged', remark: 'not-restored' };
  const write = same(merged, current) ? {} : { write: merged };
  return stagedIsTransient ? { ...write, keep: 'unstaged', remark: 'changed-since' } : write;
}

/** Decides how a file gets back to the work tree, so that no version that a person may have written is lost. */
export async function decide(ending: Ending, versions: Versions, merge: Merge): Promise<Decision> {
  const { state, unstaged, staged, current } = versions;
  if (same(current, unstaged)) return {};
  if (ending.kind === 'failed') return afterFailure(versions, ending.lastGood, merge);
  // Git may have noticed the file since, and would then take its absence for a deletion.
  if (state === 'sparse' && ending.kind === 'killed') return {};
  if (same(current, staged)) return { write: 'unstaged' };
  switch (ending.kind) {
    case 'fixed':
      return withFix(versions, current, merge);
    case 'changed':
      return afterChange(versions, merge);
    case 'saved':
      return { keep: 'unstaged', remark: 'saved-over' };
    case 'killed':
      return afterKill(versions, merge);
  }
}
