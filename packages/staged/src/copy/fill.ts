import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { git } from '@hookline/git';
import { sha256 } from '../hash.ts';
import { shareIndex } from './git-folder.ts';
import { addCheckout, addIgnored } from './ignored.ts';
import { type Items, place, type Stamps } from './place.ts';
import { entriesOf, foldersOf, lstat, parentOf, type RawPath, raw, rawRecords, remove } from './raw-path.ts';
import type { CopyContext, SourceFiles } from './source.ts';

/** Kept between runs. `conversion` is a hash of the filter and line-end settings. */
interface SlotState {
  readonly conversion?: string;
  readonly stamps?: readonly [RawPath, string][];
}

function readSlotState(file: string): SlotState {
  try {
    return JSON.parse(readFileSync(file, 'utf8')) ?? {};
  } catch {
    return {};
  }
}

/** What Git ignores in the user's work tree. A folder stands for all that it holds. */
export async function listIgnored({ user }: CopyContext): Promise<RawPath[]> {
  if (user.workTree !== user.cwd) return [];
  const args = ['ls-files', '--others', '--ignored', '--exclude-standard', '--directory', '-z'];
  return rawRecords((await git(user, args)).bytes).map((path) => path.replace(/\/$/, ''));
}

/** The items for submodules and ignored files, and the paths that Git is to ignore. The source's own files come first. */
function collectItems({ roots }: CopyContext, contents: SourceFiles, ignored: readonly RawPath[]): [Items, RawPath[]] {
  const { tracked, submodules } = contents;
  const into = { roots, items: new Map(contents.items) };
  const folders = foldersOf([...tracked, ...contents.items.keys(), ...submodules]).add('');
  const taken = new Set(submodules);
  const excluded: RawPath[] = [];
  const add = (path: RawPath): void => {
    if (tracked.has(path) || contents.items.has(path) || taken.has(path) || !folders.has(parentOf(path))) return;
    taken.add(path);
    if (!folders.has(path)) {
      addIgnored(into, path);
      excluded.push(path);
    } else if (lstat(`${roots.user}/${path}`)?.isDirectory()) {
      for (const { name } of entriesOf(`${roots.user}/${path}`)) if (name !== '.git') add(`${path}/${name}`);
    }
  };
  for (const path of submodules) addCheckout(into, path);
  for (const path of ignored) add(path);
  return [into.items, excluded];
}

/** Brings the copy's files and `context.index` to the contents. Returns the paths that Git must ignore there. */
export async function fill(
  context: CopyContext,
  slot: string,
  from: { readonly contents: SourceFiles; readonly ignored: readonly RawPath[]; readonly conversion: string },
  signal: AbortSignal | undefined,
): Promise<RawPath[]> {
  const { contents } = from;
  const stateFile = join(slot, 'state.json');
  const before = readSlotState(stateFile);
  const conversion = sha256().update(from.conversion).update(contents.attributes).digest('hex');
  // Git does not write a file again because its filter or line ends have changed. Without an index, it writes all.
  if (before.conversion !== conversion) remove(raw(context.keptIndex));
  shareIndex(context.keptIndex, context.index);

  const [items, excluded] = collectItems(context, contents, from.ignored);
  const stamps: Stamps = await place(context.roots, contents.tracked, items, new Map(before.stamps), signal);
  signal?.throwIfAborted();
  await contents.finish();
  writeFileSync(stateFile, JSON.stringify({ conversion, stamps: [...stamps] } satisfies SlotState));
  return excluded;
}
