import { EVENTS } from './events.ts';

/** Case, punctuation and doubled letters are where most slips are made, and they tell no two real names apart. */
const skeleton = (word: string): string =>
  word
    .toLowerCase()
    .replace('message', 'msg')
    .replace(/[^a-z\d]/g, '')
    .replace(/(.)\1+/g, '$1');

/** One letter more, less or different, or two that changed places. */
function isOneSlipApart(one: string, other: string): boolean {
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  const [a, b] = [one.slice(at), other.slice(at)];
  const swapped = a.charAt(1) + a.charAt(0) + a.slice(2);
  return a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1) || swapped === b;
}

/** The name that a word is a slip of the pen for. Two slips make another word: `pre-release` is not `pre-rebase`. */
export function misspeltName(word: string, names: Iterable<string>): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
  return [...names].find(
    (name) => isOneSlipApart(skeleton(word), skeleton(name)) || isOneSlipApart(plain(word), plain(name)),
  );
}

/** How to mend a word that was meant for Git's events. Undefined for any other word, which may be another tool's event. */
export function eventCorrection(word: string): string | undefined {
  if (EVENTS.has(word)) return undefined;
  const parts = word.split(/[\s,|'[\]{}]+/).filter(Boolean);
  if (parts.length > 1 && parts.some((part) => EVENTS.has(part))) return 'give each event an `event` line of its own';
  const meant = misspeltName(word, EVENTS.keys());
  return meant && `change it to '${meant}'`;
}
