import type { Setup } from '@hookline/core/internal';
import type { Repository } from '@hookline/git';
import { isOwnHooksPath } from '@hookline/legacy/internal';
import { inPlaceLayout, readRecord, recordPath } from '@hookline/trampolines/internal';

/** Whether the trampolines of `install --global` are the ones that Git starts here. */
export const isInstalledGlobally = ({ directories }: Setup): boolean =>
  directories !== undefined && isOwnHooksPath(directories.active.path) && directories.active.entry?.scope === 'global';

/** Whether the repository was installed with `--lean`, which another install has to keep. */
export const isLean = ({ commonDir }: Repository): boolean | undefined =>
  readRecord(recordPath(inPlaceLayout(commonDir)))?.lean;
