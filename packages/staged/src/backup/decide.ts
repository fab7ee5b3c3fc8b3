import { type Content, same } from '../content.ts';
import type { SavedFile } from './manifest.ts';
import type { Merge } from './merge.ts';
import type { WarningKind } from './warnings.ts';

/** What last happened to a stand-in: the staged version that takes the place of the user's file. */
export type StandInFate =
  /** It holds what is staged, with any fixes. */
  | { readonly kind: 'fixed' }
  /** It was changed and not staged, as by a hook without `fix`. */
  | { readonly kind: 'changed' }
  /** A hook changed it and did not succeed. `lastGood` is what it held before that hook. */
  | { readonly kind: 'failed'; readonly lastGood: Content | undefined }
  /** As `failed`, but that hook passes on what it has left. Only for a file of which nothing is hidden. */
  | { readonly kind: 'mended'; readonly lastGood: Content | undefined }
  /** A fixer changed it, but the fix is left to the next commit. `lastGood` is what it held before that fixer. */
  | { readonly kind: 'deferred'; readonly lastGood: Content | undefined }
  /** An editor wrote the user's version over it. */
  | { readonly kind: 'saved' }
  /** The run died, and anything may have happened since. */
  | { readonly kind: 'killed' };

/** The versions of one file. */
export interface FileVersions {
  readonly state: SavedFile['state'];
  readonly unstaged: Content | undefined;
  /** The stand-in as it was made. */
  readonly staged: Content | undefined;
  readonly current: Content | undefined;
  /** Git deletes the index if the commit fails, as under `commit -a`. */
  readonly isIndexTemporary: boolean;
  /** The run was killed, and nobody has changed the file since. */
  readonly isUntouched: boolean;
}

/** What to do about one file. */
export interface RestoreStep {
  /** What goes into the work tree; without it the file stays as it is. */
  readonly write?: 'unstaged' | Content;
  /** The version that would be lost, and so goes to the kept folder first. */
  readonly keep?: 'unstaged' | 'current';
  readonly warning?: WarningKind;
}

/** A program that is killed between opening a file and writing it leaves it empty. */
const isEmpty = (content: Content | undefined): boolean => !content || content.bytes.length === 0;

/** The user's version with the fix merged in, or unchanged on a conflict. */
async function withFix(
  { unstaged, staged }: FileVersions,
  fixed: Content | undefined,
  merge: Merge,
): Promise<RestoreStep> {
  if (!unstaged || same(fixed, staged)) return { write: 'unstaged' };
  const merged = await merge(staged, unstaged, fixed);
  if (!merged) return { write: 'unstaged', warning: 'fix-left-out' };
  return { write: same(merged, unstaged) ? 'unstaged' : merged };
}

async function afterChange(versions: FileVersions, merge: Merge): Promise<RestoreStep> {
  const decision = await withFix(versions, versions.current, merge);
  const isLost = versions.current && (decision.warning || !versions.unstaged);
  return isLost ? { write: 'unstaged', keep: 'current', warning: 'change-left-out' } : decision;
}

// The change may be an editor's and not the hook's, so it is kept.
async function afterFailure(versions: FileVersions, lastGood: Content | undefined, merge: Merge): Promise<RestoreStep> {
  const decision = await withFix(versions, lastGood, merge);
  return isEmpty(versions.current) ? decision : { ...decision, keep: 'current', warning: 'undone' };
}

const lastLineOf = (content: Content | undefined): string | undefined =>
  content?.bytes
    .toString('latin1')
    .split(/(?<=\n)/)
    .at(-1);

async function afterKill(versions: FileVersions, merge: Merge): Promise<RestoreStep> {
  const { unstaged, staged, current, isIndexTemporary, isUntouched } = versions;
  if (isEmpty(current)) return { write: 'unstaged' };
  const merged = unstaged && (await merge(staged, unstaged, current));
  // A hook that was killed while it wrote has cut off the end of the file, and that would merge cleanly.
  const isWhole = lastLineOf(current) === lastLineOf(staged);
  if (isUntouched && (!merged || !isWhole || isIndexTemporary))
    return { write: 'unstaged', keep: 'current', warning: 'killed' };
  if (!unstaged) return { warning: 'not-deleted' };
  if (!merged) return { keep: 'unstaged', warning: 'not-restored' };
  const write = same(merged, current) ? {} : { write: merged };
  return isIndexTemporary ? { ...write, keep: 'unstaged', warning: 'changed-since' } : write;
}

/** Decides how a file gets back to the work tree, so that no version that a person may have written is lost. */
export async function decide(fate: StandInFate, versions: FileVersions, merge: Merge): Promise<RestoreStep> {
  const { state, unstaged, staged, current } = versions;
  if (same(current, unstaged)) return {};
  if (fate.kind === 'failed') return afterFailure(versions, fate.lastGood, merge);
  // Git may have noticed the file since, and would then take its absence for a deletion.
  if (state === 'sparse' && fate.kind === 'killed') return {};
  if (same(current, staged)) return { write: 'unstaged' };
  switch (fate.kind) {
    case 'fixed':
      return withFix(versions, current, merge);
    case 'mended':
      return isEmpty(current) ? withFix(versions, fate.lastGood, merge) : { keep: 'unstaged', warning: 'mended' };
    case 'deferred':
      return withFix(versions, fate.lastGood, merge);
    case 'changed':
      return afterChange(versions, merge);
    case 'saved':
      return { keep: 'unstaged', warning: 'saved-over' };
    case 'killed':
      return afterKill(versions, merge);
  }
}
