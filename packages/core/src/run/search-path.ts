import { existsSync, statSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import type { Call } from '@hookline/executor';
import type { Hook } from '@hookline/model';
import { usesProjectTools } from '@hookline/model/internal';

const PROJECT_MARKS = ['.git', 'package.json', 'node_modules'];
const WORLD_WRITABLE = 0o002;
const STICKY = 0o1000;

/**
 * The projects that a work tree lies in, such as the main work tree of a nested worktree. `npm run` finds their tools.
 * The search ends at a folder such as /tmp, where another user could plant a program.
 */
function projectsAbove(top: string): string[] {
  const parent = dirname(top);
  const [own, above] = [top, parent].map((folder) => statSync(folder, { throwIfNoEntry: false }));
  if (parent === top || !own || above?.uid !== own.uid) return [];
  // On a Windows drive under WSL, and in some shared folders of virtual machines, every folder has the mode 777.
  const isPublic = (above.mode & WORLD_WRITABLE) !== 0 && (own.mode & WORLD_WRITABLE) === 0;
  if (isPublic || (above.mode & STICKY) !== 0) return [];
  const isProject = PROJECT_MARKS.some((name) => existsSync(join(parent, name)));
  return [...(isProject ? [parent] : []), ...projectsAbove(parent)];
}

/** The folders that come first on the PATH of a hook that runs in `cwd`. `top` is the top of the work tree. */
export function toolFolders(hook: Hook, cwd: string, top: string | undefined): string[] {
  // A set's scripts were approved with the hook, so no package may shadow them.
  const scripts = hook.set?.folder === undefined ? [] : [hook.set.folder];
  if (top === undefined || !usesProjectTools(hook)) return scripts;
  const folders = hook.dir === undefined ? [] : [cwd];
  // Package managers hoist a workspace's tools into the folders above it.
  if (hook.workspace !== undefined) {
    for (let folder = cwd; folder.startsWith(`${top}/`); folder = dirname(folder)) folders.push(folder);
  }
  const bins = [...folders, top, ...projectsAbove(top)].map((folder) => join(folder, 'node_modules/.bin'));
  return [...scripts, ...bins];
}

/** The PATH of a hook that runs in `cwd`, before its own `env` is applied. */
export function searchPath(
  hook: Hook,
  cwd: string,
  top: string | undefined,
  { PATH }: Call['env'],
): string | undefined {
  const folders = toolFolders(hook, cwd, top);
  return folders.length > 0 ? [...folders, PATH].join(delimiter) : PATH;
}
