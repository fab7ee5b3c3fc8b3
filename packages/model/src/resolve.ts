import { type Builtin, builtinOf } from './builtins.ts';
import { missingCommand, PlanError } from './diagnostic.ts';
import { type ConfigEntry, describeEntry } from './entry.ts';
import { EVENTS } from './events.ts';
import { type Hook, plainHook } from './hook.ts';
import { KEYS, type KeyFacts, type KeyName } from './keys.ts';
import type { Property, Registry } from './registry.ts';
import { typedValue } from './settings.ts';
import { parseGitBoolean } from './values.ts';

type ListKey = 'before' | 'after' | 'env' | 'branch' | 'skipDuring' | 'files' | 'types' | 'replaces';

/** The user's keys outrank the team file's, and those a set's, with or without an event prefix. */
function rankOf({ entry }: Property): number {
  if (entry.set) return 1;
  return entry.scope === 'team' ? 2 : 3;
}

const highestRank = (properties: readonly Property[]): number =>
  properties.reduce((highest, property) => Math.max(highest, rankOf(property)), 0);

/** The properties that apply on an event: `<event>-<key>` if it is set, else `<key>`. */
function effective(properties: readonly Property[], event: string, ...keys: KeyName[]): Property[] {
  const all = properties.filter(({ key }) => keys.includes(key));
  const prefixed = all.filter((property) => property.event === event.toLowerCase());
  const plain = all.filter((property) => property.event === undefined);
  return highestRank(plain) > highestRank(prefixed) ? plain : prefixed;
}

function isEnabled(properties: readonly Property[], event: string): boolean {
  // As in Git, an `enabled` that is not a boolean is ignored.
  const last = effective(properties, event, 'enabled', 'skip').findLast(
    ({ key, entry }) => key === 'skip' || parseGitBoolean(entry.value) !== undefined,
  );
  return !last || typedValue(KEYS.enabled, last.entry) === (last.key === 'enabled');
}

/** A hookcmd with only `command` and `enabled` resolved. Throws if it is enabled and has no command. */
export function resolveBasics(registry: Registry, name: string, event: string, subscription: ConfigEntry): Hook {
  const properties = registry.properties.get(name) ?? [];
  const written = effective(properties, event, 'command').at(-1);
  const command = written ? typedValue(KEYS.command, written.entry) : registry.listed.has(name) ? name : undefined;
  const builtin = effective(properties, event, 'builtin').at(-1)?.entry;
  const enabled = isEnabled(properties, event);
  if (command === undefined && enabled && (!builtin || builtin.value === '')) throw missingCommand(name, subscription);
  const { scope, origin } = subscription;
  const set = properties[0]?.entry.set;
  const hook = { ...plainHook({ kind: 'hookcmd', name, command: command ?? '', scope, origin }), ...(set && { set }) };
  return enabled ? hook : { ...hook, skipped: 'disabled' };
}

/** Why a check cannot work on an event. */
function misfit({ name, reads }: Builtin, event: string): string | undefined {
  const facts = EVENTS.get(event);
  if (reads === 'message') return facts?.editsMessage ? undefined : `${name} needs a message, and ${event} has none`;
  if (facts?.receiving) return `${name} needs a checkout, and ${event} has none`;
  return reads || !facts || facts.files ? undefined : `${name} needs files, and ${event} has none`;
}

/** Gives a hook its `builtin`, if it has one, and what that brings. */
function resolveBuiltin(properties: readonly Property[], hook: Hook, event: string): Hook {
  const [builtins, commands] = [effective(properties, event, 'builtin'), effective(properties, event, 'command')];
  // An override cannot remove a key, so its `command` replaces the `builtin` of a set or team file, and the other way round.
  const hasCommand = Boolean(commands.at(-1)?.entry.value);
  if (hasCommand && highestRank(commands) > highestRank(builtins)) return hook;
  const entry = builtins.at(-1)?.entry;
  const builtin = entry && typedValue(KEYS.builtin, entry);
  const check = builtinOf({ builtin });
  if (!entry || !check) return hook;
  const refuse = (problem: string, hint: string): PlanError =>
    new PlanError('bad-value', `hook '${hook.name}' ${problem} (${describeEntry(entry)})`, hint);
  if (hasCommand && highestRank(commands) === highestRank(builtins)) {
    throw refuse('has both a command and a builtin', 'remove one of the two');
  }
  const problem = misfit(check, event);
  if (problem) throw refuse(`cannot run: ${problem}`, `put it on ${check.event ?? 'pre-commit'}`);
  const choosesFiles = effective(properties, event, 'files', 'types').length > 0;
  const searchesMessage =
    check.name === 'forbid' && check.options.length > 0 && EVENTS.get(event)?.editsMessage && !choosesFiles;
  const passFiles = !check.reads && !searchesMessage;
  return { ...hook, builtin, command: `builtin ${builtin}`, fix: check.fix ?? false, passFiles };
}

/** Adds the extras that a hookcmd has on one event. Throws on a bad value. */
export function resolveExtras(registry: Registry, basics: Hook, event: string): Hook {
  const properties = registry.properties.get(basics.name) ?? [];
  const hook = resolveBuiltin(properties, basics, event);
  const one = <T>(key: KeyName, facts: KeyFacts<T>): T | undefined => {
    const last = effective(properties, event, key).at(-1);
    return last && typedValue(facts, last.entry);
  };
  const many = (key: ListKey): string[] => {
    const entries = effective(properties, event, key).map(({ entry }) => entry);
    const sinceReset = entries.slice(entries.findLastIndex(({ value }) => value === '') + 1);
    return sinceReset.map((entry) => typedValue<string>(KEYS[key], entry));
  };
  const fix = one('fix', KEYS.fix) ?? hook.fix;
  const view = one('view', KEYS.view);
  const viewEntry = effective(properties, event, 'view').at(-1)?.entry;
  if (fix && view === 'worktree' && viewEntry) {
    throw new PlanError(
      'bad-value',
      `hook '${hook.name}' has fix and view = worktree, which would stage unstaged edits (${describeEntry(viewEntry)})`,
      'remove one of the two, or set view = files',
    );
  }
  return {
    ...hook,
    order: one('order', KEYS.order) ?? hook.order,
    before: many('before'),
    after: many('after'),
    parallel: one('parallel', KEYS.parallel) ?? hook.parallel,
    error: one('error', KEYS.error) ?? hook.error,
    timeout: one('timeout', KEYS.timeout) || undefined,
    dir: one('dir', KEYS.dir) || undefined,
    env: many('env'),
    interactive: one('interactive', KEYS.interactive) ?? hook.interactive,
    branch: many('branch'),
    skipDuring: many('skipDuring'),
    files: many('files'),
    types: many('types'),
    passFiles: hook.builtin ? hook.passFiles : (one('passFiles', KEYS.passFiles) ?? hook.passFiles),
    fix,
    view,
    workspace: one('workspace', KEYS.workspace) || undefined,
    alwaysRun: one('alwaysRun', KEYS.alwaysRun),
    split: one('split', KEYS.split) ?? hook.split,
    cache: one('cache', KEYS.cache) ?? hook.cache,
    passArgs: one('passArgs', KEYS.passArgs) ?? hook.passArgs,
    hint: one('hint', KEYS.hint) || undefined,
    replaces: many('replaces'),
  };
}
