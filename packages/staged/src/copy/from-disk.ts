import { git } from '@hookline/git';
import { readLink } from '../links.ts';
import { GITLINK, parseEntry } from '../listing.ts';
import { shareIndex } from './git-folder.ts';
import type { Items } from './place.ts';
import { bytes, lookerIn, type RawPath, rawInput, rawRecords } from './raw-path.ts';
import { type CopyContext, isAttributes, type SourceFiles } from './source.ts';

/** `<mode> <id>` for each path. */
type IndexEntries = Map<RawPath, string>;

const LIST_INDEX = ['ls-files', '--stage', '-t', '-z'];
const WITHOUT_PATTERNS = ['-c', 'core.sparsecheckout=false'];

function parseIndex(output: Buffer): { entries: IndexEntries; skipped: Set<RawPath> } {
  const entries: IndexEntries = new Map();
  const skipped = new Set<RawPath>();
  for (const line of rawRecords(output)) {
    const { path, fields } = parseEntry(line);
    entries.set(path, `${fields[1]} ${fields[2]}`);
    if (fields[0] === 'S') skipped.add(path);
  }
  return { entries, skipped };
}

/** The kept index has the user's entries, so only unstaged and untracked files need new objects. */
async function fillIndex(
  context: CopyContext,
  entries: IndexEntries,
  absent: RawPath[],
  untracked: RawPath[],
): Promise<void> {
  const run = async (args: readonly string[], lines?: readonly RawPath[]): Promise<Buffer> =>
    lines?.length === 0
      ? Buffer.alloc(0)
      : (await git(context.own, [...WITHOUT_PATTERNS, ...args], lines ? { input: rawInput(lines) } : {})).bytes;
  const kept = parseIndex(await run(LIST_INDEX)).entries;
  const gone = [...kept].filter(([path]) => !entries.has(path)).map(([path, entry]) => `0 ${entry.slice(7)}\t${path}`);
  const changed = [...entries].filter(([path, entry]) => kept.get(path) !== entry);
  // From the end, since each removal moves the entries behind it.
  const updates = [...gone.reverse(), ...changed.map(([path, entry]) => `${entry}\t${path}`)];
  await run(['update-index', '-z', '--index-info'], updates);
  await run(['update-index', '-q', '--ignore-submodules', '--refresh']);
  shareIndex(context.index, context.keptIndex);

  await run(['update-index', '-z', '--skip-worktree', '--stdin'], absent);
  const unstaged = rawRecords(await run(['diff-files', '--name-only', '--ignore-submodules', '-z']));
  await run(['update-index', '-z', '--add', '--remove', '--replace', '--stdin'], [...unstaged, ...untracked]);
}

/** The contents of a copy of the work tree, byte for byte, with the untracked files that Git does not ignore or that are `needed`. */
export async function fromDisk(context: CopyContext, needed: ReadonlySet<RawPath>): Promise<SourceFiles> {
  const { user, roots } = context;
  const [index, others] = await Promise.all([
    git(user, LIST_INDEX, { brief: true }),
    git(user, ['ls-files', '--others', '--exclude-standard', '-z']),
  ]);
  const { entries, skipped } = parseIndex(index.bytes);
  const items: Items = new Map();
  const submodules: RawPath[] = [];
  const absent: RawPath[] = [];
  const untracked: RawPath[] = [];
  let attributes = '';

  const lookAt = lookerIn(roots.user);
  const add = (path: RawPath): boolean => {
    const from = `${roots.user}/${path}`;
    const stats = lookAt(path);
    if (stats?.isFile()) items.set(path, { kind: 'file', stats });
    if (stats?.isSymbolicLink()) items.set(path, { kind: 'link', target: readLink(bytes(from)).toString('latin1') });
    if (isAttributes(path)) attributes += `${path} ${stats?.ctimeMs}\n`;
    return items.has(path);
  };

  for (const [path, entry] of entries) {
    if (add(path)) continue;
    if (entry.startsWith(GITLINK)) submodules.push(path);
    else if (skipped.has(path)) absent.push(path);
    else entries.delete(path);
  }
  for (const path of rawRecords(others.bytes)) {
    if (path.endsWith('/')) submodules.push(path.slice(0, -1));
    else if (add(path)) untracked.push(path);
  }
  for (const path of needed) if (!items.has(path) && add(path)) untracked.push(path);
  return {
    tracked: new Set(),
    items,
    submodules,
    attributes,
    finish: () => fillIndex(context, entries, absent, untracked),
  };
}
