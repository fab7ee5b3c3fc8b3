import { realpathSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { isFile } from '../setup/inherited-scripts.ts';
import { replacePaths } from '../text/script-words.ts';
import type { Draft } from './draft.ts';
import type { NewHook } from './new-hook.ts';

/** Rewrites script paths typed in `typedIn` to count from the hook's folder. A global hook gets absolute paths. */
export function withPathsFromStart({ setup, config }: Draft, hook: NewHook, typedIn: string): string {
  const [here, top] = [realpathSync(typedIn), setup.context.cwd];
  if ((setup.repository && here === top) || hook.extras?.workspace?.toString()) return hook.command;
  const dir = hook.extras?.dir?.toString() ?? '';
  const start = resolve(top, dir);
  const isForAll = config.scope === 'global' || config.scope === 'system';
  return replacePaths(hook.command, ({ path }) => {
    const file = resolve(here, path);
    if (!isFile(file) || dir.startsWith('~') || (dir !== '' && isFile(resolve(start, path)))) return undefined;
    return isForAll ? file : relative(start, file).replace(/^(?!\.\.\/)/, './');
  });
}
