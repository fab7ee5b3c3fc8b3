import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Hook } from '@hookline/model';
import { replacePaths } from '../text/script-words.ts';
import type { Setup } from './setup.ts';

/** Whether a path leads to a regular file. It never throws. */
export const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

/** Points an inherited hook at the nearest superproject's script where the submodule has none. It still runs in the submodule. */
export function withInheritedScripts({ context, inheritsFrom, scriptLookups }: Setup, hook: Hook): Hook {
  // With `workspace`, a path counts from folders that are not known yet.
  if (hook.scope !== 'inherited' || hook.skipped || hook.workspace !== undefined) return hook;
  const exists = (path: string): boolean => {
    const found = scriptLookups.get(path) ?? isFile(path);
    scriptLookups.set(path, found);
    return found;
  };
  const command = replacePaths(hook.command, ({ path, isScript }) => {
    const below = (top: string): string => resolve(top, hook.dir ?? '', path);
    if (!isScript || exists(below(context.cwd))) return undefined;
    return inheritsFrom.map(({ cwd }) => below(cwd)).findLast(exists);
  });
  return { ...hook, command };
}
