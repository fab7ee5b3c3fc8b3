import { existsSync, mkdirSync } from 'node:fs';
import { git, type Repository } from '@hookline/git';
import { query } from '@hookline/git/internal';
import { sha256 } from '../hash.ts';
import { GITLINK } from '../listing.ts';
import { shareIndex } from './git-folder.ts';
import { foldersOf, fsPath, lookerIn, type RawPath, rawInput, rawRecords } from './raw-path.ts';
import { type CopyContext, isAttributes, type SourceFiles } from './source.ts';
import { matches } from './state.ts';
import { isCopyIntact, syncSource } from './sync-file.ts';

/** `<mode> <id>` for each path. */
export type IndexEntries = Map<RawPath, string>;

/** The Git command whose output {@link parseIndex} reads. */
export const LIST_INDEX: readonly string[] = ['ls-files', '--stage', '-t', '-z'];

/** Git reads a file again, whatever its times say, if it was written in the same second as the index. */
const RACY_MS = 1000;

/** An index's entries, those outside a sparse checkout, and with `--others` the untracked files. */
export function parseIndex(output: Buffer): { entries: IndexEntries; skipped: Set<RawPath>; others: RawPath[] } {
  const entries: IndexEntries = new Map();
  const skipped = new Set<RawPath>();
  const others: RawPath[] = [];
  for (const line of rawRecords(output)) {
    if (line.startsWith('?')) {
      others.push(line.slice(2));
      continue;
    }
    // <tag> <mode> <id> <stage>\t<path>
    const tab = line.indexOf('\t');
    const path = line.slice(tab + 1);
    entries.set(path, line.slice(2, tab - 2));
    if (line.startsWith('S')) skipped.add(path);
  }
  return { entries, skipped, others };
}

/** Runs Git on the copy's index, with `lines` as input. With no lines to give, there is nothing to do. */
async function run({ own }: CopyContext, args: readonly string[], lines?: readonly RawPath[]): Promise<Buffer> {
  if (lines?.length === 0) return Buffer.alloc(0);
  const options = { brief: true, ...(lines && { input: rawInput(lines) }) };
  return (await git(own, ['-c', 'core.sparsecheckout=false', ...args], options)).bytes;
}

/** Gives the kept index the user's entries and the times of the copy's files. Returns the files that differ from it. */
async function refreshKeptIndex(context: CopyContext, entries: IndexEntries): Promise<RawPath[]> {
  const kept = parseIndex(await run(context, LIST_INDEX)).entries;
  const gone = [...kept].filter(([path]) => !entries.has(path)).map(([path, entry]) => `0 ${entry.slice(7)}\t${path}`);
  const changed = [...entries].filter(([path, entry]) => kept.get(path) !== entry);
  // From the end, since each removal moves the entries behind it.
  const updates = [...gone.reverse(), ...changed.map(([path, entry]) => `${entry}\t${path}`)];
  await run(context, ['update-index', '-z', '--index-info'], updates);
  await run(context, ['update-index', '-q', '--ignore-submodules', '--refresh', '--force-write-index']);
  shareIndex(context.index, context.keptIndex);
  return rawRecords(await run(context, ['diff-files', '--name-only', '--ignore-submodules', '-z']));
}

/** Asks Git what {@link fromDisk} needs to know. */
export const listDisk = async (user: Repository): Promise<Buffer> =>
  (await query(user, [...LIST_INDEX, '--others', '--exclude-standard'])).bytes;

/** The files of the work tree, byte for byte, with the untracked files that Git does not ignore or that are `needed`. */
export function fromDisk(context: CopyContext, listing: Buffer, needed: ReadonlySet<RawPath>): SourceFiles {
  const { sync } = context;
  const { entries, skipped, others } = parseIndex(listing);
  const files = new Set<RawPath>();
  /** The files whose originals look as they did when they were copied. */
  const unchanged = new Set<RawPath>();
  const submodules = new Map<RawPath, undefined>();
  const absent = new Set<RawPath>();
  const untracked: RawPath[] = [];
  const digest = sha256().update(listing);
  let attributes = '';

  const lookAt = lookerIn(sync.roots.user);
  const add = (path: RawPath): boolean => {
    const stats = lookAt(path);
    if (isAttributes(path)) attributes += `${path} ${stats?.ctimeMs}\n`;
    if (!stats?.isFile() && !stats?.isSymbolicLink()) return false;
    files.add(path);
    const record = sync.before.records.get(path);
    if (record?.how === 'source' && matches(record.original, stats)) unchanged.add(path);
    return true;
  };
  for (const [path, entry] of entries) {
    if (add(path)) continue;
    digest.update(`${path}\0`);
    if (entry.startsWith(GITLINK)) submodules.set(path, undefined);
    else if (skipped.has(path)) absent.add(path);
    else entries.delete(path);
  }
  for (const path of others) {
    if (path.endsWith('/')) submodules.set(path.slice(0, -1), undefined);
    else if (add(path)) untracked.push(path);
  }
  for (const path of needed) if (!files.has(path) && add(path)) untracked.push(path);
  const entriesHash = digest.digest('hex');

  async function write(): Promise<void> {
    const { roots, before, after } = sync;
    for (const folder of foldersOf([...files, ...[...submodules.keys()].map((path) => `${path}/`)])) {
      if (!existsSync(fsPath(`${roots.copy}/${folder}`)))
        mkdirSync(fsPath(`${roots.copy}/${folder}`), { recursive: true });
    }
    after.copiedAt ??= before.copiedAt ?? 0;
    let count = 0;
    for (const path of files) {
      if (!unchanged.has(path) || !isCopyIntact(sync, path)) syncSource(sync, path);
      if (++count % 100 === 0) await sync.pause();
    }

    const isIndexCurrent =
      after.copiedAt === before.copiedAt && before.index?.entries === entriesHash && existsSync(context.index);
    const isSettled = Date.now() - after.copiedAt > RACY_MS;
    const index = (isIndexCurrent && before.index) || {
      entries: entriesHash,
      unstaged: await refreshKeptIndex(context, entries),
    };
    after.index = isSettled ? index : undefined;
    // Only the index of this run has what is unstaged or untracked, so the objects for those need not be kept.
    await run(context, ['update-index', '-z', '--skip-worktree', '--stdin'], [...absent]);
    const differing = [...index.unstaged.filter((path) => !absent.has(path)), ...untracked];
    await run(context, ['update-index', '-z', '--add', '--remove', '--replace', '--stdin'], differing);
  }
  return { files, submodules, entryCount: entries.size + untracked.length, attributes, write };
}
