// Cargo tells two checkouts apart only by file times, so in a shared folder each would take the other's build for its own.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { GitContext } from '@hookline/git';
import { homeFolder } from '../cache-folder.ts';
import { sha256 } from '../hash.ts';
import { isWithin, parentsOf, type RawPath, text } from './raw-path.ts';
import type { Slot } from './slots.ts';

/** The variables that say where Cargo builds. */
export const CARGO_FOLDER: RegExp = /^CARGO_(BUILD_)?(TARGET|BUILD)_DIR$/;

/** The config keys that say the same, each with the variable that overrides it. */
const SETTINGS = { 'target-dir': 'CARGO_BUILD_TARGET_DIR', 'build-dir': 'CARGO_BUILD_BUILD_DIR' };
const CONFIG_FILE = /(^|\/)\.cargo\/config(\.toml)?$/;
const PREFIX = 'cargo-';

/** The copy's own folder in the place of one that all checkouts share. */
export const ownCargoFolder = (slot: Slot, shared: string): string =>
  join(slot.folder, PREFIX + sha256().update(shared).digest('hex').slice(0, 8));

/** Whether Cargo has built in such a folder. */
export const hasCargoFolder = (slot: Slot): boolean => readdirSync(slot.folder).some((name) => name.startsWith(PREFIX));

function configuredFolder(file: string, key: string): string | undefined {
  try {
    const value = new RegExp(`^[^#\\n]*\\b${key}\\s*=\\s*["']([^"']+)`, 'm').exec(readFileSync(file, 'utf8'))?.[1];
    return value && resolve(dirname(dirname(file)), value);
  } catch {
    return undefined;
  }
}

/** The variables that override Cargo's config where it names a folder outside the copy, whose top is `top`. */
export function cargoFolders(
  slot: Slot,
  top: string,
  files: readonly RawPath[],
  env: GitContext['env'],
): GitContext['env'] {
  if (!files.some((path) => path.endsWith('Cargo.toml'))) return {};
  const folders = [top, ...parentsOf(top)].map((folder) => join(folder, '.cargo'));
  folders.push(env.CARGO_HOME || join(homeFolder(env), '.cargo'));
  const nearestFirst = [
    ...files.filter((path) => CONFIG_FILE.test(path)).map((path) => join(top, text(path))),
    ...folders.flatMap((folder) => [join(folder, 'config'), join(folder, 'config.toml')]),
  ];
  const variables: Record<string, string> = {};
  for (const [key, variable] of Object.entries(SETTINGS)) {
    const folder = nearestFirst.map((file) => configuredFolder(file, key)).find(Boolean);
    if (folder && !isWithin(folder, top) && !env[variable]) variables[variable] = ownCargoFolder(slot, folder);
  }
  return variables;
}
