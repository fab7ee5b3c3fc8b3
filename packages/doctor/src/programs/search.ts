import { delimiter, isAbsolute, resolve } from 'node:path';
import { toolFolders } from '@hookline/core/internal';
import { EVENTS } from '@hookline/model';
import type { HookState, SetupFacts } from '../inspect.ts';
import type { SearchPath } from './lookup.ts';

/** The folder, PATH and HOME that a hook will start with, in its usual folder or in one of its `workspace` folders. */
export function searchPathOf(
  { setup: { context, repository }, execPath }: SetupFacts,
  { event, hook }: HookState,
  workspace?: string,
): SearchPath & { readonly home: string | undefined } {
  const start = EVENTS.get(event)?.receiving ? repository?.gitDir : (repository?.workTree ?? repository?.gitDir);
  const dir = workspace ?? hook.dir ?? '.';
  const cwd = start !== undefined || isAbsolute(dir) ? resolve(start ?? '/', dir) : undefined;
  const variable = (name: string, inherited: string | undefined): string | undefined => {
    const setting = hook.env.findLast((one) => one === name || one.startsWith(`${name}=`));
    return setting === undefined ? inherited : setting.slice(name.length + 1) || undefined;
  };
  const path = variable('PATH', [execPath, context.env.PATH].join(delimiter));
  const bins = cwd === undefined ? [] : toolFolders(hook, cwd, repository?.workTree);
  return { cwd, path: path && [...bins, path].join(delimiter), home: variable('HOME', context.env.HOME) };
}
