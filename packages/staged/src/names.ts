import { StagedError } from './error.ts';

export { bytesOf, records } from '@hookline/git/internal';

/** The input of a `-z --stdin` command. */
export function joinRecords(lines: readonly string[]): string {
  return lines.map((line) => `${line}\0`).join('');
}

/** Each name once, in Git's order, which is that of the bytes. */
export function inGitOrder(names: readonly string[]): string[] {
  const unique = [...new Set(names)];
  // Below the surrogates, JavaScript's own order is the same.
  if (!unique.some((name) => /[\ud800-\uffff]/.test(name))) return unique.sort();
  return unique
    .map((name) => ({ name, bytes: Buffer.from(name) }))
    .sort((a, b) => Buffer.compare(a.bytes, b.bytes))
    .map(({ name }) => name);
}

/** Names for a message: quoted, with control characters made visible, and cut short if there are many. */
export function quoted(names: readonly string[]): string {
  const octal = (char: string): string => `\\${(char.charCodeAt(0) & 0xff).toString(8).padStart(3, '0')}`;
  const shown = names.slice(0, 5).map((name) => `'${name.replace(/[\p{Cc}\p{Cs}]/gu, octal)}'`);
  return shown.join(', ') + (names.length > shown.length ? ` and ${names.length - shown.length} more` : '');
}

/** Throws if a name is not UTF-8: Node would hand a program some other name in its place. */
export function requireUtf8(names: readonly string[]): void {
  const bad = names.filter((name) => /\p{Surrogate}/u.test(name));
  if (bad.length === 0) return;
  throw new StagedError(
    'name-not-utf8',
    `cannot give ${quoted(bad)} to a hook: the name is not UTF-8`,
    "rename the file, or leave it out with a pathspec such as ':!folder' in the hook's `files`",
  );
}
