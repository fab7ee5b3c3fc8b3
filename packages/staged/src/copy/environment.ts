import type { GitContext, Repository } from '@hookline/git';
import { elsewhere } from '@hookline/git/internal';
import { relocate, type Tops } from './place.ts';
import { bytes, raw } from './raw-path.ts';

/** Through these, an activated virtual environment or `npm run` would lead a tool back to the work tree. */
const SEARCH_PATHS = ['PATH', 'NODE_PATH', 'PYTHONPATH', 'VIRTUAL_ENV'];

/** The environment of a hook in the copy. */
export function environmentIn(folder: string, repository: Repository, tops: Tops): GitContext['env'] {
  const env = { ...elsewhere(repository, folder).env };
  if (env.PWD !== undefined) env.PWD = folder;
  for (const name of repository.workTree === undefined ? [] : SEARCH_PATHS) {
    const value = env[name];
    if (value) env[name] = bytes(relocate(raw(value), tops)).toString();
  }
  return env;
}
