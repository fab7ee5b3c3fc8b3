import { EVENTS } from './events.ts';

/** Drops case, punctuation and doubled letters, in which no two real names differ. */
const normalize = (word: string): string =>
  word
    .toLowerCase()
    .replace('message', 'msg')
    .replace(/[^a-z\d]/g, '')
    .replace(/(.)\1+/g, '$1');

/** One letter more, less or different, or two that changed places. */
export function isOneTypoApart(one: string, other: string): boolean {
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  const [a, b] = [one.slice(at), other.slice(at)];
  const swapped = a.charAt(1) + a.charAt(0) + a.slice(2);
  return a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1) || swapped === b;
}

/** The name that is one typo away from a word. Two are too many: `pre-release` is not `pre-rebase`. */
export function misspeltName(word: string, names: Iterable<string>): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
  return [...names].find(
    (name) => isOneTypoApart(normalize(word), normalize(name)) || isOneTypoApart(plain(word), plain(name)),
  );
}

/** A hint for a mistyped Git event. Other words get none: they may be another tool's event. */
export function eventCorrection(word: string): string | undefined {
  if (EVENTS.has(word)) return undefined;
  const parts = word.split(/[\s,|'[\]{}]+/).filter(Boolean);
  if (parts.length > 1 && parts.some((part) => EVENTS.has(part))) return 'give each event an `event` line of its own';
  const meant = misspeltName(word, EVENTS.keys());
  return meant && `change it to '${meant}'`;
}

/** The event that a word misspells or is a part of, as `commit` is of `pre-commit`. `own` are further events. */
export function similarEvent(word: string, own: readonly string[] = []): string | undefined {
  const events = [...EVENTS.keys(), ...own];
  return misspeltName(word, events) ?? events.find((event) => `-${event}-`.includes(`-${word.toLowerCase()}-`));
}
