import { basename, dirname, join, relative, resolve } from 'node:path';
import type { Repository } from '@hookline/git';
import { type Change, ensureFile, ensureGone } from './changes.ts';
import { addOverride, escapeConfig, hasOverride, type Override, removeOverrides, sectionOf } from './override.ts';
import type { Site } from './site.ts';

const hooksPath = (value: string): string => sectionOf({ section: 'core', key: 'hooksPath', value });

const includeFrom = (file: string, site: Site): Override => ({
  section: 'include',
  key: 'path',
  value: relative(dirname(file), join(site.home, 'config')),
});

/** Where most hooks of a repository start. */
function mainFolder({ commonDir, gitDir, workTree }: Repository): string {
  if (basename(commonDir) === '.git') return dirname(commonDir);
  return gitDir === commonDir ? (workTree ?? commonDir) : commonDir;
}

/**
 * The config that points Git at our own directory. An absolute path serves every worktree and the receiving side of a
 * push, but would lead nowhere, in silence, once the repository is moved. So it holds only at this place, and a
 * relative one takes over elsewhere until a trampoline notices.
 */
export function redirectFiles(site: Site, repository: Repository): Change[] {
  const here = repository.commonDir.replace(/[*?[\\]/g, '\\$&').replaceAll('\n', '?');
  const conditions = [here, `${here}/`].map((pattern) =>
    sectionOf({ section: `includeIf "gitdir:${escapeConfig(pattern)}"`, key: 'path', value: 'config-here' }),
  );
  const head = '# Written by hookline, format 1. Its trampolines chain to the core.hooksPath that this one outranks.\n';
  return [
    ...ensureFile(join(site.home, 'config-here'), hooksPath(site.folder), 0o644),
    ...ensureFile(
      join(site.home, 'config'),
      [head, hooksPath(relative(mainFolder(repository), site.folder)), ...conditions].join(''),
      0o644,
    ),
  ];
}

/** Includes that config from a file of the repository. The user's own `core.hooksPath` stays as it is. */
export function addRedirect(site: Site, config: string, outranked: boolean): Change[] {
  const file = resolve(site.home, config);
  return hasOverride(file, includeFrom(file, site)) && !outranked ? [] : addOverride(file, includeFrom(file, site));
}

export const removeRedirect = (site: Site, configs: readonly string[]): Change[] => [
  ...configs
    .map((config) => resolve(site.home, config))
    .flatMap((file) => removeOverrides(file, [includeFrom(file, site)])),
  ...['config', 'config-here'].flatMap((name) => ensureGone(join(site.home, name))),
];
