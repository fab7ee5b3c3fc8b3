import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ConfigError } from '@hookline/config';
import type { Setup } from '@hookline/core/internal';
import { managerOf } from '@hookline/legacy';
import { isExecutable, isOwnHooksPath } from '@hookline/legacy/internal';
import type { ConfigEntry } from '@hookline/model';
import { COVERABLE, isOrdinary } from '@hookline/runtime/internal';
import {
  globalLayout,
  holdsTrampoline,
  type InstallRecord,
  inPlaceLayout,
  type Layout,
  layoutAt,
  readRecord,
  recordPath,
  redirectedLayout,
} from '@hookline/trampolines/internal';

/** The install that applies to a repository or user. */
export interface Installation {
  readonly layout: Layout;
  /** Git looks for hooks somewhere else. */
  readonly bypassed: boolean;
  readonly lean: boolean;
  /** Undefined if it is missing or cannot be read. */
  readonly record: InstallRecord | undefined;
  readonly recordError: ConfigError | undefined;
}

const real = (path: string): string => (existsSync(path) ? realpathSync(path) : path);

/** The effective `core.hooksPath`. */
export const hooksPathOf = ({ sources }: Setup): ConfigEntry | undefined =>
  sources.entries.findLast(({ key }) => key === 'core.hookspath');

/** An event's trampoline, which pre-commit and prek rename to `<event>.legacy` and still call. */
export function trampolineOf(folder: string, event: string): string | undefined {
  const path = join(folder, event);
  if (holdsTrampoline(path)) return path;
  return managerOf(path) === 'pre-commit' && holdsTrampoline(`${path}.legacy`) ? `${path}.legacy` : undefined;
}

/** Whether Git starts a trampoline on an event. */
export function isCovered(installation: Installation | undefined, event: string): boolean {
  if (!installation || installation.bypassed) return false;
  const path = trampolineOf(installation.layout.folder, event);
  return path !== undefined && isExecutable(path) && isExecutable(join(installation.layout.folder, event));
}

function recordAt(layout: Layout): Pick<Installation, 'record' | 'recordError'> {
  try {
    return { record: readRecord(recordPath(layout)), recordError: undefined };
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return { record: undefined, recordError: error };
  }
}

const coveredIn = ({ folder }: Layout): string[] => COVERABLE.filter((event) => trampolineOf(folder, event));

function installationAt(layout: Layout, bypassed: boolean): Installation {
  const found = recordAt(layout);
  const looksLean = (): boolean => coveredIn(layout).length < COVERABLE.filter(isOrdinary).length / 2;
  return { layout, bypassed, ...found, lean: layout.mode !== 'global' && (found.record?.lean ?? looksLean()) };
}

/** The layout of the repository's own install, from its record or else from the files on disk. */
function ownLayout(commonDir: string): Layout | undefined {
  const [inPlace, redirected] = [inPlaceLayout(commonDir), redirectedLayout(commonDir)];
  const { record, recordError } = recordAt(inPlace);
  if (record ? record.mode === 'redirected' : existsSync(redirected.folder)) return redirected;
  const isLinked = real(inPlace.folder) !== inPlace.folder;
  return record || recordError || (!isLinked && coveredIn(inPlace).length > 0) ? inPlace : undefined;
}

/** Finds the install of a repository, or else the global one. */
export function findInstallation(setup: Setup): Installation | undefined {
  const { repository, directories, context, sources } = setup;
  const isGlobal = ({ key, scope, value }: ConfigEntry): boolean =>
    key === 'core.hookspath' && (scope === 'global' || scope === 'system') && isOwnHooksPath(value ?? '');
  const globalEntry = sources.entries.findLast(isGlobal);
  const global = globalEntry && globalLayout(context.env);
  if (global && globalEntry === hooksPathOf(setup)) {
    // The state directory may have changed since the install.
    const folder = directories?.active.path ?? (globalEntry.value?.startsWith('/') ? globalEntry.value : global.folder);
    return installationAt(layoutAt('global', dirname(folder), folder), false);
  }
  // If the user has a core.hooksPath, ours is in an include that applies only inside repositories.
  if (!repository && !global && existsSync(join(globalLayout(context.env).home, 'global.gitconfig')))
    return installationAt(globalLayout(context.env), false);
  const active = directories && real(directories.active.path);
  const own = repository && ownLayout(repository.commonDir);
  if (own) return installationAt(own, active !== real(own.folder));
  // A hooks directory can be shared with a repository that has an install.
  const shared = active === undefined ? undefined : inPlaceLayout(dirname(active));
  if (shared && shared.folder === active && coveredIn(shared).length > 0) return installationAt(shared, false);
  return global && installationAt(global, true);
}
