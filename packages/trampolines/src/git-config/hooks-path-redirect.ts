import { basename, dirname, join, relative, resolve } from 'node:path';
import type { Repository } from '@hookline/git';
import { type Change, ensureFile, ensureGone, lstatIfPresent } from '../disk/changes.ts';
import type { Layout } from '../layout.ts';
import { addOverride, escapeConfig, hasOverride, type Override, removeOverrides, sectionOf } from './override.ts';

const hooksPath = (value: string): string => sectionOf({ section: 'core', key: 'hooksPath', value });

/** The condition always holds. A plain include would be overwritten by `git config include.path <file>`, or make it fail. */
const includeFrom = (file: string, layout: Layout): Override => ({
  section: 'includeIf "gitdir:/"',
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

/**
 * The config that points Git at our own directory. An absolute path serves every worktree and the receiving side of a
 * push, but would lead nowhere, in silence, once the repository is moved. So it holds only at this place, and a
 * relative one takes over elsewhere until a trampoline notices. That one leads nowhere from a linked worktree, or once
 * Git has absorbed a submodule, so it goes by the name of the Git directory, and leaves those to their own scripts.
 */
export function redirectFiles(layout: Layout, repository: Repository): Change[] {
  const { commonDir, workTree } = repository;
  const isBareAlone =
    workTree === undefined && basename(commonDir) !== '.git' && !lstatIfPresent(join(commonDir, 'worktrees'));
  const conditions = [
    includeIf(isBareAlone ? '/' : `**/${literal(basename(commonDir))}`, 'config-moved'),
    includeIf(literal(commonDir), 'config-here'),
    includeIf(`${literal(commonDir)}/`, 'config-here'),
  ];
  const head = '# Written by hookline, format 1. Its trampolines chain to the core.hooksPath that this one outranks.\n';
  return [
    ...ensureFile(join(layout.home, 'config-here'), hooksPath(layout.folder), 0o644),
    ...ensureFile(join(layout.home, 'config-moved'), hooksPath(relative(mainFolder(repository), layout.folder)), 0o644),
    ...ensureFile(join(layout.home, 'config'), [head, ...conditions].join(''), 0o644),
  ];
}

/** Includes that config from a file of the repository. The user's own `core.hooksPath` stays as it is. */
export function addRedirect(layout: Layout, config: string, outranked: boolean): Change[] {
  const file = resolve(layout.home, config);
  return hasOverride(file, includeFrom(file, layout)) && !outranked ? [] : addOverride(file, includeFrom(file, layout));
}

export const removeRedirect = (layout: Layout, configs: readonly string[]): Change[] => [
  ...configs
    .map((config) => resolve(layout.home, config))
    .flatMap((file) => removeOverrides(file, [includeFrom(file, layout)])),
  ...['config', 'config-here', 'config-moved'].flatMap((name) => ensureGone(join(layout.home, name))),
];
