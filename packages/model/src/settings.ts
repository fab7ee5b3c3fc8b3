import { badValue, type ConfigWarning } from './diagnostic.ts';
import { type ConfigEntry, isRepositoryEntry } from './entry.ts';
import { type KeyFacts, SETTINGS } from './keys.ts';

/** What happens to the hooks-directory script. */
export type ScriptPolicy = 'yes' | 'warn' | 'interactive' | 'no';

/** The `hook.<setting>` keys, with their defaults filled in. */
export interface Settings {
  readonly runHookDir: ScriptPolicy;
  readonly configOrder: boolean;
  readonly disableAll: boolean;
  readonly localHooks: 'yes' | 'trusted' | 'no';
}

/** The value of an entry; throws if it is not of the key's type. */
export function typedValue<T>({ type }: Pick<KeyFacts<T>, 'type'>, entry: ConfigEntry): T {
  const value = type.parse(entry.value);
  if (value === undefined) throw badValue(entry, type.accepts, type.explain?.(entry.value ?? ''));
  return value;
}

/** The last value of a key. */
export function lastValue<T>(
  entries: readonly ConfigEntry[],
  key: string,
  facts: Pick<KeyFacts<T>, 'type'>,
): T | undefined {
  const entry = entries.findLast((candidate) => candidate.key === key);
  return entry && typedValue(facts, entry);
}

/** The last value of `hook.inherit`. A bad value counts as false here; `buildModel` reports it. */
export function readInherit(entries: readonly ConfigEntry[]): boolean | 'all' {
  const entry = entries.findLast(({ key }) => key === 'hook.inherit');
  return (entry && SETTINGS.inherit.type.parse(entry.value)) ?? false;
}

export function readLocalHooks(entries: readonly ConfigEntry[]): Settings['localHooks'] {
  const users = entries.filter((entry) => !isRepositoryEntry(entry));
  return lastValue(users, 'hook.localhooks', SETTINGS.localHooks) ?? 'yes';
}

function readScriptPolicy(entries: readonly ConfigEntry[], warnings: ConfigWarning[]): ScriptPolicy {
  const { type } = SETTINGS.runHookDir;
  const entry = entries.findLast(({ key }) => key === 'hook.runhookdir');
  const policy = entry && type.parse(entry.value);
  if (entry && policy === undefined) {
    const { message, hint } = badValue({ ...entry, key: 'hook.runHookDir' }, type.accepts);
    warnings.push({ message: `${message}; hooks-directory scripts still run`, hint });
  }
  if (policy === 'prompt') return 'interactive';
  if (policy !== undefined && policy !== 'yes') return policy;
  return lastValue(entries, 'hook.warnhookdir', SETTINGS.warnHookDir) ? 'warn' : 'yes';
}

export function readSettings(entries: readonly ConfigEntry[], warnings: ConfigWarning[]): Settings {
  return {
    runHookDir: readScriptPolicy(entries, warnings),
    configOrder: lastValue(entries, 'hook.order', SETTINGS.order) === 'config',
    disableAll: lastValue(entries, 'hook.disableall', SETTINGS.disableAll) ?? false,
    localHooks: readLocalHooks(entries),
  };
}
