import { similar } from '@hookline/model';
import type { FlagInput } from '@oclif/core/interfaces';
import { UsageError } from './usage-error.ts';

/** The flags of a command. One with a name of one letter, such as `z`, has only the short form. */
export type FlagTable = Readonly<FlagInput>;

/** Thrown at `-h` or `--help`, to skip the rest of the command line. */
export class HelpRequest extends Error {
  readonly isShort: boolean;

  constructor(isShort: boolean) {
    super('help was asked for');
    this.isShort = isShort;
  }
}

/** A command line, split as Git splits one. */
export interface CommandLine {
  /** The flags and their values. `--no-<flag>` deletes an entry. */
  readonly given: Map<string, string[]>;
  /** The flags whose last mention was `--no-<flag>`. */
  readonly negated: Set<string>;
  /** The words before the terminator that are not options. */
  readonly words: string[];
  terminator?: string;
  /** The words after the terminator. */
  readonly rest: string[];
}

/** The words that end the options. */
export const TERMINATORS: readonly string[] = ['--', '--end-of-options'];

/** `-z` or `--name`. */
export const flagName = (name: string): string => (name.length === 1 ? `-${name}` : `--${name}`);

function set(line: CommandLine, flags: FlagTable, name: string, attached: string | undefined): void {
  const takesValue = flags[name]?.type === 'option';
  if (!takesValue && attached !== undefined) throw new UsageError(`${flagName(name)} takes no value`);
  const value = takesValue ? (attached ?? line.rest.shift()) : '';
  if (value === undefined) throw new UsageError(`${flagName(name)} needs a value`);
  line.given.set(name, [...(line.given.get(name) ?? []), value]);
  line.negated.delete(name);
}

/**
 * Expands an abbreviation. Git's own flags win a tie, unless it is a whole word of ours, as `--all` of `--all-files`.
 */
function expand(typed: string, names: readonly string[], gitFlags: readonly string[]): string {
  const forms = [...names, ...names.map((name) => (name.startsWith('no-') ? name.slice(3) : `no-${name}`))];
  if (forms.includes(typed)) return typed;
  const matches = forms.filter((form) => form.startsWith(typed));
  const gits = matches.filter((form) => gitFlags.includes(form.replace(/^no-/, '')));
  const candidates = gits.length > 0 && !matches.some((form) => form.startsWith(`${typed}-`)) ? gits : matches;
  const [only, second] = candidates;
  if (second) throw new UsageError(`ambiguous option '--${typed}': it could be --${only} or --${second}`);
  if (only) return only;
  const meant = similar(typed, [...names, 'help']) ?? names.find((name) => typed.startsWith(`${name}-`));
  throw new UsageError(`unknown option '--${typed}'`, meant && `did you mean --${meant}?`);
}

function readLong(line: CommandLine, word: string, flags: FlagTable, gitFlags: readonly string[]): void {
  const [, typed = '', attached] = /^--([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
  if (typed === 'help' || typed === 'help-all') throw new HelpRequest(false);
  const names = Object.keys(flags).filter((name) => name.length > 1);
  const form = expand(typed, names, gitFlags);
  if (names.includes(form)) {
    set(line, flags, form, attached);
    return;
  }
  if (attached !== undefined) throw new UsageError(`--${form} takes no value`);
  const name = form.startsWith('no-') ? form.slice(3) : `no-${form}`;
  line.given.delete(name);
  line.negated.add(name);
}

function readShort(line: CommandLine, word: string, flags: FlagTable): void {
  for (let at = 1; at < word.length; at++) {
    const [name, flag] = Object.entries(flags).find(([key, { char = key }]) => char === word[at]) ?? [];
    if (name === undefined) {
      const hint = Object.hasOwn(flags, word.slice(1)) ? `did you mean -${word}, with two dashes?` : undefined;
      throw word[at] === 'h' && !hint ? new HelpRequest(true) : new UsageError(`unknown option '-${word[at]}'`, hint);
    }
    const takesRest = flag?.type === 'option';
    set(line, flags, name, (takesRest && word.slice(at + 1)) || undefined);
    if (takesRest) return;
  }
}

/** Splits a command line by the rules of gitcli(7): abbreviations, `--no-` forms, repeats and bundled letters. */
export function splitCommandLine(argv: readonly string[], flags: FlagTable, gitFlags: readonly string[]): CommandLine {
  const line: CommandLine = { given: new Map(), negated: new Set(), words: [], rest: [...argv] };
  for (let word = line.rest.shift(); word !== undefined; word = line.rest.shift()) {
    if (TERMINATORS.includes(word)) return { ...line, terminator: word };
    if (word.startsWith('--')) readLong(line, word, flags, gitFlags);
    else if (word.startsWith('-') && word !== '-') readShort(line, word, flags);
    else {
      // Shifting thousands of paths one by one would take quadratic time.
      const option = line.rest.findIndex((next) => next.startsWith('-'));
      for (const plain of [word, ...line.rest.splice(0, option < 0 ? line.rest.length : option)])
        line.words.push(plain);
    }
  }
  return line;
}
