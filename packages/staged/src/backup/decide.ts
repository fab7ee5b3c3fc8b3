import { type Content, mergeContent, same } from '../content.ts';
import type { SavedFile } from './manifest.ts';

/** How the run ended: its fixes were staged, they were not, or it died and anything may have happened since. */
export type Ending = 'fixed' | 'failed' | 'killed';

/** The versions of one file. */
export interface Versions {
  readonly state: SavedFile['state'];
  readonly unstaged: Content | undefined;
  readonly staged: Content | undefined;
  readonly current: Content | undefined;
  /** Whether the staged version is in no index that outlives the commit. */
  readonly stagedIsTransient: boolean;
}

/** What the user has to be told about a file. */
export type Remark = 'fix-left-out' | 'undone' | 'not-restored' | 'not-deleted' | 'changed-since' | 'copy-missing';

/** What to do about one file. */
export interface Decision {
  /** What goes into the work tree; without it the file stays as it is. */
  readonly write?: 'unstaged' | Content;
  /** The version that would be lost, and so goes to the kept folder first. */
  readonly keep?: 'unstaged' | 'current';
  readonly remark?: Remark;
}

function afterFix({ unstaged, staged, current }: Versions): Decision {
  if (!unstaged) return { write: 'unstaged' };
  const merged = mergeContent(staged, unstaged, current);
  const write = !merged || same(merged.content, unstaged) ? 'unstaged' : merged.content;
  return merged?.complete ? { write } : { write, remark: 'fix-left-out' };
}

/** What a program leaves when it is ended between opening a file and writing it. */
const holdsNothing = (content: Content | undefined): boolean => !content || content.bytes.length === 0;

// The change may be the hook's or an editor's. There is no telling, so it is kept.
function afterFailure({ current }: Versions): Decision {
  return holdsNothing(current) ? { write: 'unstaged' } : { write: 'unstaged', keep: 'current', remark: 'undone' };
}

function afterKill({ unstaged, staged, current, stagedIsTransient }: Versions): Decision {
  if (holdsNothing(current)) return { write: 'unstaged' };
  if (!unstaged) return { remark: 'not-deleted' };
  const merged = mergeContent(staged, unstaged, current);
  if (!merged?.complete && !same(staged, unstaged)) return { keep: 'unstaged', remark: 'not-restored' };
  const write = !merged || same(merged.content, current) ? {} : { write: merged.content };
  return stagedIsTransient ? { ...write, keep: 'unstaged', remark: 'changed-since' } : write;
}

/** Decides how a file gets back to the work tree, so that no version that a person may have written is lost. */
export function decide(ending: Ending, versions: Versions): Decision {
  const { state, unstaged, staged, current } = versions;
  if (same(current, unstaged)) return {};
  // Git may have noticed the file since, and would then take its absence for a deletion.
  if (state === 'sparse' && ending === 'killed') return {};
  if (same(current, staged)) return { write: 'unstaged' };
  return { fixed: afterFix, failed: afterFailure, killed: afterKill }[ending](versions);
}
