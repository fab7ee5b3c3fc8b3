import { EVENTS } from '@hookline/model';
import { type FoundHook, type HookBody, inSequence } from './found-hook.ts';
import { asCommand, linesOf, nameFor, stepsOf, withoutArguments } from './shell.ts';

/** What the hooks made from one script have in common. */
export type HookOrigin = Omit<FoundHook, keyof HookBody>;

/** Why a script that calls Git LFS stays a script. */
export const RUNS_LFS = 'it runs Git LFS, which must not be skipped along with the hooks';

/** Whether shell text calls one of the hooks of Git LFS. */
export const callsLfs = (text: string): boolean => /\bgit[ -]lfs (pre-push|post-)/.test(linesOf(text).join('\n'));

/** Replaces a command's final `#` with `passArgs = false`, unless it needs stdin, which that key withholds. */
export function withPassArgs<T extends HookBody>(hook: T, event: string, hadStdin = true): T {
  const command = withoutArguments(hook.command);
  const { files, passFiles } = hook.extras;
  if (command === undefined || (hadStdin && EVENTS.get(event)?.stdin) || (files && passFiles !== false)) return hook;
  return { ...hook, command, extras: { ...hook.extras, passArgs: false } };
}

/** One hook for each step. A failure stops those after it. */
export function hooksOfSteps(origin: HookOrigin, steps: readonly string[]): FoundHook[] {
  const hooks = steps.map((step) => ({ ...origin, name: nameFor(step), command: asCommand(step, origin.event) }));
  return inSequence(hooks.map((hook) => withPassArgs({ ...hook, extras: {} }, origin.event)));
}

/** The hooks for text that a manager hands to `sh -c`. Without -e, only a single line can be taken apart. */
export function hooksOfText(origin: HookOrigin, text: string): FoundHook[] {
  const lines = linesOf(text);
  const steps = lines.length <= 1 ? stepsOf(lines) : undefined;
  return hooksOfSteps(origin, steps ?? [text]);
}
