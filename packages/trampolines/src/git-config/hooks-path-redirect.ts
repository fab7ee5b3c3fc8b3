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

/** Where most hooks of a repository start. */
function mainFolder({ commonDir, gitDir, workTree }: Repository): string {
  if (basename(commonDir) === '.git') return dirname(commonDir);
  return gitDir === commonDir ? (workTree ?? commonDir) : commonDir;
}

const HERE = 'config-here';
const MOST_PLACES = 16;

const placeFiles = ({ home }: Layout): string[] => namesIn(home).filter((name) => /^config-at-[\da-f]+$/.test(name));

/** The Git directory that one of our files points Git into. */
function placeIn(file: string): string | undefined {
  const [, quoted, plain] = /hooksPath = (?:"(.*)"|(.*))$/m.exec(readIfPresent(file)?.toString() ?? '') ?? [];
  const folder = plain ?? quoted?.replace(/\\(.)/g, (_, escaped: string) => (escaped === 'n' ? '\n' : escaped));
  return folder && dirname(dirname(folder));
}

/** Where else the repository was seen, the latest first. A container's mount and the host's folder both stay in use. */
function otherPlaces(layout: Layout, commonDir: string): string[] {
  const listed =
    readIfPresent(join(layout.home, 'config'))
      ?.toString()
      .match(/(?<== )config-at-[\da-f]+$/gm) ?? [];
  const places = [HERE, ...listed].flatMap((name) => placeIn(join(layout.home, name)) ?? []);
  // The condition for a folder also holds for all that is below it.
  return [...new Set(places)].filter((place) => !`${commonDir}/`.startsWith(`${place}/`)).slice(0, MOST_PLACES);
}

/**
 * The config that points Git at our own directory. An absolute path serves every worktree and the receiving side of a
 * push, but would lead nowhere, in silence, once the repository is moved. So each holds only at its own place, and a
 * relative one takes over elsewhere until a trampoline notices. That one leads nowhere from a linked worktree, or once
 * Git has absorbed a submodule, so it goes by the name of the Git directory, and leaves those to their own scripts.
 */
export function redirectFiles(layout: Layout, repository: Repository): Change[] {
  const { commonDir, workTree } = repository;
  const isBareAlone =
    workTree === undefined && basename(commonDir) !== '.git' && !lstatIfPresent(join(commonDir, 'worktrees'));
  const others = new Map(
    otherPlaces(layout, commonDir).map((place) => [`config-at-${digest(place).slice(0, 12)}`, place]),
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
    ...placeFiles(layout).flatMap((name) => (others.has(name) ? [] : ensureGone(join(layout.home, name)))),
  ];
}

/** The `config.worktree` of each worktree, whether or not it has one. */
function worktreeFiles({ home }: Layout): string[] {
  const commonDir = dirname(home);
  const linked = namesIn(join(commonDir, 'worktrees')).map((name) => join(commonDir, 'worktrees', name));
  return [commonDir, ...linked].map((gitDir) => join(gitDir, 'config.worktree'));
}

/** Those that set `core.hooksPath`, and so outrank the shared config, as an install record names them. */
export const outrankingConfigs = (layout: Layout): string[] =>
  worktreeFiles(layout)
    .filter((file) => /^\s*hookspath\s*=/im.test(readIfPresent(file)?.toString() ?? ''))
    .map((file) => relative(layout.home, file));

/** `git worktree add` copies a `config.worktree`, and with it an include that leads nowhere from there. */
const everyInclude = (layout: Layout): Override[] => worktreeFiles(layout).map((file) => includeFrom(file, layout));

/** Includes that config from a file of the repository. The user's own `core.hooksPath` stays as it is. */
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
    ...['config', HERE, 'config-moved', ...placeFiles(layout)].flatMap((name) => ensureGone(join(layout.home, name))),
  ];
}
