// What a copy gets of the files that Git ignores. Installed packages are linked in. What tools write is the copy's
// own: through a link, a build of the view would land in the user's folders, and be taken there for a build of theirs.

import { type Dirent, realpathSync, type Stats } from 'node:fs';
import { posix } from 'node:path';
import { errorCode } from '@hookline/git/internal';
import { readLink } from '../links.ts';
import type { Item, Items, Tops } from './place.ts';
import { PACKAGE_MAP } from './plug-and-play.ts';
import { EDITABLE_INSTALL } from './python.ts';
import { bytes, entriesOf, foldersOf, isWithin, look, parentOf, type RawPath } from './raw-path.ts';

/** What tools remember of earlier runs. The copy starts without it, as it does without a folder that has a CACHEDIR.TAG. */
const TOOL_STATE =
  /\.tsbuildinfo$|^(__pycache__|\.(eslint|stylelint|prettier|cspell)cache|\.(mypy|pytest|ruff)_cache|\.(parcel-|rollup\.)cache|\.turbo|\.nx|\.wireit|\.gradle|\.tox|\.nox|\.vite(st|-temp)?|\.nyc_output|\.coverage)$/;
/** Build output. Where there is too much of it to copy, it is left out rather than linked. */
const BUILD_OUTPUT =
  /^(dist|_?build|\.build|out|\.?output|lib|es|esm|cjs|bin|obj|target|coverage|\.next|\.nuxt|\.svelte-kit|\.angular|cmake-build-.*)$/;
const SECRETS = /^\.env(\.|rc$|$)/;

const MEGABYTE = 1024 * 1024;
/** How much of one ignored file or folder is copied. */
const MOST = { entries: 2000, size: 32 * MEGABYTE };
const MOST_OUTPUT = { entries: 20_000, size: 512 * MEGABYTE };
const LARGEST_SCRIPT = 64 * 1024;

interface Survey {
  readonly tops: Tops;
  readonly items: Items;
}

type Add = (survey: Survey, path: RawPath, entry: Dirent) => void;

const nameOf = (path: RawPath): RawPath => path.slice(path.lastIndexOf('/') + 1);
const has = ({ tops }: Survey, path: RawPath): boolean => look(`${tops.user}/${path}`) !== undefined;
const isPackages = (survey: Survey, path: RawPath): boolean =>
  nameOf(path) === 'node_modules' ||
  has(survey, `${path}/pyvenv.cfg`) ||
  has(survey, `${path}/composer/installed.json`);

/** Where the user's link at `path` leads, as an absolute path. */
function targetOf({ user }: Tops, path: RawPath): RawPath {
  const target = posix.resolve(`${user}/${parentOf(path)}`, readLink(bytes(`${user}/${path}`)).toString('latin1'));
  if (isWithin(target, user)) return target;
  // It may come back through another link, as after `npm link`, or where the work tree has two paths.
  try {
    const real = realpathSync.native(bytes(target), 'latin1');
    return isWithin(real, user) ? real : target;
  } catch {
    return target;
  }
}

/** A link to the user's entry. If that is itself a link into the work tree, a link to the same place in the copy. */
function linkFor(tops: Tops, path: RawPath, entry: Dirent | Stats): Item {
  const target = entry.isSymbolicLink() ? targetOf(tops, path) : undefined;
  if (target === undefined) return { kind: 'link', target: `${tops.user}/${path}` };
  if (!isWithin(target, tops.user)) return { kind: 'link', target };
  return { kind: 'link', target: posix.relative(`${tops.user}/${parentOf(path)}`, target) || '.' };
}

const addLink: Add = ({ tops, items }, path, entry) => {
  items.set(path, linkFor(tops, path, entry));
};

/** Makes `path` a real folder in the copy, and decides on each of its entries. */
function open(survey: Survey, path: RawPath, add: Add): void {
  survey.items.set(path, { kind: 'folder' });
  for (const entry of entriesOf(`${survey.tops.user}/${path}`)) {
    if (!TOOL_STATE.test(entry.name)) add(survey, `${path}/${entry.name}`, entry);
  }
}

/** Launchers and an installer's records name the work tree by its path. */
const addRelocated: Add = (survey, path, entry) => {
  const stats = entry.isFile() ? look(`${survey.tops.user}/${path}`) : undefined;
  if (!stats || stats.size > LARGEST_SCRIPT) addLink(survey, path, entry);
  else survey.items.set(path, { kind: 'relocated', stats });
};

const addNodePackage: Add = (survey, path, entry) => {
  // Templates put tsc's build state in `.tmp`.
  if (entry.name === '.tmp') return;
  if (entry.isFile() || entry.name === '.cache') addIgnored(survey, path);
  else if (entry.isDirectory() && entry.name === '.bin') open(survey, path, addRelocated);
  else if (entry.isDirectory() && entry.name.startsWith('@')) open(survey, path, addLink);
  else addLink(survey, path, entry);
};

const addPythonPackage: Add = (survey, path, entry) => {
  if (EDITABLE_INSTALL.test(entry.name)) addRelocated(survey, path, entry);
  else if (entry.name.endsWith('.dist-info') && entry.isDirectory() && has(survey, `${path}/direct_url.json`)) {
    open(survey, path, addRelocated);
  } else addLink(survey, path, entry);
};

const addVirtualEnvironmentPart: Add = (survey, path, entry) => {
  if (!entry.isDirectory()) addRelocated(survey, path, entry);
  else if (entry.name === 'site-packages') open(survey, path, addPythonPackage);
  else if (/^(bin|lib(64)?|(python|pypy)[\d.]+t?)$/.test(entry.name)) open(survey, path, addVirtualEnvironmentPart);
  else addLink(survey, path, entry);
};

/** Composer's autoloader finds the project from its own real path. */
const addComposerPackage: Add = (survey, path, entry) => {
  if (!entry.isDirectory() || entry.name === 'composer' || entry.name === 'bin') addIgnored(survey, path);
  else open(survey, path, addLink);
};

/** What a folder holds, nearest first, as far as the limits allow. Folders of packages are not entered. */
function measure(survey: Survey, top: RawPath, most: typeof MOST): { found: Map<RawPath, Stats>; isAll: boolean } {
  const found = new Map<RawPath, Stats>();
  const folders = [top];
  let size = 0;
  for (const folder of folders) {
    for (const { name } of entriesOf(`${survey.tops.user}/${folder}`)) {
      const path = `${folder}/${name}`;
      const stats = TOOL_STATE.test(name) ? undefined : look(`${survey.tops.user}/${path}`);
      if (!stats) continue;
      found.set(path, stats);
      size += stats.size;
      if (found.size > most.entries) return { found, isAll: false };
      if (stats.isDirectory() && !isPackages(survey, path)) folders.push(path);
    }
  }
  return { found, isAll: size <= most.size };
}

/** Links a folder that is too large to copy, but for the way to each of its links that lead back into the project. */
function addLarge(survey: Survey, top: RawPath, found: ReadonlyMap<RawPath, Stats>): void {
  const { tops, items } = survey;
  const leadsBack = (target: RawPath): boolean =>
    isWithin(target, tops.user) && !isWithin(target, `${tops.user}/${top}`);
  const links = [...found].filter(([path, stats]) => stats.isSymbolicLink() && leadsBack(targetOf(tops, path)));
  const ways = foldersOf(links.map(([path]) => path));
  const add: Add = (_, path, entry) => (ways.has(path) ? open(survey, path, add) : addLink(survey, path, entry));
  if (ways.has(top)) open(survey, top, add);
  else items.set(top, { kind: 'link', target: `${tops.user}/${top}` });
}

function addFolder(survey: Survey, top: RawPath): void {
  if (nameOf(top) === 'node_modules') open(survey, top, addNodePackage);
  else if (has(survey, `${top}/pyvenv.cfg`)) open(survey, top, addVirtualEnvironmentPart);
  else if (has(survey, `${top}/composer/installed.json`)) open(survey, top, addComposerPackage);
  else if (has(survey, `${top}/.git`)) addCheckout(survey, top);
  // Each tool has a folder there, and some keep downloads in it.
  else if (nameOf(top) === '.cache') open(survey, top, addIgnored);
  else if (!has(survey, `${top}/CACHEDIR.TAG`)) {
    const isOutput = BUILD_OUTPUT.test(nameOf(top));
    const { found, isAll } = measure(survey, top, isOutput ? MOST_OUTPUT : MOST);
    if (!isAll) {
      if (!isOutput) addLarge(survey, top, found);
      return;
    }
    survey.items.set(top, { kind: 'folder' });
    for (const [path, stats] of found) {
      if (!stats.isDirectory()) addFile(survey, path, stats, MOST_OUTPUT.size);
      else if (isPackages(survey, path)) addFolder(survey, path);
      else survey.items.set(path, { kind: 'folder' });
    }
  }
}

function addFile({ tops, items }: Survey, path: RawPath, stats: Stats, largest: number): void {
  const isCopied = stats.isFile() && stats.size <= largest && !SECRETS.test(nameOf(path));
  // In a folder that is copied, a `.git` file would lead Git to another worktree's index.
  if (nameOf(path) !== '.git') items.set(path, isCopied ? { kind: 'backdated', stats } : linkFor(tops, path, stats));
}

/**
 * Adds a submodule or another nested repository: a real folder, which Git takes for a submodule that is not checked
 * out, with a link to each entry but `.git`.
 */
export function addCheckout(survey: Survey, path: RawPath): void {
  survey.items.set(path, { kind: 'folder' });
  if (!has(survey, `${path}/.git`)) return;
  open(survey, path, (_, inner, entry) => {
    if (entry.isDirectory() && (BUILD_OUTPUT.test(entry.name) || entry.name === 'node_modules'))
      addIgnored(survey, inner);
    else if (entry.name !== '.git') addLink(survey, inner, entry);
  });
}

/** Adds the items for one ignored file or folder of the work tree. */
export function addIgnored(survey: Survey, path: RawPath): void {
  const { tops, items } = survey;
  if (TOOL_STATE.test(nameOf(path))) return;
  const own: Survey = { tops, items: new Map() };
  try {
    const stats = look(`${tops.user}/${path}`);
    if (stats?.isDirectory()) addFolder(own, path);
    else if (stats?.isFile() && PACKAGE_MAP.test(path)) own.items.set(path, { kind: 'relocated', stats });
    else if (stats) addFile(own, path, stats, MOST.size);
    for (const [inner, item] of own.items) items.set(inner, item);
  } catch (error) {
    // Part of it belongs to another user, as a database's folder does, or a watcher is rewriting it.
    if (!['EACCES', 'EPERM', 'ENOENT'].includes(String(errorCode(error)))) throw error;
    items.set(path, { kind: 'link', target: `${tops.user}/${path}` });
  }
}
