import { existsSync } from 'node:fs';
import type { Repository } from '@hookline/git';
import { forgetWorkTree, indexVersion } from '../answers.ts';
import { StagedError, type Warning } from '../error.ts';
import { type IndexEntry, indexFile } from '../index-file.ts';
import { inGitOrder, quoted, requireUtf8 } from '../names.ts';
import { findEditorSaves, type Repeat } from './editor-save.ts';
import { hide, requireNotHidden } from './hide.ts';
import { createInspector, type FileInspection } from './inspect.ts';
import { listDifferences, type UntrackedFiles } from './on-disk.ts';
import { createQueue, track } from './queue.ts';
import { describeFixes, restoreFlags, type StagedFixes, stage, unstage } from './stage.ts';
import {
  acceptFixes,
  addStandIns,
  compareWithEdits,
  hasChanged,
  isGone,
  putAllBack,
  recordFate,
  type StandIns,
} from './stand-ins.ts';

/** What one hook needs of the view. */
export interface StagedRequest<T> {
  /** Top-relative. A file that the index lacks counts as deleted by the commit. */
  readonly files: readonly string[];
  /** Whether its changes to these files are to be staged. No parallel request may share a file then. */
  readonly fixes: boolean;
  /** Whether the action's changes count. If not, changes to files with unstaged edits are undone. */
  readonly keep: (result: T) => boolean;
  /**
   * Gives the way to repeat an action that has ended with this result, to tell its changes from an editor's save. Without
   * one, they count as the action's own: it was cut short, or is hookline's own code and too quick for an editor.
   */
  readonly repeat?: (result: T) => Repeat | undefined;
  /** Whether an action whose changes do not count accepts these files as it has left them. */
  readonly passesNow?: (result: T, files: readonly string[]) => Promise<boolean>;
}

/**
 * Shows hooks the staged content of their files, in the work tree. Unstaged edits stay aside from one hook to the
 * next. Hooks may overlap; a hook that needs other content on disk waits for the running hooks.
 */
export interface StagedView {
  /** Has the next question to Git cover these files too, since a hook is about to get them. */
  expect(files: readonly string[]): void;
  /** Runs an action while its files hold their staged content. */
  withStaged<T>(use: StagedRequest<T>, action: () => Promise<T>): Promise<{ result: T } & StagedFixes>;
  /** Runs an action while nothing is put aside. */
  withWorkTree<T>(action: () => Promise<T>): Promise<T>;
  /** Brings back what no running hook needs, and lists the paths at which the work tree differs from the index. */
  wholeIndexDifferences(untracked: UntrackedFiles): Promise<string[]>;
  /** Says that the fixer of these files has failed the commit. It may have left its changes on disk. */
  noteFailedFixer(files: readonly string[]): void;
  /** Brings everything back. It has to be called, whatever happens. */
  close(): Promise<void>;
}

function requireBackups({ backups }: StandIns): void {
  if (!backups.some(isGone)) return;
  const message = 'the backup of your unstaged edits was taken away while the hook ran, so no fix was staged';
  throw new StagedError('busy', message, 'check `git diff`, then commit again');
}

async function requireNoEditorSave(standIns: StandIns, changed: readonly string[], repeat: Repeat): Promise<void> {
  const saved = await findEditorSaves(standIns, changed, repeat);
  requireBackups(standIns);
  if (!saved) {
    const message = `the hook was stopped while it ran again, to tell its changes to ${quoted(changed)} from an editor's`;
    throw new StagedError('busy', message, 'commit again');
  }
  if (saved.length === 0) return;
  recordFate(standIns, saved, 'saved');
  const message = `your unstaged edits turned up in ${quoted(saved)} while a hook ran, as if an editor had saved them; they were not staged`;
  throw new StagedError('busy', message, 'commit again');
}

/** Starts a view. The caller must outlive SIGINT and SIGTERM and make each action return. */
export function openStagedView(repository: Repository, warn: (warning: Warning) => void): StagedView {
  const standIns: StandIns = { repository, backups: [], byPath: new Map() };
  const index = indexFile(repository);
  const inspector = createInspector(standIns);
  const flagged = new Map<string, IndexEntry>();
  const ofFailedFixers = new Set<string>();
  // Hooks start one at a time, and only one step at a time writes to the index or the backups.
  const [inStartOrder, write] = [createQueue(), createQueue()];
  const [onStaged, onWorkTree] = [new Set<Promise<unknown>>(), new Set<Promise<unknown>>()];

  async function close(): Promise<void> {
    await Promise.allSettled(onStaged);
    // First, because it is the one step that Ctrl-C cannot stop.
    const outcomes = await putAllBack(standIns);
    if (outcomes.length > 0) forgetWorkTree();
    for (const { warnings } of outcomes) warnings.forEach(warn);
    const failure = outcomes.find((outcome) => outcome.failure)?.failure;
    if (failure) throw failure;
    if (existsSync(index)) await restoreFlags(repository, [...flagged.values()]);
    flagged.clear();
  }

  async function show({ files, fixes }: StagedRequest<never>): Promise<FileInspection> {
    if (fixes) requireUtf8(files);
    if (files.some((path) => hasChanged(standIns, path))) await close();
    let found = await write(() => inspector.inspect(files, fixes));
    if (onWorkTree.size > 0 && found.maybeEdited.length + found.removed.length > 0) {
      await Promise.allSettled(onWorkTree);
      found = await write(() => inspector.inspect(files, fixes));
    }
    const touched = fixes ? files : [...found.maybeEdited.map(({ path }) => path), ...found.removed];
    requireUtf8(touched);
    const notYetHidden = touched.filter((path) => !standIns.byPath.has(path));
    requireNotHidden(repository, notYetHidden);
    const hidden = await write(() => hide(repository, found));
    if (hidden) addStandIns(standIns, hidden);
    for (const entry of found.entries) if (entry.flags.length > 0) flagged.set(entry.path, entry);
    return found;
  }

  /**
   * A fix that conflicts with what a failed fixer left on disk is left to the next commit, which makes both in order.
   * If it were staged now, the work tree would never get it.
   */
  async function deferConflicts(changed: readonly IndexEntry[]): Promise<IndexEntry[]> {
    const rest: IndexEntry[] = [];
    for (const entry of changed) {
      const { path } = entry;
      const isDeferred = ofFailedFixers.has(path) && (await compareWithEdits(standIns, path)) === 'conflict';
      if (isDeferred) recordFate(standIns, [path], 'deferred');
      else rest.push(entry);
    }
    return rest;
  }

  async function use<T>(
    { files, fixes, keep, repeat, passesNow }: StagedRequest<T>,
    { entries, changedEntries }: FileInspection,
    action: () => Promise<T>,
  ): Promise<{ result: T } & StagedFixes> {
    const indexBefore = indexVersion(repository);
    const isIndexChanged = (): boolean => existsSync(index) && indexVersion(repository) !== indexBefore;
    const changedStandIns = (): string[] => files.filter((path) => hasChanged(standIns, path));
    let isKept = false;
    try {
      const result = await action();
      requireBackups(standIns);
      const again = repeat?.(result);
      if (again) await requireNoEditorSave(standIns, changedStandIns(), (paths) => startOver(again, paths));
      const staged = keep(result) && fixes ? await write(stageFixes) : { fixed: [], leavesNothing: false };
      isKept = keep(result);
      // Some fixers fail whenever they fix. If `commit -a` undid that, every later try would fail too.
      const copied = isKept ? [] : changedStandIns().filter((path) => standIns.byPath.get(path)?.isCopied);
      if (copied.length > 0 && (await passesNow?.(result, copied))) recordFate(standIns, copied, 'mended');
      return { result, ...staged };
    } finally {
      if (!standIns.backups.some(isGone)) recordFate(standIns, changedStandIns(), isKept ? 'changed' : 'failed');
      if (!isKept && fixes && isIndexChanged()) await write(() => unstage(repository, entries));
    }

    // A hook that runs `git add` may also read the index, so its second run must find the entries that its first found.
    async function startOver(again: Repeat, paths: readonly string[]): Promise<boolean> {
      const own = entries.filter(({ path }) => paths.includes(path));
      if (isIndexChanged()) await write(() => unstage(repository, own));
      return again(paths);
    }

    async function stageFixes(): Promise<StagedFixes> {
      const changed = await deferConflicts(changedEntries());
      await stage(repository, changed, isIndexChanged());
      await acceptFixes(standIns, changed);
      return describeFixes(repository, changed);
    }
  }

  return {
    expect: inspector.expect,
    async withStaged(request, action) {
      // Wrapped in an object, so that the queue moves on when the hook starts, not when it ends.
      const { running } = await inStartOrder(async () => {
        const found = await show(request);
        return { running: track(onStaged, use(request, found, action)) };
      });
      return running;
    },
    async withWorkTree(action) {
      const { running } = await inStartOrder(async () => {
        if (standIns.backups.length > 0) await close();
        return { running: track(onWorkTree, action()) };
      });
      return running;
    },
    wholeIndexDifferences: (untracked) =>
      inStartOrder(async () => {
        if (onStaged.size === 0) await close();
        if (standIns.backups.length > 0) return inGitOrder([...standIns.byPath.keys()]);
        return write(() => listDifferences(repository, undefined, untracked));
      }),
    noteFailedFixer(files) {
      for (const path of files) ofFailedFixers.add(path);
    },
    close: () => inStartOrder(close),
  };
}
