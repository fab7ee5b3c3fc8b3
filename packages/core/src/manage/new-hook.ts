import type { Pair } from '@hookline/config';
import { EVENTS, HOOKCMD_KEYS, PlanError } from '@hookline/model';
import { nearest, ownKeyFor, parseVariable, requireKnownEvent } from '@hookline/model/internal';
import { HooklineError } from '../error.ts';

/** `hookcmd` keys, with or without an event prefix, such as `{ files: ['*.ts'], fix: true, timeout: '30s' }`. */
export type Extras = Readonly<Record<string, string | number | boolean | readonly string[] | undefined>>;

/** A hook to be added. */
export interface NewHook {
  /** Empty for a built-in check, which the extra `builtin` names. */
  readonly command: string;
  readonly events: readonly string[];
  /** Derived from the command by default. */
  readonly name?: string | undefined;
  readonly extras?: Extras | undefined;
  /** Write a `hookcmd` even without extras, so that it keeps its place among other hookcmds. */
  readonly hookcmd?: boolean | undefined;
}

const refuse = (problem: string, hint: string): HooklineError => new HooklineError('bad-argument', problem, hint);

function linesFor(variable: string, given: Extras[string]): Pair[] {
  const key = parseVariable(variable.toLowerCase())?.key;
  const facts = key === 'event' || variable === 'command' ? undefined : HOOKCMD_KEYS.get(key ?? '');
  if (!facts)
    throw refuse(
      `'${variable}' is not an extra`,
      `did you mean '${ownKeyFor(variable) ?? nearest(variable, HOOKCMD_KEYS.keys())}'?`,
    );
  return [given ?? []].flat().map((one) => {
    const value = String(one);
    const clears = value === '' && facts.repeats;
    if (clears || facts.type.parse(value) !== undefined) return { key: variable, value };
    throw refuse(
      `bad value '${value}' for ${variable}`,
      facts.type.explain?.(value) ?? `it takes ${facts.type.accepts}`,
    );
  });
}

/** The lines for a hook's extras, each keyed by its variable alone. Throws for a bad key or value. */
export const extraLines = ({ extras = {} }: NewHook): Pair[] =>
  Object.entries(extras).flatMap(([variable, given]) => linesFor(variable, given));

function requireGoodName(name: string, isTeams: boolean): void {
  if (name.trim() === '' || name === 'team/')
    throw refuse('the name is empty', 'give one, or leave it out to have one derived');
  if (/\p{Cc}/u.test(name)) throw refuse(`the name ${JSON.stringify(name)} has a control character`, 'choose another');
  if (EVENTS.has(name.replace(/^team\//, ''))) {
    throw refuse(`a hook cannot have the name of the event '${name}'`, 'name it after what it does');
  }
  if (name.startsWith('team/') && !isTeams) {
    throw refuse(`'${name}' is the name of a team hook`, 'pass --team, or choose another name');
  }
}

/** Throws unless this could be a hook that runs. */
export function requireGoodHook(
  { command, events, name, extras }: NewHook,
  isTeams: boolean,
  allowUnknownEvent: boolean,
): void {
  if (command !== '' && extras?.builtin) throw refuse('a hook has a command or a builtin', 'leave one out');
  if (command.trim() === '' && !extras?.builtin)
    throw refuse('the command is empty', "give it in quotes, as in 'npm test'");
  if (events.length === 0 || events.includes('')) throw refuse('the hook has no event', 'give one, such as pre-commit');
  const unknown = allowUnknownEvent ? undefined : events.find((event) => !EVENTS.has(event));
  if (unknown !== undefined && EVENTS.has(command)) {
    throw refuse(`'${command}' is an event, and '${unknown}' is not`, 'the command comes first, then the events');
  }
  if (unknown !== undefined && unknown !== events[0] && /[*./]/.test(unknown)) {
    const hint = "to choose files, put each glob in quotes after a --files: --files '*.js'";
    throw new PlanError('unknown-event', `'${unknown}' is not an event`, hint);
  }
  if (unknown !== undefined && unknown !== events.at(-1) && !/-|^p(re|ost)/.test(unknown)) {
    throw refuse(
      `'${unknown}' is not an event`,
      `if it is part of the command, put that in quotes: '${command} ${unknown}'`,
    );
  }
  const listed = unknown?.split(/[\s,]+/).filter(Boolean) ?? [];
  if (listed.length > 1 && listed.every((event) => EVENTS.has(event))) {
    throw new PlanError('unknown-event', `'${unknown}' is not an event`, `give each as a word: ${listed.join(' ')}`);
  }
  if (unknown !== undefined) requireKnownEvent(unknown);
  const unsupported = events.find((event) => EVENTS.get(event)?.covered === 'never');
  if (unsupported) {
    throw refuse(
      `no hook runs on ${unsupported}: Git starts it ${EVENTS.get(unsupported)?.when}`,
      'set that key instead',
    );
  }
  if (name !== undefined) requireGoodName(name, isTeams);
}
