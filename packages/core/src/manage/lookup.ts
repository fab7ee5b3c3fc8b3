import { ownEntries } from '@hookline/config/internal';
import { buildModel, type ConfigEntry, EVENTS, type Hook, similar } from '@hookline/model';
import { parseGitBoolean, splitKey, subscribedEventOf, teamName } from '@hookline/model/internal';
import { HooklineError } from '../error.ts';
import { IGNORE_ARGUMENTS } from '../mistakes/arguments.ts';
import { keyOf, nameOf } from '../setup/entries.ts';
import { quoteForShell } from '../text/quote.ts';
import { commandLineEntry, type Draft, entriesOf, hooksOn, sourcesFrom } from './draft.ts';

export const isSwitch = (entry: ConfigEntry): boolean => keyOf(entry) === 'enabled' || keyOf(entry) === 'skip';
export const saysWhatRuns = (entry: ConfigEntry): boolean => keyOf(entry) === 'command' || keyOf(entry) === 'builtin';
/** Whether an entry makes a hook, and does not just adjust one. */
export const defines = (entry: ConfigEntry): boolean => subscribedEventOf(entry) !== undefined || saysWhatRuns(entry);

export const hookEntries = (entries: readonly ConfigEntry[], name: string): ConfigEntry[] =>
  entries.filter((entry) => nameOf(entry) === name);
/** The entries about a hook that the draft can change. */
export const ownHookEntries = (draft: Draft, name: string): ConfigEntry[] =>
  hookEntries(ownEntries(draft.config), name);

/** The names of the hooks that these entries make. */
export const definedNames = (entries: readonly ConfigEntry[]): Set<string> =>
  new Set(entries.filter(defines).flatMap((entry) => nameOf(entry) ?? []));

/** A command line for a hint. */
export const commandLine = (verb: string, scope: string, name: string): string =>
  `\`hookline ${verb} --${scope} ${name.startsWith('-') ? '-- ' : ''}${quoteForShell(name)}\``;

function suggestion(draft: Draft, typed: string): string {
  const entries = entriesOf(draft, 'all');
  const spellings = [typed, typed + IGNORE_ARGUMENTS];
  const running = entries.find((entry) => keyOf(entry) === 'command' && spellings.includes(entry.value ?? ''));
  if (running) return `the hook with that command is named '${nameOf(running)}'`;
  if (EVENTS.has(typed)) {
    return `that is an event: see \`hookline edit ${typed}\`, or switch it off with \`git config hook.${typed}.enabled false\``;
  }
  const near = similar(typed, definedNames(entries));
  const advice = `${near === undefined ? '' : `did you mean '${near}'? `}\`hookline list --all\` shows all hooks`;
  return draft.setup.sources.warnings?.[0]?.message ?? advice;
}

/** The full name of a hook. A team hook answers to its short name unless another hook has that one. */
export function resolveName(draft: Draft, typed: string): string {
  const entries = entriesOf(draft, 'all');
  const defined = definedNames(entries);
  const candidates = draft.config.scope === 'team' ? [teamName(typed), typed] : [typed, teamName(typed)];
  const name =
    candidates.find((one) => defined.has(one)) ?? candidates.find((one) => ownHookEntries(draft, one).length > 0);
  if (name !== undefined) return name;
  throw new HooklineError('unknown-hook', `no hook is named '${typed}'`, suggestion(draft, typed));
}

/** One hook on one event. */
export type Subscribed = Hook & { readonly event: string };

/** A hook on each of its events, from its `event`, `command` and `enabled` alone, so broken config cannot throw. */
export function readBasics(entries: readonly ConfigEntry[], name: string): Subscribed[] {
  const isSound = (entry: ConfigEntry): boolean => {
    if (isSwitch(entry))
      return entry.value === null ? !entry.key.startsWith('hook.') : parseGitBoolean(entry.value) !== undefined;
    const isEventLine = keyOf(entry) === 'event' && !EVENTS.has(name);
    return (
      entry.value !== null && (isEventLine || keyOf(entry) === 'command' || splitKey(entry.key).name === undefined)
    );
  };
  const own = hookEntries(entries, name).filter(isSound);
  const noCommand = own
    .filter((entry) => keyOf(entry) === 'event')
    .map((entry) => ({ ...entry, key: entry.key.replace(/event$/, 'command'), value: '' }))
    .filter(({ key }) => !own.some((entry) => entry.key === key));
  const model = buildModel(sourcesFrom([...noCommand, ...own, commandLineEntry('hook.inherit', 'true')]));
  return model.events.flatMap((event) => hooksOn(model, event).map((hook) => ({ ...hook, event })));
}

/** The start of the keys for a hook in the draft's scope, such as `hookcmd.lint`. */
export function sectionFor(draft: Draft, { name, kind }: Pick<Hook, 'name' | 'kind'>): string {
  if (draft.config.scope !== 'team') return `${kind === 'git' ? 'hook' : 'hookcmd'}.${name}`;
  const written = ownHookEntries(draft, name).at(-1);
  return written ? written.key.replace(/\.[^.]*$/, '') : `hookcmd.${name.replace(/^team\/(?!team\/)/, '')}`;
}

/** The last line that the draft's scope has in a section. */
export const lastIn = (draft: Draft, section: string): ConfigEntry | undefined =>
  ownEntries(draft.config).findLast(({ key }) => key.replace(/\.[^.]*$/, '') === section);

/** Says that the hook of this entry cannot be changed in the draft's scope, and where it can. */
export function wrongScope(draft: Draft, entry: ConfigEntry, hintFor: (scope: string) => string): HooklineError {
  const { scope, origin } = entry;
  const problem = `hook '${nameOf(entry)}' is not in the ${draft.config.scope} config`;
  if (scope === 'command') {
    const hint = 'look at `git -c` and at GIT_CONFIG_COUNT';
    return new HooklineError('wrong-scope', `${problem}, but comes from the command line or the environment`, hint);
  }
  if (scope === 'inherited') {
    const hint = `in the superproject, ${hintFor('local')}`;
    return new HooklineError('wrong-scope', `${problem}, but is inherited from ${origin}`, hint);
  }
  return new HooklineError('wrong-scope', `${problem}, but in the ${scope} config (${origin})`, hintFor(scope));
}
