import { type Backup, backupPath } from '../backup/folder.ts';
import { type Content, readContent } from '../content.ts';

const wordsOf = (content: Content | undefined): string[] => content?.bytes.toString('latin1').match(/\w+|\S/g) ?? [];

/** How many words have to be added or removed to turn one text into the other. */
function distance(a: Content | undefined, b: Content | undefined): number {
  const surplus = new Map<string, number>();
  for (const word of wordsOf(a)) surplus.set(word, (surplus.get(word) ?? 0) + 1);
  for (const word of wordsOf(b)) surplus.set(word, (surplus.get(word) ?? 0) - 1);
  return [...surplus.values()].reduce((sum, count) => sum + Math.abs(count), 0);
}

/**
 * How much nearer a content is to the user's version of a hidden file than to the staged one. It is an estimate, for
 * choosing which of two versions stays on disk when the other goes to the kept folder.
 */
export function editScore(backup: Backup, path: string, content: Content | undefined): number {
  const distanceTo = (version: 'staged' | 'unstaged'): number =>
    distance(content, readContent(backupPath(backup, version, path)));
  return distanceTo('staged') - distanceTo('unstaged');
}
