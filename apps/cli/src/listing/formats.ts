import { type Hook, visible } from '@hookline/core';
import { type HookSet, isConfigured, SKIP_REASONS, viewOf } from '@hookline/model';

/** A line of `git hook list`. Git gives the script no scope. */
export function gitLine(hook: Hook, showScope: boolean): string {
  const scope = showScope && isConfigured(hook) ? [hook.scope] : [];
  return [...scope, ...(hook.skipped ? [hook.skipped] : []), hook.name].join('\t');
}

/** Which set and commit a hook comes from. */
export const fromSet = ({ name, commit }: HookSet): string => `from set '${name}' at ${commit.slice(0, 10)}`;

/** A line for people: the scope and the command, and why it will not run. */
export function longLine({ scope, command, name, skipped, set }: Hook): string {
  return visible(
    `${scope}: ${command || name}${set ? ` (${fromSet(set)})` : ''}${skipped ? ` (will not run: ${SKIP_REASONS[skipped]})` : ''}`,
  );
}

/** A hook in `--json`. The fields are listed because the format is stable and the model is not. */
export function hookJson(hook: Hook): Record<string, unknown> {
  const { name, command, kind, scope, origin, skipped } = hook;
  const { order, before, after, parallel, error, timeout, dir, env, interactive } = hook;
  const { branch, skipDuring, files, passFiles, fix, types, workspace, split, cache, passArgs } = hook;
  const set = hook.set && { name: hook.set.name, url: hook.set.url, ref: hook.set.ref, commit: hook.set.commit };
  return {
    ...{ name, command, kind, scope, origin, skipped: skipped ?? null, reason: skipped ? SKIP_REASONS[skipped] : null },
    ...{ order, before, after, parallel, error, timeout: timeout ?? null, dir: dir ?? null, env, interactive },
    ...{ branch, skipDuring, files, passFiles, fix, view: viewOf(hook) },
    ...{ types, workspace: workspace ?? null, split, cache, passArgs, hint: hook.hint ?? null, set: set ?? null },
    builtin: hook.builtin ?? null,
    alwaysRun: hook.alwaysRun ?? false,
  };
}
