import type { Place } from '@hookline/core';
import { GitError } from '@hookline/git';
import type { Diagnostic } from '@hookline/model';
import { checkCommand } from './checks/commands.ts';
import { inspect } from './inspect.ts';

/**
 * Why hooks that were just added cannot start a program that is there, such as a script that is not executable. A
 * program that is missing is left to `doctor`, since it may be installed next.
 */
export async function startProblems(names: readonly string[], place: Place = {}): Promise<Diagnostic[]> {
  const facts = names.length > 0 ? await inspect(place) : undefined;
  if (!facts || facts instanceof GitError) return [];
  return names
    .flatMap((name) => facts.hookStates.find(({ hook }) => hook.name === name && !hook.skipped) ?? [])
    .flatMap((state) => checkCommand(facts, state, true))
    .map(({ message, fix }) => ({ message, hint: fix }));
}
