import { GITLINK, parseDiff } from '../listing.ts';

/** A file that an event is about. Without `mode` and `id`, its type is read from the disk. */
export interface Candidate {
  readonly path: string;
  readonly mode?: string;
  readonly id?: string;
  readonly isDeleted?: boolean;
}

/** The files in the records of a raw diff. */
export function parseCandidates(diff: readonly string[]): Candidate[] {
  return parseDiff(diff)
    .filter(({ mode, status }) => status !== 'U' && mode !== GITLINK)
    .map(({ status, ...file }) => ({ ...file, isDeleted: status === 'D' }));
}
