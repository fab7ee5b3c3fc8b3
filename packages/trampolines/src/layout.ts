import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { stateFolder } from '@hookline/config/internal';
import type { GitContext } from '@hookline/git';
import { asideFolder } from '@hookline/legacy/internal';

/** A folder of trampolines and the folders that go with it. */
export interface Layout {
  /**
   * `in-place`: the repository's hooks directory. `redirected`: a folder of ours, because `core.hooksPath` or a symlink
   * names a directory that we may not write to. `global`: one folder of ours for every repository.
   */
  readonly mode: 'in-place' | 'redirected' | 'global';
  /** Holds the trampolines. */
  readonly folder: string;
  /** Holds the scripts that are set aside. */
  readonly aside: string;
  /** Holds the runtime, the install record and the plans. */
  readonly home: string;
}

export const layoutAt = (mode: Layout['mode'], home: string, folder: string): Layout => ({
  mode,
  home,
  folder,
  aside: asideFolder(folder),
});

export const inPlaceLayout = (commonDir: string): Layout =>
  layoutAt('in-place', join(commonDir, 'hookline'), join(commonDir, 'hooks'));

export const redirectedLayout = (commonDir: string): Layout =>
  layoutAt('redirected', join(commonDir, 'hookline'), join(commonDir, 'hookline/hooks'));

export const globalLayout = (env: GitContext['env']): Layout =>
  layoutAt('global', stateFolder(env), join(stateFolder(env), 'hooks'));

/** The names in a folder; none if it is missing. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
