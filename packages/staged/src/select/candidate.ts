import { GITLINK, parseDiff } from '../listing.ts';

/** A file that an event is about. Without `mode` and `id`, it counts as it is on disk. */
export interface Candidate {
  readonly path: string;
  readonly mode?: string;
  readonly id?: string;
  readonly isDeleted?: boolean;
}

/** The files in the records of a raw diff. */
export function candidatesIn(diff: readonly string[]): Candidate[] {
  return parseDiff(diff)
    .filter(({ mode, status }) => status !== 'U' && mode !== GITLINK)
    .map(({ status, ...file }) => ({ ...file, isDeleted: status === 'D' }));
}
