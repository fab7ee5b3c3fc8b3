import { type FoundHook, inSequence } from './found-hook.ts';
import { asCommand, linesOf, nameFor, stepsOf } from './shell.ts';

/** What the hooks made from one script have in common. */
export type Origin = Omit<FoundHook, 'name' | 'command' | 'extras'>;

/** Why a script that calls Git LFS stays a script. */
export const RUNS_LFS = 'it runs Git LFS, which must not be skipped along with the hooks';

/** Whether shell text calls one of the hooks of Git LFS. */
export const callsLfs = (text: string): boolean => /\bgit[ -]lfs (pre-push|post-)/.test(linesOf(text).join('\n'));

/** One hook for each step. A failure stops those after it. */
export const hooksOfSteps = (origin: Origin, steps: readonly string[]): FoundHook[] =>
  inSequence(
    steps.map((step) => ({ ...origin, name: nameFor(step), command: asCommand(step, origin.event), extras: {} })),
  );

/** The hooks for text that a manager hands to `sh -c`. Without -e, only a single line can be taken apart. */
export function hooksOfText(origin: Origin, text: string): FoundHook[] {
  const lines = linesOf(text);
  const steps = lines.length <= 1 ? stepsOf(lines) : undefined;
  return hooksOfSteps(origin, steps ?? [text]);
}
