import { join } from 'node:path';
import type { Repository } from '@hookline/git';
import { describeFile, inGitOrder, listChosenFiles, stampOf } from '@hookline/staged/internal';
import { stateOf, withCache } from '../cache/pass.ts';
import { usesAllFiles } from '../files/selector.ts';
import type { HookPlace } from '../pipeline.ts';

function contentOf(path: string): string {
  try {
    return describeFile(path) ?? stampOf(path).text;
  } catch {
    // The file is unreadable, so only its stamp can show a change.
    return stampOf(path).text;
  }
}

/** Notes these files, and returns a function that names those that have changed since. Many tools rewrite every file. */
function watch(top: string, files: readonly string[]): () => string[] {
  const before = files.map((path) => ({ path, stamp: stampOf(join(top, path)), content: contentOf(join(top, path)) }));
  return () =>
    before
      .filter(({ path, stamp }) => stamp.fresh || stamp.text !== stampOf(join(top, path)).text)
      .filter(({ path, content }) => content !== contentOf(join(top, path)))
      .map(({ path }) => path);
}

/** Runs a hook on the work tree as it is. */
export const inWorkTree: HookPlace = (task) => withCache(task, stateOf('disk'), task.start);

/** The place of `fix`: the work tree as it is, noting which files each hook changes. `chosen` may name ignored files. */
export function fixPlace(repository: Repository, chosen: readonly string[]): HookPlace {
  async function allFiles(): Promise<string[]> {
    const { files } = await listChosenFiles(repository, { kind: 'paths', files: [], folders: ['.'] });
    return inGitOrder([...files.map(({ path }) => path), ...chosen]);
  }
  return (task) =>
    withCache(task, stateOf('disk'), async () => {
      const own = usesAllFiles(task.hook) ? undefined : task.files;
      const before = new Set(own ?? (await allFiles()));
      const changes = watch(repository.cwd, [...before]);
      const result = await task.start();
      const created = own ? [] : (await allFiles()).filter((path) => !before.has(path));
      const changed = inGitOrder([...changes(), ...created]);
      return { ...result, changed, fixed: changed };
    });
}
