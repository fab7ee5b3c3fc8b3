import { isDeepStrictEqual } from 'node:util';
import type { Hook } from '@hookline/model';
import { scriptsCalledBy } from '@hookline/model/internal';
import { bareName, safeName } from './names.ts';
import { commandIn } from './section.ts';
import type { FoundHook } from './setups/found-hook.ts';
import { skippedBy } from './setups/pre-commit/remainder.ts';
import { ADD_DOT_SLASH } from './setups/shell.ts';

/** The hook that an earlier migration made. It `differs` if it or its source has been edited since. */
export interface EarlierHook {
  readonly hook: Hook;
  readonly differs: boolean;
}

/** Whether a configured hook is what `found` would be converted to. */
export function isUnchanged(found: FoundHook, hook: Hook): boolean {
  const { files = [], env = [], dir, builtin } = found.extras;
  // A closing `#` and `passArgs = false` are two ways to take no arguments.
  const command = found.extras.passArgs === false ? hook.command.replace(/ #$/, '') : hook.command;
  // Release 0.1.0 did not add the `./`.
  const plain = (text: string): string => text.replace(ADD_DOT_SLASH, '');
  const isSame = builtin ? command === `builtin ${builtin}` : plain(commandIn(hook.scope, found)) === plain(command);
  return isSame && isDeepStrictEqual([files, env, dir], [hook.files, hook.env, hook.dir]);
}

const hasItsName = (found: FoundHook, { name }: Hook): boolean =>
  [bareName(name), bareName(name).replace(/-\d+$/, '')].includes(safeName(found));

const hasItsSource = ({ replaces, file }: FoundHook, hook: Hook): boolean =>
  hook.replaces.some((value) => value === file || replaces.includes(value));

/** A hook that calls a whole script is equivalent to the hooks made from that script's lines. */
const callsWholeScript = (hook: FoundHook | Hook): boolean => scriptsCalledBy(hook).length > 0;

/** Whether a configured hook has pre-commit or prek run what could now be a hook of its own. */
export function runsThroughPreCommit(found: FoundHook, hook: Hook): boolean {
  const skipped = skippedBy(hook.command);
  if (found.tool !== 'pre-commit' || !skipped || skippedBy(found.command)) return false;
  return !skipped.some((name) => found.name === name || found.name === `${name}-${found.event}`);
}

/** Pairs what was found with the configured hooks that replace the same script: by content first, and then by name. */
export function matchEarlier(
  all: readonly FoundHook[],
  configured: ReadonlyMap<string, readonly Hook[]>,
): Map<FoundHook, EarlierHook> {
  const matches = new Map<FoundHook, EarlierHook>();
  const claimed = new Set<Hook>();
  for (const found of all) {
    const hook = configured.get(found.event)?.find((one) => hasItsSource(found, one) && callsWholeScript(one));
    if (hook && !callsWholeScript(found)) matches.set(found, { hook, differs: false });
    const caller = configured
      .get(found.event)
      ?.find((one) => hasItsSource(found, one) && runsThroughPreCommit(found, one));
    if (caller) matches.set(found, { hook: caller, differs: false });
  }
  // The hook that calls the tool keeps its place, although it would now skip more.
  const callers = [...matches].filter(([found, { hook }]) => runsThroughPreCommit(found, hook));
  for (const [{ event }, match] of callers) {
    const rest = all.find((found) => found.event === event && found.tool === 'pre-commit' && skippedBy(found.command));
    if (rest) matches.set(rest, match);
  }
  for (const fits of [isUnchanged, hasItsName, callsWholeScript]) {
    for (const found of all.filter((one) => !matches.has(one))) {
      const hook = configured
        .get(found.event)
        ?.find((one) => !claimed.has(one) && hasItsSource(found, one) && fits(found, one));
      if (!hook) continue;
      claimed.add(hook);
      matches.set(found, { hook, differs: fits !== isUnchanged });
    }
  }
  return matches;
}
