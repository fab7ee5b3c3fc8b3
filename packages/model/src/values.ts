/** A kind of config value. `parse` gives undefined for text that is not one. */
export interface ValueType<T> {
  /** What it accepts, in words that follow "it takes". */
  readonly accepts: string;
  readonly parse: (text: string | null) => T | undefined;
  /** What is wrong with a bad value, where `accepts` says too little. */
  readonly explain?: (text: string) => string | undefined;
  readonly isBoolean?: true;
  readonly choices?: readonly string[];
}

const UNITS: Record<string, number> = { '': 1, k: 2 ** 10, m: 2 ** 20, g: 2 ** 30 };

/** An integer as Git reads it: hexadecimal, octal, a unit, and 32 bits at most. */
export function parseGitInteger(text: string): number | undefined {
  const [, sign, digits, unit = ''] =
    /^\s*([+-]?)(0x[\da-f]+|0[0-7]*|[1-9]\d*)([kmg]?)$/.exec(text.toLowerCase()) ?? [];
  if (digits === undefined) return undefined;
  const size = (/^0\d/.test(digits) ? Number.parseInt(digits, 8) : Number(digits)) * (UNITS[unit] ?? 1);
  const value = sign === '-' ? -size : size;
  return value >= -(2 ** 31) && value < 2 ** 31 ? value : undefined;
}

/** A boolean as Git reads it; undefined if the text is none. */
export function parseGitBoolean(text: string | null): boolean | undefined {
  if (text === null || /^(true|yes|on)$/i.test(text)) return true;
  if (/^(false|no|off|)$/i.test(text)) return false;
  const number = parseGitInteger(text);
  return number === undefined ? undefined : number !== 0;
}

export const boolean: ValueType<boolean> = { accepts: 'true or false', parse: parseGitBoolean, isBoolean: true };

export const booleanOrAll: ValueType<boolean | 'all'> = {
  accepts: 'true, false or all',
  parse: (value) => (value?.toLowerCase() === 'all' ? 'all' : parseGitBoolean(value)),
};

export const text = (accepts: string, shape?: RegExp): ValueType<string> => ({
  accepts,
  parse: (value) => (value === null || shape?.test(value) === false ? undefined : value),
});

/** Decimal, unlike Git's integers: `010` is ten. */
export const number: ValueType<number> = {
  accepts: 'a number, such as 100',
  parse: (value) => (value !== null && /^[+-]?\d+(\.\d+)?$/.test(value) ? Number(value) : undefined),
};

const MILLISECONDS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

/** In milliseconds. */
export const duration: ValueType<number> = {
  accepts: 'a duration such as 500ms, 30s or 2m, a number of seconds, or 0 for no limit',
  parse(value) {
    const [, amount, unit = 's'] = /^(\d+(?:\.\d+)?) ?(ms|s|m|h)?$/.exec(value?.toLowerCase() ?? '') ?? [];
    return amount === undefined ? undefined : Math.ceil(Number(amount) * (MILLISECONDS[unit] ?? 1));
  },
};

export const oneOf = <const T extends string>(...choices: T[]): ValueType<T> => ({
  accepts: `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`,
  choices,
  parse: (value) => choices.find((choice) => choice === value?.toLowerCase()),
});

/** A choice that also takes Git's booleans for `yes` and `no`. */
export function yesNoOr<const T extends string>(...others: T[]): ValueType<T | 'yes' | 'no'> {
  const words = oneOf<T | 'yes' | 'no'>('yes', ...others, 'no');
  return {
    ...words,
    parse(value) {
      const truth = parseGitBoolean(value);
      if (truth === undefined) return words.parse(value);
      return truth ? 'yes' : 'no';
    },
  };
}
