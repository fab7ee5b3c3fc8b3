import type { GitContext, Repository } from '@hookline/git';
import { contextForFolder } from '@hookline/git/internal';
import { relocate, type Tops } from './place.ts';
import { editableFolders } from './python.ts';
import { bytes, look, type RawPath, raw } from './raw-path.ts';

type Environment = GitContext['env'];

/** Through these, an activated virtual environment or `npm run` would lead a tool back to the work tree. */
const SEARCH_PATHS = ['PATH', 'NODE_PATH', 'PYTHONPATH', 'VIRTUAL_ENV'];

const text = (path: RawPath): string => bytes(path).toString();

function searchPaths(env: Environment, tops: Tops): Environment {
  const paths = Object.fromEntries(
    SEARCH_PATHS.flatMap((name) => (env[name] ? [[name, text(relocate(raw(env[name]), tops))]] : [])),
  );
  const active = env.VIRTUAL_ENV || env.CONDA_PREFIX;
  const editable = active ? editableFolders(raw(active), tops).map(text) : [];
  if (editable.length > 0) paths.PYTHONPATH = [...(paths.PYTHONPATH ? [paths.PYTHONPATH] : []), ...editable].join(':');
  return paths;
}

/** `pnpm run` and `uv run` may first install what they take to be missing, and would do so through the links. */
function withoutInstalls({ copy }: Tops, ignored: readonly RawPath[]): Environment {
  const folders = ignored.map((path) => `${copy}/${path}`).filter((path) => look(path)?.isDirectory());
  const has = (name: string): boolean => folders.some((folder) => look(`${folder}/${name}`));
  return {
    ...(has('.modules.yaml') && { pnpm_config_verify_deps_before_run: 'false' }),
    ...(has('pyvenv.cfg') && { UV_NO_SYNC: '1' }),
  };
}

/** The environment of a hook in the copy, which has these ignored paths. */
export function environmentIn(repository: Repository, tops: Tops, ignored: readonly RawPath[]): Environment {
  const folder = text(tops.copy);
  const { env } = contextForFolder(repository, folder);
  return {
    ...env,
    ...(env.PWD !== undefined && { PWD: folder }),
    ...(repository.workTree !== undefined && searchPaths(env, tops)),
    ...withoutInstalls(tops, ignored),
  };
}
