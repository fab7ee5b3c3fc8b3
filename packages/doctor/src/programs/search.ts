import { delimiter, dirname, isAbsolute, join, resolve } from 'node:path';
import { EVENTS } from '@hookline/model';
import { usesProjectTools } from '@hookline/model/internal';
import type { HookState, SetupFacts } from '../inspect.ts';
import type { SearchPath } from './lookup.ts';

const upTo = (top: string, folder: string): string[] =>
  folder.startsWith(`${top}/`) ? [folder, ...upTo(top, dirname(folder))] : [top];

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
  const top = repository?.workTree;
  const packages = usesProjectTools(hook) ? [cwd, ...(top && workspace ? upTo(top, workspace) : [top])] : [];
  const bins = packages.flatMap((folder) => (folder ? join(folder, 'node_modules/.bin') : []));
  return { cwd, path: path && [...bins, path].join(delimiter), home: variable('HOME', context.env.HOME) };
}
