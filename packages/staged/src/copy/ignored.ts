// The rules for what a copy gets of the files that Git ignores. All paths here are absolute.
import { existsSync, readFileSync, type Stats } from 'node:fs';
import { EDITABLE_INSTALL } from './python.ts';
import { bytes, entriesOf, lstat, type RawPath } from './raw-path.ts';

/**
 * - `own`: the copy has its own duplicate.
 * - `package`: cloned, or else hard-linked, or else copied.
 * - `large`: cloned, or else hard-linked, or else a symlink; never copied.
 * - `mixed`: a folder whose small files are `own` and whose other files are `large`.
 * - `omit`: not taken from the user.
 */
export type Treatment = 'own' | 'package' | 'large' | 'mixed' | 'omit';

/** How many more bytes of ignored data one run may duplicate. Small files and build output do not count. */
export interface DataBudget {
  left: number;
}

/** The file by which a tool marks its folder as a cache. */
export const CACHE_TAG = 'CACHEDIR.TAG';

/** Caches that validate themselves and stand for no output elsewhere. */
const LISTED_CACHE =
  /\/(\.(eslint|stylelint|prettier|cspell)cache|\.(mypy|pytest|ruff)_cache|\.parcel-cache|\.turbo|\.nx|\.gradle|\.[tn]ox|\.next\/cache|node_modules\/\.(vite|cache\/(hookline|turbo)))$/;
/** Says that some output is up to date, which stops being true when the copy's output is refreshed. */
const BUILD_STATE = /\.tsbuildinfo$|\/(__pycache__|\.wireit|\.rollup\.cache|\.nyc_output|\.coverage)$/;
const BUILD_OUTPUT =
  /\/node_modules\/|\/(dist|[._]?build|out|\.?output|lib|esm?|cjs|bin|obj|target|coverage|\.(next|nuxt|svelte-kit|angular)|cmake-build-[^/]*)$/;
/** What tools write among packages. In `node_modules` that is every dot entry but the package managers' stores. */
const GENERATED =
  /\/node_modules\/\.(?!(pnpm|store|bun|deno)$)[^/]+$|\/(\.cache|conda-meta\/history|vendor\/(composer|autoload\.php))$/;
/** Launchers and install records, which name the work tree by its path. */
const LAUNCHER = /\/(bin\/[^/]+|pyvenv\.cfg|direct_url\.json)$/;
const PACKAGE_MARKERS = ['pyvenv.cfg', 'conda-meta', 'composer/installed.json'];

const LARGEST_LAUNCHER = 64 * 1024;
const MB = 1024 * 1024;
const SMALL_FILE = 8 * MB;
/** For one ignored file or folder. */
const OWN_LIMIT = { entries: 20_000, size: 512 * MB };

/** The budget of a new run. It stops a folder of a hundred ignored datasets, each within the limit, from being copied. */
export const newDataBudget = (): DataBudget => ({ left: 2048 * MB });

/** Whether this is a cache that is kept in the copy from run to run. */
export const isCache = (path: RawPath, stats: Stats): boolean =>
  !stats.isSymbolicLink() && (LISTED_CACHE.test(path) || isTaggedCache(path, stats));

/** Whether this is a cache of which we know only its tag, such as Cargo's `target`. It may go by file times. */
export const isTaggedCache = (path: RawPath, stats: Stats): boolean =>
  stats.isDirectory() && !LISTED_CACHE.test(path) && lstat(`${path}/${CACHE_TAG}`) !== undefined;

/** Whether a folder is a linked worktree, as coding agents make them inside a project. */
export const isWorktree = (path: RawPath): boolean =>
  !!lstat(`${path}/.git`)?.isFile() && /\/worktrees\/[^/]+\n?$/.test(readFileSync(bytes(`${path}/.git`), 'latin1'));

const holdsPackages = (path: RawPath): boolean =>
  path.endsWith('/node_modules') || PACKAGE_MARKERS.some((name) => existsSync(bytes(`${path}/${name}`)));

/** The names of a folder's links to packages. They count as ignored, though a pattern such as `node_modules/` misses a link. */
export const packageLinksIn = (folder: RawPath): RawPath[] =>
  entriesOf(folder)
    .filter((entry) => !entry.isDirectory() && holdsPackages(`${folder}/${entry.name}`))
    .map(({ name }) => name);

function treatmentByKind(path: RawPath, stats: Stats): Treatment {
  if (LISTED_CACHE.test(path) || BUILD_STATE.test(path)) return 'omit';
  // A `.git` file would lead Git to the user's index.
  if (!stats.isDirectory()) return path.endsWith('/.git') ? 'omit' : 'own';
  if (holdsPackages(path)) return 'package';
  return isTaggedCache(path, stats) || isWorktree(path) ? 'omit' : 'own';
}

/** Whether an ignored entry holds packages, a cache or a build's output, and so no source. */
export const isToolOutput = (path: RawPath, stats: Stats): boolean =>
  BUILD_OUTPUT.test(path) || treatmentByKind(path, stats) !== 'own';

/** The bytes at a path, and those in small files. Undefined if the small files alone are beyond the limit. */
function measure(top: RawPath): { total: number; small: number } | undefined {
  const paths = [top];
  const size = { total: 0, small: 0 };
  for (const path of paths) {
    try {
      const stats = lstat(path);
      if (!stats || treatmentByKind(path, stats) !== 'own') continue;
      size.total += stats.size;
      if (stats.size <= SMALL_FILE) size.small += stats.size;
      if (stats.isDirectory()) for (const { name } of entriesOf(path)) paths.push(`${path}/${name}`);
    } catch {
      // What cannot be read is not copied either.
    }
    if (size.small > OWN_LIMIT.size || paths.length > OWN_LIMIT.entries) return undefined;
  }
  return size;
}

function treatmentBySize(path: RawPath, stats: Stats, budget: DataBudget): Treatment {
  const size = measure(path);
  // Through a link, a build in the copy would overwrite the user's.
  if (BUILD_OUTPUT.test(path)) return size && size.total <= OWN_LIMIT.size ? 'own' : 'omit';
  if (!size) return 'large';
  const cost = size.total - size.small;
  if (size.total > OWN_LIMIT.size || cost > budget.left) return stats.isDirectory() ? 'mixed' : 'large';
  budget.left -= cost;
  return 'own';
}

/** How to treat the user's entry at `path`, in a folder that is treated as `parent`, or in one that is not ignored. */
export function treatmentOf(path: RawPath, stats: Stats, parent: Treatment | undefined, budget: DataBudget): Treatment {
  if (parent === 'package' && !GENERATED.test(path)) {
    const isSmallFile = stats.isFile() && stats.size <= LARGEST_LAUNCHER;
    return isSmallFile && (LAUNCHER.test(path) || EDITABLE_INSTALL.test(path)) ? 'own' : 'package';
  }
  const treatment = treatmentByKind(path, stats);
  if (treatment !== 'own') return treatment;
  if (parent === 'large') return 'large';
  if (parent === 'mixed' && stats.isDirectory()) return 'mixed';
  if (parent === 'mixed') return stats.size > SMALL_FILE ? 'large' : 'own';
  // Each tool has its own folder in `.cache`, so those are measured one by one.
  const isMeasured = parent === 'own' ? /\/\.cache\/[^/]+$/.test(path) : !path.endsWith('/.cache');
  return isMeasured ? treatmentBySize(path, stats, budget) : 'own';
}
