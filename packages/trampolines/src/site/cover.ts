import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { managerOf } from '@hookline/legacy';
import { isNeighbourLink, neighbourLinkTarget } from '@hookline/legacy/internal';
import { COVERABLE } from '@hookline/runtime/internal';
import { type Change, ensureFile, ensureFolder, ensureGone, look, type Step } from './changes.ts';
import { areAlike, isSetAside, retiredPath, settle } from './newcomers.ts';
import { namesIn, type Site } from './site.ts';
import { holdsTrampoline, trampolineText } from './trampoline.ts';

const isForeign = (path: string): boolean => look(path) !== undefined && !holdsTrampoline(path);

/** Files that the manager of a script would overwrite, or stumble over, when it meets a trampoline. */
function companions(site: Site, event: string, script: string): Change[] {
  const manager = managerOf(script);
  const name = `${event}.${manager === 'lefthook' ? 'old' : 'legacy'}`;
  const [from, path] = [join(site.folder, name), join(site.aside, name)];
  if (!isForeign(from) || isSetAside(site, name)) return [];
  if (manager === 'lefthook') return [{ action: 'move', from, path }];
  return manager === 'pre-commit' ? [{ action: 'copy', from, path }] : [];
}

function setAside(site: Site, event: string, mayBeReplaced: boolean): Change[] {
  const [from, path] = [join(site.folder, event), join(site.aside, event)];
  if (!isForeign(from)) return isNeighbourLink(path, site.folder) ? ensureGone(path) : [];
  const stats = statSync(from, { throwIfNoEntry: false });
  const runs = stats?.isFile() && (stats.mode & 0o111) !== 0;
  const fate = mayBeReplaced
    ? 'runs last, unless a hook names it in `replaces`'
    : 'still runs, after the configured hooks';
  const note = `The ${event} script ${runs ? fate : 'is not executable and stays off'}: ${path}`;
  // A copy, so that the event is never without its script. The trampoline then replaces the original.
  const keep: Change = { action: look(from)?.isDirectory() ? 'move' : 'copy', from, path, note };
  return [...(look(from)?.isDirectory() ? ensureGone(path) : []), keep, ...companions(site, event, from)];
}

function linkNeighbours(site: Site, covered: readonly string[]): Change[] {
  const isNeighbour = (name: string): boolean =>
    !covered.includes(name) &&
    !/\.sample$|\.hookline-/.test(name) &&
    isForeign(join(site.folder, name)) &&
    !look(join(site.aside, name));
  return namesIn(site.folder)
    .filter(isNeighbour)
    .map((name) => ({ action: 'link', path: join(site.aside, name), target: neighbourLinkTarget(site.folder, name) }));
}

/** Adds the events whose script is a link to the script of a covered one, since it would lead to a trampoline. */
export function withAliases(site: Site, events: readonly string[]): string[] {
  const leadsToCovered = (folder: string, event: string): boolean => {
    const path = join(folder, event);
    if (!look(path)?.isSymbolicLink() || !existsSync(path) || isNeighbourLink(path, site.folder)) return false;
    const target = realpathSync(path);
    return dirname(target) === folder && events.includes(basename(target));
  };
  return COVERABLE.filter(
    (event) => events.includes(event) || leadsToCovered(site.folder, event) || leadsToCovered(site.aside, event),
  );
}

/** The events that have a file in either folder. Listing the two is quicker than asking after each event. */
function occupied(site: Site, events: readonly string[]): string[] {
  const names = new Set([...namesIn(site.folder), ...namesIn(site.aside)]);
  return events.filter((event) => names.has(event));
}

const settleAll = (site: Site, events: readonly string[]): Change[] => {
  const names = namesIn(site.folder);
  const present = new Set(names.filter((name) => !name.endsWith('.sample')).map((name) => name.split('.')[0]));
  return events.filter((event) => present.has(event)).flatMap((event) => settle(site, event, names));
};

/** Links first: while their target is a trampoline they would run the wrong event. */
const linksFirst = (folder: string, events: readonly string[]): string[] => {
  const names = namesIn(folder);
  const links = events.filter((event) => names.includes(event) && look(join(folder, event))?.isSymbolicLink());
  return [...links, ...events.filter((event) => !links.includes(event))];
};

/** Puts trampolines on these events. `covered` are all that will have one; on `replacing`, a hook has `replaces`. */
export function coverSteps(
  site: Site,
  events: readonly string[],
  covered: readonly string[],
  replacing: readonly string[] = [],
): Step[] {
  const keep = (): Change[] => {
    const changes = occupied(site, events).flatMap((event) => setAside(site, event, replacing.includes(event)));
    return changes.length > 0 ? [...ensureFolder(site.aside), ...changes] : [];
  };
  const write = (event: string): Change[] => ensureFile(join(site.folder, event), trampolineText(site, event), 0o755);
  return [
    () => settleAll(site, events),
    keep,
    () => (existsSync(site.aside) ? linkNeighbours(site, covered) : []),
    () => (events.length > 0 ? [...ensureFolder(site.folder), ...linksFirst(site.folder, events).flatMap(write)] : []),
  ];
}

function putBack(site: Site, event: string): Change[] {
  const [from, path] = [join(site.aside, event), join(site.folder, event)];
  if (isForeign(path)) return [];
  if (!isSetAside(site, event)) return ensureGone(path);
  const move: Change = { action: 'move', from, path, note: `The ${event} script is back: ${path}` };
  return [...ensureFolder(site.folder), ...(look(from)?.isDirectory() ? ensureGone(path) : []), move];
}

/** Takes the trampolines off these events, and puts their scripts back. */
export const uncoverSteps = (site: Site, events: readonly string[]): Step[] => [
  () => settleAll(site, events),
  () =>
    linksFirst(site.aside, occupied(site, events))
      .reverse()
      .flatMap((event) => putBack(site, event)),
];

/** Empties and removes the aside folder. What a script has written beside itself goes back with it. */
export function clearAside(site: Site): Change[] {
  if (!look(site.aside)) return [];
  const clear = (name: string): Change[] => {
    const [from, place] = [join(site.aside, name), join(site.folder, name)];
    if (!isSetAside(site, name) || name.endsWith('.hookline-tmp') || areAlike(from, place))
      return [{ action: 'remove', path: from }];
    // Only a dry run still sees the scripts here.
    if (COVERABLE.includes(name)) return [];
    return [
      ...ensureFolder(site.folder),
      { action: 'move', from, path: look(place) ? retiredPath(site, name) : place },
    ];
  };
  return [...namesIn(site.aside).flatMap(clear), { action: 'rmdir', path: site.aside }];
}
