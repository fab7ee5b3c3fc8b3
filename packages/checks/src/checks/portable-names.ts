import { lstatSync } from 'node:fs';
import { type FileReader, onDisk } from '../files.ts';
import type { CheckFinding } from '../finding.ts';

const RULES: readonly (readonly [RegExp, string])[] = [
  [/(^|\/)(con|prn|aux|nul|com[1-9¹²³]|lpt[1-9¹²³]|conin\$|conout\$) *(\.|\/|$)/i, 'Windows reserves this name'],
  [/[<>:"\\|?*]|(?=[^\x7f-\x9f])\p{Cc}/u, 'Windows allows none of < > : " \\ | ? * or control characters in a name'],
  [/[. ](\/|$)/, 'Windows allows no dot or space at the end of a name'],
  [/\p{Cs}/u, 'the name is not UTF-8, which Windows and macOS need'],
];

/** The one spelling of all the names that macOS or Windows take for the same. */
const fold = (path: string): string =>
  (/[^ -~]/.test(path) ? path.normalize('NFD') : path).toLowerCase().replaceAll('ς', 'σ');

/** A path, and then each folder above it. */
function* withFolders(path: string): Generator<string> {
  for (let end = path.length; end > 0; end = path.lastIndexOf('/', end - 1)) yield path.slice(0, end);
}

export async function portableNames(reader: FileReader, paths: readonly string[]): Promise<CheckFinding[]> {
  const tracked = await reader.tree();
  const spellings = new Map<string, string[]>();
  for (const path of [...tracked.keys(), ...paths]) {
    for (const name of withFolders(path)) {
      const key = fold(name);
      const known = spellings.get(key);
      if (known?.includes(name)) break;
      if (!known?.push(name)) spellings.set(key, [name]);
    }
  }
  // On disk, the index still has the old name of a file that was renamed without Git.
  const exists = (name: string): boolean =>
    reader.version !== 'disk' || lstatSync(onDisk(reader.context, name), { throwIfNoEntry: false }) !== undefined;
  const reported = new Set<string>();
  return paths.flatMap((path) => {
    const broken = RULES.find(([pattern]) => pattern.test(path));
    if (broken) return { path, message: `${broken[1]}; rename it` };
    for (const name of withFolders(path)) {
      const twin = spellings.get(fold(name))?.find((other) => other !== name && exists(other));
      if (twin === undefined || reported.has(name)) continue;
      reported.add(name);
      const difference = name.normalize() === twin.normalize() ? 'Unicode form' : 'case';
      return { path, message: `'${name}' and '${twin}' differ only in ${difference}; rename one` };
    }
    return [];
  });
}
