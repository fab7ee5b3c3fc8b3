import type { GitContext, Repository } from '@hookline/git';
import type { Items, Roots } from './place.ts';
import type { RawPath } from './raw-path.ts';

/** What filling a copy works with. */
export interface CopyContext {
  readonly user: Repository;
  /** Git in the copy, with a Git directory and an index that hooks do not use. */
  readonly own: GitContext;
  readonly roots: Roots;
  /** The index that is kept from run to run. */
  readonly keptIndex: string;
  /** The index that holds the source, once it is filled. */
  readonly index: string;
  readonly isSparse: boolean;
}

/** What a source puts in a copy, and how it brings the index there. */
export interface SourceFiles {
  /** The files that Git checks out. */
  readonly tracked: ReadonlySet<RawPath>;
  /** The files that are taken from the disk. */
  readonly items: Items;
  readonly submodules: readonly RawPath[];
  /** Changes whenever one of the source's `.gitattributes` does. */
  readonly attributes: string;
  /** Called when the items are in place and leftovers are gone. */
  finish(): Promise<void>;
}

/** With these, an object that a partial clone lacks is an error and not a download. */
export const NO_FETCH: GitContext['env'] = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none' };

/** Whether a path is that of a `.gitattributes`. */
export const isAttributes = (path: RawPath): boolean => path === '.gitattributes' || path.endsWith('/.gitattributes');
