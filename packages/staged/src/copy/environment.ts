import type { GitContext, Repository } from '@hookline/git';
import { contextForFolder } from '@hookline/git/internal';
import { type Roots, relocate } from './place.ts';
import { editableFolders } from './python.ts';
import { bytes, lstat, type RawPath, raw } from './raw-path.ts';

/** Through these, an activated virtual environment or `npm run` would lead a tool back to the work tree. */
const SEARCH_PATHS = ['PATH', 'NODE_PATH', 'PYTHONPATH', 'VIRTUAL_ENV'];

const text = (path: RawPath): string => bytes(path).toString();

function searchPaths(env: GitContext['env'], roots: Roots): GitContext['env'] {
  const paths = Object.fromEntries(
    SEARCH_PATHS.flatMap((name) => (env[name] ? [[name, text(relocate(raw(env[name]), roots))]] : [])),
  );
  const active = env.VIRTUAL_ENV || env.CONDA_PREFIX;
  const editable = active ? editableFolders(raw(active), roots).map(text) : [];
  if (editable.length > 0) paths.PYTHONPATH = [...(paths.PYTHONPATH ? [paths.PYTHONPATH] : []), ...editable].join(':');
  return paths;
}

/** `pnpm run` and `uv run` may install first, which would write through the links. */
function withoutInstalls({ copy }: Roots, ignored: readonly RawPath[]): GitContext['env'] {
  const folders = ignored.map((path) => `${copy}/${path}`).filter((path) => lstat(path)?.isDirectory());
  const has = (name: string): boolean => folders.some((folder) => lstat(`${folder}/${name}`));
  return {
    ...(has('.modules.yaml') && { pnpm_config_verify_deps_before_run: 'false' }),
    ...(has('pyvenv.cfg') && { UV_NO_SYNC: '1' }),
  };
}

/** The environment of a hook in the copy, which has these ignored paths. */
export function environmentIn(repository: Repository, roots: Roots, ignored: readonly RawPath[]): GitContext['env'] {
  const folder = text(roots.copy);
  const { env } = contextForFolder(repository, folder);
  return {
    ...env,
    ...(env.PWD !== undefined && { PWD: folder }),
    ...(repository.workTree !== undefined && searchPaths(env, roots)),
    ...withoutInstalls(roots, ignored),
  };
}
