import type { GitContext, Repository } from '@hookline/git';
import type { RawPath } from './raw-path.ts';
import type { Sync } from './sync-file.ts';

/** What a copy holds: a tree or commit, or the work tree as it is on disk, untracked files included. */
export type CopySource = { tree: string } | 'disk';

/** What filling one checkout works with: that of the project, or that of a submodule. */
export interface CopyContext {
  readonly user: Repository;
  /** Git in the copy, with a Git directory and an index that hooks do not use. */
  readonly own: GitContext;
  readonly sync: Sync;
  /** The index that is kept from run to run. */
  readonly keptIndex: string;
  /** The index that holds the source, once it is filled. */
  readonly index: string;
  readonly isSparse: boolean;
}

/** The files of a source, and how to put them in the copy. */
export interface SourceFiles {
  readonly files: ReadonlySet<RawPath>;
  /** Each submodule, with the commit that a tree records for it. */
  readonly submodules: ReadonlyMap<RawPath, string | undefined>;
  /** How many entries the copy's index has. */
  readonly entryCount: number;
  /** Changes whenever one of the source's `.gitattributes` does. */
  readonly attributes: string;
  /** Writes the files that differ, and the index. */
  write(): Promise<void>;
}

/** With these, an object that a partial clone lacks is an error and not a download. */
export const NO_FETCH: GitContext['env'] = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none' };

/** The repository with {@link NO_FETCH} in its environment. */
export const withoutFetch = (user: Repository): Repository => ({ ...user, env: { ...user.env, ...NO_FETCH } });

/** With these options, Git LFS takes the objects that are here, and leaves the pointer of any other. */
export const LFS_OFFLINE: readonly string[] = ['-c', 'lfs.url=file:///dev/null', '-c', 'lfs.skipdownloaderrors=true'];

/** Whether a path is that of a `.gitattributes`. */
export const isAttributes = (path: RawPath): boolean => path === '.gitattributes' || path.endsWith('/.gitattributes');
