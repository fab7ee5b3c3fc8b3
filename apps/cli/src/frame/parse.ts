import type { ArgInput } from '@oclif/core/interfaces';
import { type CommandLine, type FlagTable, flagName, TERMINATORS } from './options.ts';
import { UsageError } from './usage-error.ts';

/** The arguments of a command, in order. */
export type ArgTable = Readonly<ArgInput>;

function requireChoice(value: string, what: string, choices: readonly string[] | undefined): void {
  if (!choices || choices.includes(value)) return;
  throw new UsageError(`bad value '${value}' for ${what}`, `it takes one of ${choices.join(', ')}`);
}

/** Validates flags and arguments. */
export function checkUsage({ given }: CommandLine, words: readonly string[], flags: FlagTable, args: ArgTable): void {
  for (const [name, values] of given) {
    const flag = flags[name];
    const rival = flag?.exclusive?.find((other) => other !== name && given.has(other));
    if (rival) throw new UsageError(`${flagName(name)} and ${flagName(rival)} cannot be used together`);
    if (flag?.type === 'option') for (const value of values) requireChoice(value, flagName(name), flag.options);
  }
  const expected = Object.entries(args);
  for (const [index, [name, arg]] of expected.entries()) {
    const word = words[index];
    if (word !== undefined) requireChoice(word, `<${name}>`, arg.options);
    else if (arg.required) throw new UsageError(`missing <${name}>`);
  }
  if (words.length > expected.length && !expected.some(([, arg]) => arg.multiple)) {
    throw new UsageError(`unexpected argument '${words[expected.length]}'`);
  }
}

/** Separates a command's own words from those that it passes on, as `git hook run` does. */
export function splitPassedOn({ words, terminator, rest }: CommandLine): { own: string[]; passedOn: string[] } {
  const all = [...words, ...rest];
  if (terminator === '--end-of-options') {
    if (TERMINATORS.includes(all[1] ?? '')) return { own: all.slice(0, 1), passedOn: all.slice(2) };
    if (words.length === 0) return { own: all, passedOn: [] };
  }
  return { own: words, passedOn: rest };
}

/**
 * The flags as arguments for oclif, which rejects repeats and values that start with a dash. So only the last value is
 * passed, behind a `:` that {@link forOclif} removes.
 */
export function oclifFlags({ given, negated }: CommandLine, flags: FlagTable): string[] {
  return Object.entries(flags).flatMap(([name, flag]) => {
    const values = given.get(name) ?? [];
    if (flag.type === 'option') return values.slice(flag.multiple ? 0 : -1).map((value) => `--${name}=:${value}`);
    if (flag.allowNo && negated.has(name)) return [`--no-${name}`];
    return values.length > 0 ? [`--${name}`] : [];
  });
}

/** Adapts flag definitions to {@link oclifFlags}, and keeps oclif from rewording what their parsers throw. */
export function forOclif(flags: FlagTable, onError: (error: unknown) => void): FlagTable {
  const adapt = (flag: FlagTable[string]): FlagTable[string] => {
    if (flag.type !== 'option') return { ...flag, exclusive: [] };
    const parse: typeof flag.parse = async (input, ...rest) => {
      try {
        return await flag.parse(input.slice(1), ...rest);
      } catch (error) {
        return onError(error);
      }
    };
    return { ...flag, exclusive: [], options: undefined, parse };
  };
  return Object.fromEntries(Object.entries(flags).map(([name, flag]) => [name, adapt(flag)]));
}
