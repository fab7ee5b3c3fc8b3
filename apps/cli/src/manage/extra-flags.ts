import type { Extras } from '@hookline/core';
import { HOOKCMD_KEYS, type KeyFacts } from '@hookline/model';
import { Flags, UsageError } from '../frame/index.ts';
import type { FlagTable } from '../frame/options.ts';

const EXTRAS = [...HOOKCMD_KEYS].filter(([key]) => key !== 'command' && key !== 'event');

/** Names for flag values in the help. The default is the last word of `accepts`. */
const VALUE_NAMES: Readonly<Record<string, string>> = {
  builtin: 'check',
  order: 'number',
  before: 'name',
  after: 'name',
  timeout: 'duration',
  env: 'NAME=value',
  files: 'glob',
  types: 'type',
  workspace: 'file',
  replaces: 'manager|path',
};

const kebab = (key: string): string => key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

function flagFor(key: string, { type, help, repeats, default: usual }: KeyFacts, hidden: boolean): FlagTable[string] {
  const shared = { description: help, hidden };
  if (type.isBoolean) return Flags.boolean({ ...shared, allowNo: usual === 'true' || key === 'fix' });
  const parse = async (text: string): Promise<string> => {
    if (type.parse(text) !== undefined) return text;
    throw new UsageError(`bad value '${text}' for --${kebab(key)}`, type.explain?.(text) ?? `it takes ${type.accepts}`);
  };
  const helpValue = type.choices ? undefined : `<${VALUE_NAMES[key] ?? type.accepts.split(' ').at(-1)}>`;
  const option = { ...shared, parse, helpValue, options: type.choices };
  return repeats ? Flags.string({ ...option, multiple: true, multipleNonGreedy: true }) : Flags.string(option);
}

const spellings = (key: string): string[] => [...new Set([kebab(key), key])];

/** A kebab-case flag for each key, and a hidden one in camel case. */
export const extraFlags: FlagTable = Object.fromEntries(
  EXTRAS.flatMap(([key, facts]) => spellings(key).map((name, index) => [name, flagFor(key, facts, index > 0)])),
);

/** The keys that the flags set. A boolean at its default is dropped, unless it overrides a guess of `add`. */
export function extrasOf(flags: Readonly<Record<string, unknown>>): Extras {
  const overrules = (key: string): boolean =>
    key === 'passArgs' ||
    (key === 'fix' && flags.builtin !== undefined) ||
    (key === 'passFiles' && (flags.files ?? flags.types) !== undefined);
  const given = ([key, facts]: (typeof EXTRAS)[number]): [string, string[]] => [
    key,
    spellings(key)
      .flatMap((name) => flags[name] ?? [])
      .map(String)
      .filter((value) => !facts.type.isBoolean || value !== facts.default || overrules(key)),
  ];
  return Object.fromEntries(EXTRAS.map(given).filter(([, values]) => values.length > 0));
}
