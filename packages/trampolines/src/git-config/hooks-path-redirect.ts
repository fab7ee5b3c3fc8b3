import { basename, dirname, join, relative, resolve } from 'node:path';
import { digest, readIfPresent } from '@hookline/config/internal';
import type { Repository } from '@hookline/git';
import { type Change, ensureFile, ensureGone, lstatIfPresent } from '../disk/changes.ts';
import { type Layout, namesIn } from '../layout.ts';
import {
  addOverride,
  escapeConfig,
  hasOverride,
  IN_ANY_REPOSITORY,
  type Override,
  removeOverrides,
  sectionOf,
} from './override.ts';

const hooksPath = (value: string): string => sectionOf({ section: 'core', key: 'hooksPath', value });

const includeFrom = (file: string, layout: Layout): Override => ({
  section: IN_ANY_REPOSITORY,
  key: 'path',
  value: relative(dirname(file), join(layout.home, 'config')),
});

const literal = (path: string): string => path.replace(/[*?[\\]/g, '\\$&').replaceAll('\n', '?');

const includeIf = (pattern: string, value: string): string =>
  sectionOf({ section: `includeIf "gitdir:${escapeConfig(pattern)}"`, key: 'path', value });

/** The directory in which Git starts most hooks: the main work tree, or the Git directory of a bare repository. */
function mainFolder({ commonDir, gitDir, workTree }: Repository): string {
  if (basename(commonDir) === '.git') return dirname(commonDir);
  return gitDir === commonDir ? (workTree ?? commonDir) : commonDir;
}

const HERE = 'config-here';
const MAX_GIT_DIRS = 16;

const perGitDirFiles = ({ home }: Layout): string[] =>
  namesIn(home).filter((name) => /^config-at-[\da-f]+$/.test(name));

/** The Git directory that contains the `core.hooksPath` in one of our `config-*` files. */
function gitDirNamedIn(file: string): string | undefined {
  const [, quoted, plain] = /hooksPath = (?:"(.*)"|(.*))$/m.exec(readIfPresent(file)?.toString() ?? '') ?? [];
  const folder = plain ?? quoted?.replace(/\\(.)/g, (_, escaped: string) => (escaped === 'n' ? '\n' : escaped));
  return folder && dirname(dirname(folder));
}

/** Other paths at which this repository was used, latest first, such as its mount in a container. */
function otherGitDirs(layout: Layout, commonDir: string): string[] {
  const listed =
    readIfPresent(join(layout.home, 'config'))
      ?.toString()
      .match(/(?<== )config-at-[\da-f]+$/gm) ?? [];
  const places = [HERE, ...listed].flatMap((name) => gitDirNamedIn(join(layout.home, name)) ?? []);
  // A `gitdir:` condition for a parent of this Git directory would match here too, so drop those paths.
  return [...new Set(places)].filter((place) => !`${commonDir}/`.startsWith(`${place}/`)).slice(0, MAX_GIT_DIRS);
}

/**
 * The config files that point `core.hooksPath` at our folder. An absolute path serves every worktree and a push, but
 * silently breaks when the repository moves, so it is included only for the Git directory that it names. After a move,
 * the relative path in `config-moved` applies until a trampoline rewrites these files. That path is wrong for linked
 * worktrees and absorbed submodules, so its condition matches the Git directory's name and leaves them out.
 */
export function redirectFiles(layout: Layout, repository: Repository): Change[] {
  const { commonDir, workTree } = repository;
  const isBareAlone =
    workTree === undefined && basename(commonDir) !== '.git' && !lstatIfPresent(join(commonDir, 'worktrees'));
  const others = new Map(
    otherGitDirs(layout, commonDir).map((place) => [`config-at-${digest(place).slice(0, 12)}`, place]),
  );
  const places = new Map([...others, [HERE, commonDir]]);
  const conditions = [
    includeIf(isBareAlone ? '/' : `**/${literal(basename(commonDir))}`, 'config-moved'),
    ...[...places].flatMap(([name, place]) => [includeIf(literal(place), name), includeIf(`${literal(place)}/`, name)]),
  ];
  const folderAt = (place: string): string => join(place, relative(commonDir, layout.folder));
  const head = '# Written by hookline, format 1. Its trampolines chain to the core.hooksPath that this one outranks.\n';
  return [
    ...[...places].flatMap(([name, place]) => ensureFile(join(layout.home, name), hooksPath(folderAt(place)), 0o644)),
    ...ensureFile(join(layout.home, 'config-moved'), hooksPath(relative(mainFolder(repository), layout.folder)), 0o644),
    ...ensureFile(join(layout.home, 'config'), [head, ...conditions].join(''), 0o644),
    ...perGitDirFiles(layout).flatMap((name) => (others.has(name) ? [] : ensureGone(join(layout.home, name)))),
  ];
}

/** The `config.worktree` of each worktree, whether or not it has one. */
function worktreeFiles({ home }: Layout): string[] {
  const commonDir = dirname(home);
  const linked = namesIn(join(commonDir, 'worktrees')).map((name) => join(commonDir, 'worktrees', name));
  return [commonDir, ...linked].map((gitDir) => join(gitDir, 'config.worktree'));
}

/** The `config.worktree` files that set `core.hooksPath` and so override the shared config, relative to the home. */
export const overridingConfigs = (layout: Layout): string[] =>
  worktreeFiles(layout)
    .filter((file) => /^\s*hookspath\s*=/im.test(readIfPresent(file)?.toString() ?? ''))
    .map((file) => relative(layout.home, file));

/** Every worktree's form of our include. `git worktree add` copies `config.worktree`, whose include then dangles. */
const everyInclude = (layout: Layout): Override[] => worktreeFiles(layout).map((file) => includeFrom(file, layout));

/** Includes our config from one of the repository's config files. The user's own `core.hooksPath` stays as it is. */
export function addRedirect(layout: Layout, config: string, outranked: boolean): Change[] {
  const file = resolve(layout.home, config);
  const include = includeFrom(file, layout);
  return hasOverride(file, include) && !outranked ? [] : addOverride(file, include, everyInclude(layout));
}

/** Takes the include out of every config file of the repository. */
export function removeRedirect(layout: Layout, configs: readonly string[]): Change[] {
  const recorded = ['../config', ...configs].map((config) => resolve(layout.home, config));
  const files = new Set([...recorded, ...worktreeFiles(layout)]);
  const includes = [...files].map((file) => includeFrom(file, layout));
  return [
    ...[...files].filter((file) => lstatIfPresent(file)).flatMap((file) => removeOverrides(file, includes)),
    ...['config', HERE, 'config-moved', ...perGitDirFiles(layout)].flatMap((name) =>
      ensureGone(join(layout.home, name)),
    ),
  ];
}
