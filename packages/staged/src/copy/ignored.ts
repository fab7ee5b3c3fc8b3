// What a copy gets of the files that Git ignores. Packages are linked; output is copied, so that a build cannot
// overwrite the user's.
import { type Dirent, realpathSync, type Stats } from 'node:fs';
import { posix } from 'node:path';
import { errorCode } from '@hookline/git/internal';
import { readLink } from '../links.ts';
import type { Item, Items, Roots } from './place.ts';
import { PACKAGE_MAP } from './plug-and-play.ts';
import { EDITABLE_INSTALL } from './python.ts';
import { bytes, entriesOf, foldersOf, isWithin, lstat, parentOf, type RawPath } from './raw-path.ts';

/** What tools remember of earlier runs. The copy starts without it, as it does without a folder that has a CACHEDIR.TAG. */
const TOOL_STATE =
  /\.tsbuildinfo$|^(__pycache__|\.(eslint|stylelint|prettier|cspell)cache|\.(mypy|pytest|ruff)_cache|\.(parcel-|rollup\.)cache|\.turbo|\.nx|\.wireit|\.gradle|\.tox|\.nox|\.vite(st|-temp)?|\.nyc_output|\.coverage)$/;
/** Build output. Where there is too much of it to copy, it is left out rather than linked. */
const BUILD_OUTPUT =
  /^(dist|_?build|\.build|out|\.?output|lib|es|esm|cjs|bin|obj|target|coverage|\.next|\.nuxt|\.svelte-kit|\.angular|cmake-build-.*)$/;
const SECRETS = /^\.env(\.|rc$|$)/;

const MEGABYTE = 1024 * 1024;
/** How much of one ignored file or folder is copied. */
const LIMIT = { entries: 2000, size: 32 * MEGABYTE };
const OUTPUT_LIMIT = { entries: 20_000, size: 512 * MEGABYTE };
const LARGEST_SCRIPT = 64 * 1024;

interface Collector {
  readonly roots: Roots;
  readonly items: Items;
}

type Add = (into: Collector, path: RawPath, entry: Dirent) => void;

const nameOf = (path: RawPath): RawPath => path.slice(path.lastIndexOf('/') + 1);
const has = ({ roots }: Collector, path: RawPath): boolean => lstat(`${roots.user}/${path}`) !== undefined;
const isPackages = (into: Collector, path: RawPath): boolean =>
  nameOf(path) === 'node_modules' || has(into, `${path}/pyvenv.cfg`) || has(into, `${path}/composer/installed.json`);

/** Where the user's link at `path` leads, as an absolute path. */
function targetOf({ user }: Roots, path: RawPath): RawPath {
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
function linkFor(roots: Roots, path: RawPath, entry: Dirent | Stats): Item {
  const target = entry.isSymbolicLink() ? targetOf(roots, path) : undefined;
  if (target === undefined) return { kind: 'link', target: `${roots.user}/${path}` };
  if (!isWithin(target, roots.user)) return { kind: 'link', target };
  return { kind: 'link', target: posix.relative(`${roots.user}/${parentOf(path)}`, target) || '.' };
}

const addLink: Add = ({ roots, items }, path, entry) => {
  items.set(path, linkFor(roots, path, entry));
};

/** Makes `path` a real folder in the copy, and decides on each of its entries. */
function open(into: Collector, path: RawPath, add: Add): void {
  into.items.set(path, { kind: 'folder' });
  for (const entry of entriesOf(`${into.roots.user}/${path}`)) {
    if (!TOOL_STATE.test(entry.name)) add(into, `${path}/${entry.name}`, entry);
  }
}

/** Launchers and an installer's records name the work tree by its path. */
const addRelocated: Add = (into, path, entry) => {
  const stats = entry.isFile() ? lstat(`${into.roots.user}/${path}`) : undefined;
  if (!stats || stats.size > LARGEST_SCRIPT) addLink(into, path, entry);
  else into.items.set(path, { kind: 'relocated', stats });
};

const addNodePackage: Add = (into, path, entry) => {
  // Templates put tsc's build state in `.tmp`.
  if (entry.name === '.tmp') return;
  if (entry.isFile() || entry.name === '.cache') addIgnored(into, path);
  else if (entry.isDirectory() && entry.name === '.bin') open(into, path, addRelocated);
  else if (entry.isDirectory() && entry.name.startsWith('@')) open(into, path, addLink);
  else addLink(into, path, entry);
};

const addPythonPackage: Add = (into, path, entry) => {
  if (EDITABLE_INSTALL.test(entry.name)) addRelocated(into, path, entry);
  else if (entry.name.endsWith('.dist-info') && entry.isDirectory() && has(into, `${path}/direct_url.json`)) {
    open(into, path, addRelocated);
  } else addLink(into, path, entry);
};

const addVirtualEnvironmentPart: Add = (into, path, entry) => {
  if (!entry.isDirectory()) addRelocated(into, path, entry);
  else if (entry.name === 'site-packages') open(into, path, addPythonPackage);
  else if (/^(bin|lib(64)?|(python|pypy)[\d.]+t?)$/.test(entry.name)) open(into, path, addVirtualEnvironmentPart);
  else addLink(into, path, entry);
};

/** Composer's autoloader finds the project from its own real path. */
const addComposerPackage: Add = (into, path, entry) => {
  if (!entry.isDirectory() || entry.name === 'composer' || entry.name === 'bin') addIgnored(into, path);
  else open(into, path, addLink);
};

/** What a folder holds, nearest first, as far as the limits allow. Folders of packages are not entered. */
function measure(into: Collector, top: RawPath, most: typeof LIMIT): { found: Map<RawPath, Stats>; isAll: boolean } {
  const found = new Map<RawPath, Stats>();
  const folders = [top];
  let size = 0;
  for (const folder of folders) {
    for (const { name } of entriesOf(`${into.roots.user}/${folder}`)) {
      const path = `${folder}/${name}`;
      const stats = TOOL_STATE.test(name) ? undefined : lstat(`${into.roots.user}/${path}`);
      if (!stats) continue;
      found.set(path, stats);
      size += stats.size;
      if (found.size > most.entries) return { found, isAll: false };
      if (stats.isDirectory() && !isPackages(into, path)) folders.push(path);
    }
  }
  return { found, isAll: size <= most.size };
}

/** Links a folder that is too large to copy. Links in it that point into the project are redirected. */
function addLarge(into: Collector, top: RawPath, found: ReadonlyMap<RawPath, Stats>): void {
  const { roots, items } = into;
  const leadsBack = (target: RawPath): boolean =>
    isWithin(target, roots.user) && !isWithin(target, `${roots.user}/${top}`);
  const links = [...found].filter(([path, stats]) => stats.isSymbolicLink() && leadsBack(targetOf(roots, path)));
  const ways = foldersOf(links.map(([path]) => path));
  const add: Add = (_, path, entry) => (ways.has(path) ? open(into, path, add) : addLink(into, path, entry));
  if (ways.has(top)) open(into, top, add);
  else items.set(top, { kind: 'link', target: `${roots.user}/${top}` });
}

function addFolder(into: Collector, top: RawPath): void {
  if (nameOf(top) === 'node_modules') open(into, top, addNodePackage);
  else if (has(into, `${top}/pyvenv.cfg`)) open(into, top, addVirtualEnvironmentPart);
  else if (has(into, `${top}/composer/installed.json`)) open(into, top, addComposerPackage);
  else if (has(into, `${top}/.git`)) addCheckout(into, top);
  // Each tool has a folder there, and some keep downloads in it.
  else if (nameOf(top) === '.cache') open(into, top, addIgnored);
  else if (!has(into, `${top}/CACHEDIR.TAG`)) {
    const isOutput = BUILD_OUTPUT.test(nameOf(top));
    const { found, isAll } = measure(into, top, isOutput ? OUTPUT_LIMIT : LIMIT);
    if (!isAll) {
      if (!isOutput) addLarge(into, top, found);
      return;
    }
    into.items.set(top, { kind: 'folder' });
    for (const [path, stats] of found) {
      if (!stats.isDirectory()) addFile(into, path, stats, OUTPUT_LIMIT.size);
      else if (isPackages(into, path)) addFolder(into, path);
      else into.items.set(path, { kind: 'folder' });
    }
  }
}

function addFile({ roots, items }: Collector, path: RawPath, stats: Stats, largest: number): void {
  const isCopied = stats.isFile() && stats.size <= largest && !SECRETS.test(nameOf(path));
  // In a folder that is copied, a `.git` file would lead Git to another worktree's index.
  if (nameOf(path) !== '.git') items.set(path, isCopied ? { kind: 'backdated', stats } : linkFor(roots, path, stats));
}

/**
 * Adds a submodule or another nested repository: a real folder, which Git takes for a submodule that is not checked
 * out, with a link to each entry but `.git`.
 */
export function addCheckout(into: Collector, path: RawPath): void {
  into.items.set(path, { kind: 'folder' });
  if (!has(into, `${path}/.git`)) return;
  open(into, path, (_, inner, entry) => {
    if (entry.isDirectory() && (BUILD_OUTPUT.test(entry.name) || entry.name === 'node_modules'))
      addIgnored(into, inner);
    else if (entry.name !== '.git') addLink(into, inner, entry);
  });
}

/** Adds the items for one ignored file or folder of the work tree. */
export function addIgnored(into: Collector, path: RawPath): void {
  const { roots, items } = into;
  if (TOOL_STATE.test(nameOf(path))) return;
  const own: Collector = { roots, items: new Map() };
  try {
    const stats = lstat(`${roots.user}/${path}`);
    if (stats?.isDirectory()) addFolder(own, path);
    else if (stats?.isFile() && PACKAGE_MAP.test(path)) own.items.set(path, { kind: 'relocated', stats });
    else if (stats) addFile(own, path, stats, LIMIT.size);
    for (const [inner, item] of own.items) items.set(inner, item);
  } catch (error) {
    // Part of it belongs to another user, as a database's folder does, or a watcher is rewriting it.
    if (!['EACCES', 'EPERM', 'ENOENT'].includes(String(errorCode(error)))) throw error;
    items.set(path, { kind: 'link', target: `${roots.user}/${path}` });
  }
}
