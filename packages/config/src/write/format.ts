import { ConfigError } from '../error.ts';

/** A key, spelt as it is to be written, and its value. */
export interface Pair {
  readonly key: string;
  readonly value: string;
}

const asLatin1 = (text: string): string => Buffer.from(text).toString('latin1');
const quote = (text: string): string => text.replace(/["\\]/g, '\\$&');

function parseKey(key: string): { section: string; name: string | undefined; variable: string } {
  const [, section, name, variable] = /^([A-Za-z\d-]+)(?:\.([^\n\0]*))?\.([A-Za-z][A-Za-z\d-]*)$/.exec(key) ?? [];
  if (section !== undefined && variable !== undefined) return { section, name, variable };
  throw new ConfigError(
    'bad-entry',
    `Git config cannot hold the key ${JSON.stringify(key)}`,
    "a name cannot have a line break, and the key's last part takes only letters, digits and '-'",
  );
}

/** A key as Git reports it. */
export function canonicalKey(key: string): string {
  const { section, name, variable } = parseKey(key);
  return [section.toLowerCase(), ...(name === undefined ? [] : [name]), variable.toLowerCase()].join('.');
}

/** The header of the section for a key, as Latin-1. */
export function formatHeader(key: string): string {
  const { section, name } = parseKey(key);
  return asLatin1(name === undefined ? `[${section}]` : `[${section} "${quote(name)}"]`);
}

/** `variable = value`, quoted so that Git reads the value back unchanged, as Latin-1. */
export function formatPair({ key, value }: Pair): string {
  if (value.includes('\0')) {
    throw new ConfigError('bad-entry', `the value for ${key} has a NUL character`, 'Git config cannot hold one');
  }
  const escaped = quote(value).replaceAll('\n', '\\n').replaceAll('\t', '\\t');
  const written = /^\s|\s$|[#;\r\v\f]/.test(value) ? `"${escaped}"` : escaped;
  return asLatin1(`${parseKey(key).variable} =${written && ` ${written}`}`);
}
