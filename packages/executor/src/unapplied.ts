import { type Diagnostic, type Hook, type Plan, plainHook } from '@hookline/model';

/** The keys that need Git or the project's files. The executor leaves them to its caller's `around`. */
const KEYS = 'branch skipDuring files types workspace split fix view cache passArgs builtin'.split(' ');

function keysOf(hook: Hook): string[] {
  const { kind, name, command, scope, origin } = hook;
  const defaults = new Map(Object.entries(plainHook({ kind, name, command, scope, origin })));
  const changed = Object.entries(hook).filter(
    ([key, value]) => value !== undefined && `${value}` !== `${defaults.get(key)}`,
  );
  return changed.map(([key]) => key).filter((key) => KEYS.includes(key));
}

/** A warning for each hook that has keys which have no effect without `around`. */
export const unappliedKeys = ({ hooks }: Plan): Diagnostic[] =>
  hooks.flatMap((hook) => {
    const keys = hook.skipped ? [] : keysOf(hook);
    const hint = 'apply them in the `around` option, or use runHooks from @hookline/core';
    return keys.length > 0
      ? [{ message: `hook '${hook.name}' has keys that were not applied: ${keys.join(', ')}`, hint }]
      : [];
  });
