import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { managerOf } from '@hookline/legacy';
import { isNeighbourLink, neighbourLinkTarget } from '@hookline/legacy/internal';
import { COVERABLE } from '@hookline/runtime/internal';
import { type Change, ensureFile, ensureFolder, ensureGone, lstatIfPresent, type Step } from '../disk/changes.ts';
import { type Layout, namesIn } from '../layout.ts';
import { haveSameContent, isSetAside, undoForeignWrites, unusedBackupPath } from './foreign-writes.ts';
import { holdsTrampoline, trampolineText } from './trampoline.ts';

const isForeign = (path: string): boolean => lstatIfPresent(path) !== undefined && !holdsTrampoline(path);

/** Saves lefthook's `<event>.old` or pre-commit's `<event>.legacy`, which a reinstall over a trampoline would clobber. */
function saveManagerFiles(layout: Layout, event: string, script: string): Change[] {
  const manager = managerOf(script);
  const name = `${event}.${manager === 'lefthook' ? 'old' : 'legacy'}`;
  const [from, path] = [join(layout.folder, name), join(layout.aside, name)];
  if (!isForeign(from) || isSetAside(layout, name)) return [];
  if (manager === 'lefthook') return [{ action: 'move', from, path }];
  return manager === 'pre-commit' ? [{ action: 'copy', from, path }] : [];
}

function setAside(layout: Layout, event: string, mayBeReplaced: boolean): Change[] {
  const [from, path] = [join(layout.folder, event), join(layout.aside, event)];
  if (!isForeign(from)) return isNeighbourLink(path, layout.folder) ? ensureGone(path) : [];
  const stats = statSync(from, { throwIfNoEntry: false });
  const runs = stats?.isFile() && (stats.mode & 0o111) !== 0;
  const whatHappens = mayBeReplaced
    ? 'runs last, unless a hook names it in `replaces`'
    : 'still runs, after the configured hooks';
  const note = `The ${event} script ${runs ? whatHappens : 'is not executable and stays off'}: ${path}`;
  // A copy, so that the event is never without its script. The trampoline then replaces the original.
  const keep: Change = { action: lstatIfPresent(from)?.isDirectory() ? 'move' : 'copy', from, path, note };
  return [
    ...(lstatIfPresent(from)?.isDirectory() ? ensureGone(path) : []),
    keep,
    ...saveManagerFiles(layout, event, from),
  ];
}

function linkNeighbours(layout: Layout, covered: readonly string[]): Change[] {
  const isNeighbour = (name: string): boolean =>
    !covered.includes(name) &&
    !/\.sample$|\.hookline-/.test(name) &&
    isForeign(join(layout.folder, name)) &&
    !lstatIfPresent(join(layout.aside, name));
  return namesIn(layout.folder)
    .filter(isNeighbour)
    .map((name) => ({
      action: 'link',
      path: join(layout.aside, name),
      target: neighbourLinkTarget(layout.folder, name),
    }));
}

/** Adds each event whose script is a symlink to a covered event's script, since the link would reach a trampoline. */
export function withSymlinkedEvents(layout: Layout, events: readonly string[]): string[] {
  const leadsToCovered = (folder: string, event: string): boolean => {
    const path = join(folder, event);
    if (!lstatIfPresent(path)?.isSymbolicLink() || !existsSync(path) || isNeighbourLink(path, layout.folder))
      return false;
    const target = realpathSync(path);
    return dirname(target) === folder && events.includes(basename(target));
  };
  return COVERABLE.filter(
    (event) => events.includes(event) || leadsToCovered(layout.folder, event) || leadsToCovered(layout.aside, event),
  );
}

/** The events that have a file in either folder. Listing the two is quicker than asking after each event. */
function eventsWithFiles(layout: Layout, events: readonly string[]): string[] {
  const names = new Set([...namesIn(layout.folder), ...namesIn(layout.aside)]);
  return events.filter((event) => names.has(event));
}

const undoAllForeignWrites = (layout: Layout, events: readonly string[]): Change[] => {
  const names = namesIn(layout.folder);
  const present = new Set(names.filter((name) => !name.endsWith('.sample')).map((name) => name.split('.')[0]));
  return events.filter((event) => present.has(event)).flatMap((event) => undoForeignWrites(layout, event, names));
};

/** Sorts symlinks first: a symlink whose target has become a trampoline would run the wrong event. */
const linksFirst = (folder: string, events: readonly string[]): string[] => {
  const names = namesIn(folder);
  const links = events.filter(
    (event) => names.includes(event) && lstatIfPresent(join(folder, event))?.isSymbolicLink(),
  );
  return [...links, ...events.filter((event) => !links.includes(event))];
};

/** Puts trampolines on `events`. `covered` is every event that will have one; `replacing` only changes the notes. */
export function coverSteps(
  layout: Layout,
  events: readonly string[],
  covered: readonly string[],
  replacing: readonly string[] = [],
): Step[] {
  const keep = (): Change[] => {
    const changes = eventsWithFiles(layout, events).flatMap((event) =>
      setAside(layout, event, replacing.includes(event)),
    );
    return changes.length > 0 ? [...ensureFolder(layout.aside), ...changes] : [];
  };
  const write = (event: string): Change[] =>
    ensureFile(join(layout.folder, event), trampolineText(layout, event), 0o755);
  return [
    () => undoAllForeignWrites(layout, events),
    keep,
    () => (existsSync(layout.aside) ? linkNeighbours(layout, covered) : []),
    () =>
      events.length > 0 ? [...ensureFolder(layout.folder), ...linksFirst(layout.folder, events).flatMap(write)] : [],
  ];
}

function putBack(layout: Layout, event: string): Change[] {
  const [from, path] = [join(layout.aside, event), join(layout.folder, event)];
  if (isForeign(path)) return [];
  if (!isSetAside(layout, event)) return ensureGone(path);
  const move: Change = { action: 'move', from, path, note: `The ${event} script is back: ${path}` };
  return [...ensureFolder(layout.folder), ...(lstatIfPresent(from)?.isDirectory() ? ensureGone(path) : []), move];
}

/** Takes the trampolines off these events, and puts their scripts back. */
export const uncoverSteps = (layout: Layout, events: readonly string[]): Step[] => [
  () => undoAllForeignWrites(layout, events),
  () =>
    linksFirst(layout.aside, eventsWithFiles(layout, events))
      .reverse()
      .flatMap((event) => putBack(layout, event)),
];

/** Empties and removes the aside folder. What a script has written beside itself goes back with it. */
export function clearAside(layout: Layout): Change[] {
  if (!lstatIfPresent(layout.aside)) return [];
  const clear = (name: string): Change[] => {
    const [from, place] = [join(layout.aside, name), join(layout.folder, name)];
    if (!isSetAside(layout, name) || name.endsWith('.hookline-tmp') || haveSameContent(from, place))
      return [{ action: 'remove', path: from }];
    // Only a dry run still sees the scripts here.
    if (COVERABLE.includes(name)) return [];
    return [
      ...ensureFolder(layout.folder),
      { action: 'move', from, path: lstatIfPresent(place) ? unusedBackupPath(layout, name) : place },
    ];
  };
  return [...namesIn(layout.aside).flatMap(clear), { action: 'rmdir', path: layout.aside }];
}
