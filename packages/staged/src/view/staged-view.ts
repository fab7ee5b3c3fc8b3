import { existsSync } from 'node:fs';
import type { Repository } from '@hookline/git';
import { StagedError, type Warning } from '../error.ts';
import { type IndexEntry, indexFile, temporaryIndexes } from '../index-file.ts';
import { quoted, requireUtf8 } from '../names.ts';
import { hide, requireFree } from './hide.ts';
import { workTreeMatches } from './on-disk.ts';
import { fixesTo, markAgain, type StagedFixes, stage, unstage } from './stage.ts';
import { stampOf } from './stamp.ts';
import {
  acceptFixes,
  addStandIns,
  anyIsGone,
  hasChanged,
  noteEnding,
  putAllBack,
  type StandIns,
  wasSavedOver,
} from './stand-ins.ts';
import { survey, watch } from './survey.ts';
import { takeTurns, track } from './turns.ts';

/** One hook's use of the staged content. */
export interface Use<T> {
  /** Top-relative. One that the index lacks is one that the commit deletes. */
  readonly files: readonly string[];
  /** Whether its changes to these files are to be staged. No other use may have one of them meanwhile. */
  readonly fixes: boolean;
  /** Whether the action's changes count. If not, those to files with unstaged edits are undone. */
  readonly keep: (result: T) => boolean;
  /** The action is hookline's own and quick, so what it writes is never taken for an editor's doing. */
  readonly isOwn?: boolean;
}

/**
 * Shows hooks the staged content of their files, in the work tree. Unstaged edits stay aside from one hook to the
 * next. Hooks may overlap; one that needs the work tree otherwise than those that run waits for them.
 */
export interface StagedView {
  /** Runs an action while its files hold their staged content. */
  withStaged<T>(use: Use<T>, action: () => Promise<T>): Promise<{ result: T } & StagedFixes>;
  /** Runs an action while nothing is put aside. */
  withWorkTree<T>(action: () => Promise<T>): Promise<T>;
  /**
   * Brings back what no running hook needs, and says whether a hook could see the whole index in the work tree. Under a
   * temporary index it cannot: it would need `GIT_INDEX_FILE`, and a test's `git add` would then alter the commit.
   */
  showsWholeIndex(): Promise<boolean>;
  /** Brings everything back. It has to be called, whatever happens. */
  close(): Promise<void>;
}

const indexStampOf = (repository: Repository): string => stampOf(indexFile(repository)).text;

const indexChangedSince = (repository: Repository, stamp: string): boolean =>
  existsSync(indexFile(repository)) && indexStampOf(repository) !== stamp;

/** Throws if the hook may have seen or written something else than the staged content and its own changes. */
function requireUndisturbed(standIns: StandIns, changed: readonly string[]): void {
  if (anyIsGone(standIns)) {
    const message = 'the backup of your unstaged edits was taken away while the hook ran, so no fix was staged';
    throw new StagedError('busy', message, 'check `git diff`, then commit again');
  }
  const saved = changed.filter((path) => wasSavedOver(standIns, path));
  if (saved.length === 0) return;
  noteEnding(standIns, saved, 'saved');
  throw new StagedError(
    'busy',
    `your unstaged edits turned up in ${quoted(saved)} while a hook ran, as if an editor had saved them; they were not staged`,
    'commit again; if the hook itself makes these edits, stage them first',
  );
}

/** Starts a view. The caller must outlive SIGINT and SIGTERM and make each action return. */
export function openStagedView(repository: Repository, warn: (warning: Warning) => void): StagedView {
  const standIns: StandIns = { repository, backups: [], byPath: new Map() };
  const marked = new Map<string, IndexEntry>();
  // Hooks are let in one at a time, and there is one writer to the index and the backups.
  const [admit, write] = [takeTurns(), takeTurns()];
  const [onStaged, onWorkTree] = [new Set<Promise<unknown>>(), new Set<Promise<unknown>>()];

  async function close(): Promise<void> {
    await Promise.allSettled(onStaged);
    // First, because it is the one step that Ctrl-C cannot stop.
    const outcomes = await putAllBack(standIns);
    for (const { warnings } of outcomes) warnings.forEach(warn);
    const failure = outcomes.find((outcome) => outcome.failure)?.failure;
    if (failure) throw failure;
    if (existsSync(indexFile(repository))) await markAgain(repository, [...marked.values()]);
    marked.clear();
  }

  async function show({ files, fixes }: Use<never>): Promise<readonly IndexEntry[]> {
    if (fixes) requireUtf8(files);
    if (files.some((path) => hasChanged(standIns, path))) await close();
    let found = await write(() => survey(standIns, files, fixes));
    if (onWorkTree.size > 0 && found.suspects.length + found.removed.length > 0) {
      await Promise.allSettled(onWorkTree);
      found = await write(() => survey(standIns, files, fixes));
    }
    const touched = fixes ? files : [...found.suspects.map(({ path }) => path), ...found.removed];
    requireUtf8(touched);
    requireFree(
      repository,
      touched.filter((path) => !standIns.byPath.has(path)),
    );
    const hidden = await write(() => hide(repository, found));
    if (hidden) addStandIns(standIns, hidden);
    for (const entry of found.entries) if (entry.marks.length > 0) marked.set(entry.path, entry);
    return found.entries;
  }

  async function use<T>(
    { files, fixes, keep, isOwn }: Use<T>,
    entries: readonly IndexEntry[],
    action: () => Promise<T>,
  ): Promise<{ result: T } & StagedFixes> {
    const changedEntries = watch(standIns, fixes ? entries : []);
    const indexStamp = indexStampOf(repository);
    const changedStandIns = (): string[] => files.filter((path) => hasChanged(standIns, path));
    let isKept = false;
    try {
      const result = await action();
      requireUndisturbed(standIns, isOwn ? [] : changedStandIns());
      const staged = keep(result) && fixes ? await write(stageFixes) : { fixed: [], leavesNothing: false };
      isKept = keep(result);
      return { result, ...staged };
    } finally {
      if (!isKept && !anyIsGone(standIns)) noteEnding(standIns, changedStandIns(), 'failed');
      if (!isKept && fixes && indexChangedSince(repository, indexStamp))
        await write(() => unstage(repository, entries));
    }

    async function stageFixes(): Promise<StagedFixes> {
      const changed = changedEntries();
      await stage(repository, changed, indexChangedSince(repository, indexStamp));
      acceptFixes(
        standIns,
        changed.map(({ path }) => path),
      );
      return fixesTo(repository, changed);
    }
  }

  return {
    async withStaged(request, action) {
      // In an object, so that the turn ends when the hook starts and not when it ends.
      const { running } = await admit(async () => {
        const entries = await show(request);
        return { running: track(onStaged, use(request, entries, action)) };
      });
      return running;
    },
    async withWorkTree(action) {
      const { running } = await admit(async () => {
        if (standIns.backups.length > 0) await close();
        return { running: track(onWorkTree, action()) };
      });
      return running;
    },
    showsWholeIndex: () =>
      admit(async () => {
        if (onStaged.size === 0) await close();
        if (standIns.backups.length > 0 || temporaryIndexes(repository).length > 0) return false;
        return write(() => workTreeMatches(repository, undefined, undefined));
      }),
    close: () => admit(close),
  };
}
