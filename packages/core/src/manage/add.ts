import { isDeepStrictEqual } from 'node:util';
import type { ConfigChange, Pair } from '@hookline/config';
import { ownEntries } from '@hookline/config/internal';
import { type ConfigEntry, EVENTS, type Hook } from '@hookline/model';
import { describeEntry, splitKey, teamName } from '@hookline/model/internal';
import { HooklineError } from '../error.ts';
import { cannotWantArguments, cannotWantFiles, IGNORE_ARGUMENTS } from '../mistakes/arguments.ts';
import { keyOf } from '../setup/entries.ts';
import { contextOf } from '../setup/place.ts';
import { adjustNewHook } from './adjust-new-hook.ts';
import { applyChange, type ChangeOptions, type Outcome } from './apply.ts';
import { addGoal, change, type Draft, entriesOf, remark } from './draft.ts';
import { commandLine, definedNames, defines, hookEntries, isSwitch, readBasics, sectionFor } from './lookup.ts';
import { deriveName } from './naming.ts';
import { extraLines, type NewHook, requireGoodHook } from './new-hook.ts';
import { withPathsFromStart } from './script-paths.ts';

/** Options of {@link addHook}. */
export interface AddOptions extends ChangeOptions {
  /** Accept an event that Git does not know, such as another tool's. */
  readonly allowUnknownEvent?: boolean | undefined;
}

/** A hook that was added, or was there already. */
export interface Added {
  /** As it is listed: with `team/` in the team file. */
  readonly name: string;
  readonly events: readonly string[];
  /** `git` is Git's form, which Git 2.54 and later runs without a trampoline. */
  readonly kind: Hook['kind'];
}

/** A team hook may be named by its short name here too. */
function withFullNames(draft: Draft, lines: readonly Pair[]): Pair[] {
  const defined = definedNames(entriesOf(draft, 'all'));
  const isShort = ({ key, value }: Pair): boolean =>
    /(^|-)(before|after)$/i.test(key) && !defined.has(value) && defined.has(teamName(value));
  const isTeams = draft.config.scope === 'team';
  return lines.map((line) => (!isTeams && isShort(line) ? { ...line, value: teamName(line.value) } : line));
}

/** Whether these entries have exactly this command and these extras, but for the `pass*` keys that `add` sets. */
function isSameHook(entries: readonly ConfigEntry[], name: string, hook: NewHook, lines: readonly Pair[]): boolean {
  const { command, events } = hook;
  const mayLackArguments = events.every((event) => !EVENTS.get(event)?.args || cannotWantArguments(command, event));
  const wantsSwitch = lines.some(({ key }) => /(^|-)(enabled|skip)$/i.test(key));
  const automatic = [...(mayLackArguments ? ['passargs'] : []), ...(cannotWantFiles(command) ? ['passfiles'] : [])]
    .filter((variable) => !lines.some(({ key }) => key.toLowerCase() === variable))
    .map((variable) => `${variable}=false`);
  const found = entries
    .filter((entry) => keyOf(entry) && keyOf(entry) !== 'event' && splitKey(entry.key).variable !== 'command')
    .filter((entry) => wantsSwitch || !isSwitch(entry))
    .map(({ key, value }) => `${splitKey(key).variable}=${value ?? true}`)
    .filter((line) => !automatic.includes(line));
  const wanted = lines.map(({ key, value }) => `${key.toLowerCase()}=${value}`);
  const written = entries.findLast(({ key }) => key.endsWith('.command') && !EVENTS.has(splitKey(key).name ?? ''));
  const spellings = mayLackArguments ? [command, command + IGNORE_ARGUMENTS] : [command];
  return (
    spellings.includes(written?.value ?? (command && name)) && isDeepStrictEqual(found.toSorted(), wanted.toSorted())
  );
}

function chooseName(draft: Draft, hook: NewHook, lines: readonly Pair[]): string {
  const full = (name: string): string => (draft.config.scope === 'team' ? teamName(name) : name);
  if (hook.name !== undefined) return full(hook.name);
  const [own, all] = [ownEntries(draft.config), entriesOf(draft, 'all')];
  const same = [...definedNames(own)].find((name) => isSameHook(hookEntries(own, name), name, hook, lines));
  const check = lines
    .find(({ key }) => key === 'builtin')
    ?.value.trim()
    .split(/\s/)[0];
  return same ?? full(deriveName(check ?? hook.command, (name) => hookEntries(all, full(name)).length > 0));
}

function nameTaken(name: string, definition: ConfigEntry): HooklineError {
  const hasFlag = definition.scope !== 'command' && definition.scope !== 'inherited';
  return new HooklineError(
    'name-taken',
    `another hook is already named '${name}' (${describeEntry(definition)})`,
    `choose another --name${hasFlag ? `, or first run ${commandLine('remove', definition.scope, name)}` : ''}`,
  );
}

/** Adds a hook at the end of a draft. One that is there with this command and these extras gets the events it lacks. */
export function addTo(draft: Draft, hook: NewHook, allowUnknownEvent: boolean): [Draft, Added] {
  const { scope } = draft.config;
  requireGoodHook(hook, scope === 'team', allowUnknownEvent);
  const extras = withFullNames(draft, extraLines(hook));
  const name = chooseName(draft, hook, extras);
  const known = hookEntries(entriesOf(draft, 'all'), name);
  const here = known.filter((entry) => entry.scope === scope);
  const exists = here.some(defines);
  const definition = (exists ? here : known).findLast(defines);
  const ofHolder = known.filter((entry) => entry.scope === definition?.scope);
  if (definition && !isSameHook(ofHolder, name, hook, extras)) throw nameTaken(name, definition);

  const isPlain = !hook.hookcmd && extras.every(({ key }) => key === 'enabled');
  const inGitsForm = definition
    ? definition.key.startsWith(`hook.${name}.`) && definition.scope !== 'inherited'
    : isPlain;
  const kind = inGitsForm && scope !== 'team' ? 'git' : 'hookcmd';
  const newTeamSection = `${isPlain ? 'hook' : 'hookcmd'}.${name.replace(/^team\/(?!team\/)/, '')}`;
  const section = scope === 'team' && !exists ? newTeamSection : sectionFor(draft, { name, kind });
  const events = [...new Set(hook.events)];
  const covered = exists ? readBasics(here, name).map(({ event }) => event) : [];
  const eventLines = events.filter((event) => !covered.includes(event)).map((value) => ({ key: 'event', value }));
  const commandLines = hook.command === '' ? [] : [{ key: 'command', value: hook.command }];
  const lines = exists ? eventLines : [...eventLines, ...commandLines, ...extras];
  const changes = lines.map(({ key, value }): ConfigChange => ({ kind: 'add', key: `${section}.${key}`, value }));
  const isOff = extras.some(({ key }) => /(^|-)(enabled|skip)$/i.test(key));
  const added = change(draft, ...changes);
  return [isOff ? added : addGoal(added, { name, runs: true }), { name, events, kind }];
}

/** Adds a hook: in Git's form if it has no extras, and else as a `hookcmd`. It never replaces another hook. */
export function addHook(hook: NewHook, options: AddOptions = {}): Promise<Outcome & { hook: Added }> {
  return applyChange(options, (original) => {
    const command = withPathsFromStart(original, hook, contextOf(options).cwd);
    const [draft, added] = addTo(original, { ...hook, command }, options.allowUnknownEvent ?? false);
    const moved = `The hook does not start in this folder, so its command is: ${command}`;
    return [adjustNewHook(command === hook.command ? draft : remark(draft, moved), added), { hook: added }];
  });
}
