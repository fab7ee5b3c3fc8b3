import { readFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import type { GitContext } from '@hookline/git';
import { errorCode } from '@hookline/git/internal';
import { parse, stringify } from 'ini';
import { ConfigError } from './error.ts';

/** The content of one of hookline's own files: sections of text values. */
export type Store = Map<string, Map<string, string>>;

/** The user's folder for hookline's state. */
export function stateFolder({ XDG_STATE_HOME: state, HOME: home = '' }: GitContext['env']): string {
  return state && isAbsolute(state) ? join(state, 'hookline') : join(home || '/', '.local/state/hookline');
}

// `ini` gives a meaning to these characters, and does not round-trip all of them.
const encode = (value: string): string => value.replace(/[%\s;#=\\"'[\]]/g, encodeCharacter);
const encodeCharacter = (character: string): string => (character === "'" ? '%27' : encodeURIComponent(character));

/** The text of an `ini` file with a format version. */
export function formatStore(store: Store, version: number): string {
  const sections = [...store].map(([name, values]) => [
    name,
    Object.fromEntries([...values].map(([key, value]) => [key, encode(value)])),
  ]);
  return stringify({ version, ...Object.fromEntries(sections) }, { whitespace: true });
}

/** The bytes of a file; undefined if there is none. */
export function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return undefined;
    throw new ConfigError('unreadable', `cannot read ${path} (${errorCode(error)})`, 'check its permissions');
  }
}

/** Parses a store. Throws if it is damaged, or if a newer hookline wrote it. */
export function parseStore(path: string, bytes: Buffer, version: number): Store {
  const { version: written, ...sections } = parse(bytes.toString().replace(/^\ufeff/, ''));
  const damaged = (problem: string): ConfigError =>
    new ConfigError('unreadable', `${path} is damaged: ${problem}`, 'move it away, and run the command again');
  if (!/^[1-9]\d*$/.test(String(written))) throw damaged('it has no format version');
  if (Number(written) > version) {
    const message = `${path} has format version ${written}, from a newer hookline; this one reads up to version ${version}`;
    throw new ConfigError('newer-format', message, 'upgrade hookline');
  }
  const read = (values: unknown): Map<string, string> =>
    new Map(
      Object.entries(typeof values === 'object' ? (values ?? {}) : {}).map(([key, value]) => [
        key,
        decodeURIComponent(String(value)),
      ]),
    );
  try {
    return new Map(Object.entries(sections).map(([name, values]) => [name, read(values)]));
  } catch {
    throw damaged('a value has a stray %');
  }
}
