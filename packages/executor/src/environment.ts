import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Hook } from '@hookline/model';
import type { Call } from './types.ts';

const NO_GIT_ENV = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };

/** An environment with a hook's `env` lines applied. */
export function withHookEnv(env: Call['env'], hook: Hook): Call['env'] {
  const changes = hook.env.map((setting) => /^([^=]*)(?:=(.*))?$/s.exec(setting)?.slice(1) ?? []);
  return { ...env, ...Object.fromEntries(changes) };
}

function isInOtherRepository(cwd: string, top: string): boolean {
  const own = `${realpathSync(top)}/`;
  for (let folder = realpathSync(cwd); folder !== '/' && !own.startsWith(`${folder}/`); folder = dirname(folder)) {
    if (existsSync(join(folder, '.git'))) return true;
  }
  return false;
}

/** The environment of a call, without the `GIT_*` variables that would be wrong in the call's folder. */
export function envInFolder({ cwd, env }: Call, top: string): Call['env'] {
  if (cwd === top || !existsSync(`${cwd}/.`)) return env;
  if (isInOtherRepository(cwd, top)) return { ...env, ...NO_GIT_ENV };
  // In a linked worktree, hooks get GIT_DIR without GIT_WORK_TREE, so Git would take the call's folder for the top.
  const isLinked = !env.GIT_WORK_TREE && statSync(join(top, '.git'), { throwIfNoEntry: false })?.isFile();
  return isLinked ? { ...env, GIT_DIR: undefined } : env;
}
