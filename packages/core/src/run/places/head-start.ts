// Which hooks of a commit start beside the fixers before them, and which of the fixers' writes spoil such a run.
import type { Repository } from '@hookline/git';
import type { Hook } from '@hookline/model';
import { applyFilters, touchInOrder, watchWrites } from '@hookline/staged/internal';
import { filterOf } from '../files/event.ts';

/** What has been written since a hook got its head start. */
export interface FixerWrites {
  /** Whether the hook would now see other files in its place. */
  readonly hasWritten: (place: 'work-tree' | 'copy') => Promise<boolean>;
  /** Makes the written files newer than all that the hook has built in the work tree. */
  readonly touch: () => Promise<void>;
}

/** With `cache`, a hook says that only its verdict matters, so a run that is thrown away does no harm. */
export const hasHeadStart = ({ view, cache }: Hook): boolean => view === 'tracked' && cache === true;

/** Begins to watch the project for one hook. */
export async function watchFixers(repository: Repository, hook: Hook): Promise<FixerWrites> {
  const hasFiles = hook.files.length > 0;
  const listWrites = await watchWrites(repository, hasFiles);

  /** Outside the index, only the hook's `files` tell its sources from its own output. */
  async function sourcesAmong(paths: readonly string[]): Promise<string[]> {
    if (!hasFiles) return [];
    const filter = { ...filterOf(repository, hook), types: [], forFix: false };
    const candidates = paths.map((path) => ({ path }));
    return (await applyFilters(repository, candidates, [filter]).catch(() => [[...paths]])).flat();
  }

  return {
    async hasWritten(place) {
      const { staged, tracked, untracked, ignored } = await listWrites();
      const seen = place === 'copy' ? staged : [...staged, ...tracked, ...untracked];
      return seen.length > 0 || (await sourcesAmong(ignored)).length > 0;
    },
    async touch() {
      const { staged, tracked, untracked, ignored } = await listWrites();
      const isStaged = new Set(staged);
      // The earlier a group, the likelier that it also holds the hook's own output, which has to stay the older.
      const others = await sourcesAmong([...untracked, ...ignored]);
      await touchInOrder(repository, [others, tracked.filter((path) => !isStaged.has(path)), staged]);
    },
  };
}
