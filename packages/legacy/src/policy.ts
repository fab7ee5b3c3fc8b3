import { buildModel, type ConfigEntry, type Diagnostic, type Hook, plainHook, type Settings } from '@hookline/model';
import { skip } from '@hookline/model/internal';
import type { Script } from './scripts.ts';

/** What `git hook list` calls the hooks-directory script. */
const SCRIPT_NAME = 'hook from hookdir';

/** What `hook.runHookDir`, `hook.warnHookDir` and `hook.disableAll` together say about hooks-directory scripts. */
export function runHookDirPolicy(entries: readonly ConfigEntry[]): Settings['runHookDir'] {
  const { disableAll, runHookDir } = buildModel({ entries }).settings;
  return disableAll ? 'no' : runHookDir;
}

function underPolicy(hook: Hook, settings: Settings): Hook {
  if (settings.disableAll) return skip(hook, 'all-disabled');
  return settings.runHookDir === 'no' ? skip(hook, 'run-hook-dir') : hook;
}

/** A hooks-directory script as the last hook of a plan. */
export function scriptHook({ path }: Script, settings: Settings): Hook {
  return underPolicy(
    plainHook({ kind: 'script', name: SCRIPT_NAME, command: path, scope: 'hookdir', origin: path }),
    settings,
  );
}

/** The stand-in for the script of Git LFS as the last hook of a plan. */
export function standInHook(command: string, settings: Settings): Hook {
  return underPolicy(
    plainHook({ kind: 'stand-in', name: SCRIPT_NAME, command, scope: 'hookdir', origin: 'Git LFS' }),
    settings,
  );
}

/** What `hook.runHookDir = warn` says before a script runs. */
export const scriptWarning = (event: string): Diagnostic => ({
  message: `running the ${event} script of the hooks directory (hook.runHookDir is warn)`,
  hint: 'move it into config with `hookline migrate`, or set hook.runHookDir to yes or no',
});
