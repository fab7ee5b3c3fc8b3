import { type HookResult, skippedResult } from '@hookline/executor';
import { scriptWarning } from '@hookline/legacy/internal';
import type { Diagnostic, Hook } from '@hookline/model';
import { modelOf, type Setup } from '../setup/setup.ts';

/** What `hook.runHookDir` needs in order to warn or to ask. */
interface ScriptContext {
  readonly setup: Setup;
  readonly event: string;
  readonly warn: (warning: Diagnostic) => void;
  readonly confirm: ((question: string) => Promise<boolean | undefined>) | undefined;
}

/** Starts the hooks-directory script, if `hook.runHookDir` and the user allow it. */
export async function runScript(
  { setup, event, warn, confirm }: ScriptContext,
  hook: Hook,
  start: () => Promise<HookResult>,
): Promise<HookResult> {
  const policy = modelOf(setup).settings.runHookDir;
  if (policy === 'warn') warn(scriptWarning(event));
  if (policy === 'interactive') {
    const answer = await confirm?.(`Run the ${event} script ${hook.command}?`);
    if (answer === undefined) {
      const message = `skipping ${hook.command}: hook.runHookDir is interactive, and there is no terminal to ask on`;
      warn({ message, hint: 'set hook.runHookDir to yes or no' });
    }
    if (!answer) return skippedResult(hook, 'declined');
  }
  return start();
}
