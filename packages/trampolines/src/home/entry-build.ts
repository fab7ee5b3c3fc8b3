import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { digest } from '@hookline/config/internal';
import { errorCode } from '@hookline/git/internal';
import { namesIn } from '../layout.ts';

/** The hook-time entry of one hookline: its files by name, and the version on the second line of `hook.cjs`. */
export interface EntryBuild {
  readonly files: ReadonlyMap<string, Buffer>;
  readonly version: string;
}

/** A release must be able to copy the entry of a later release, so files are matched by pattern and not listed. */
const ENTRY_FILE = /^hook\.|\.sh$/;
const REQUIRED = ['hook.cjs', 'hook.code.js', 'early-exit.sh', 'runtime.sh', 'trampoline.sh', 'uninstall.sh'];

function readRegularFile(path: string): Buffer {
  try {
    return statSync(path).isFile() ? readFileSync(path) : Buffer.alloc(0);
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return Buffer.alloc(0);
  }
}

/** The line that names the version and build of the entry in a folder, as the runtime reads it; empty without one. */
export const buildLineIn = (folder: string): string =>
  readRegularFile(join(folder, 'hook.cjs')).toString().split('\n', 2)[1] ?? '';

/** Reads the entry in a folder. Undefined if it is missing, incomplete, or has no version line (the first release). */
export function readBuild(folder: string): EntryBuild | undefined {
  const version = /^\/\/ hookline (\d\S*) /.exec(buildLineIn(folder))?.[1];
  if (version === undefined) return undefined;
  const names = namesIn(folder).filter((name) => ENTRY_FILE.test(name) && !name.endsWith('.hookline-tmp'));
  const files = new Map(names.map((name) => [name, readRegularFile(join(folder, name))]));
  return REQUIRED.every((name) => files.get(name)?.length) ? { files, version } : undefined;
}

/** Whether the code parses, without running it. A package manager may be halfway through writing it. */
export function compiles({ files }: EntryBuild): boolean {
  try {
    for (const name of ['hook.cjs', 'hook.code.js']) new Script(String(files.get(name)));
    return true;
  } catch {
    return false;
  }
}

export const isSameBuild = (one: EntryBuild, other: EntryBuild): boolean =>
  one.files.size === other.files.size && [...one.files].every(([name, bytes]) => other.files.get(name)?.equals(bytes));

const ids = new WeakMap<EntryBuild, string>();

/** A short name for the content of a build. */
export function buildId(build: EntryBuild): string {
  const id = ids.get(build) ?? digest(Buffer.concat([...build.files.values()])).slice(0, 16);
  ids.set(build, id);
  return id;
}

/** Whether one build has a lower version than another. `1.2.0-rc.1` is lower than `1.2.0`. */
export function isOlder(one: EntryBuild, other: EntryBuild): boolean {
  const partsOf = ({ version }: EntryBuild): string[] =>
    `${version.replace(/\+.*/, '')}${/^[\d.]+-/.test(version) ? '' : '-~'}`.split(/[.-]/);
  const [mine, theirs] = [partsOf(one), partsOf(other)];
  const at = theirs.findIndex((part, index) => part !== mine[index]);
  if (at < 0) return false;
  const [left = '', right = ''] = [mine[at], theirs[at]];
  return /^\d+$/.test(left + right) && left !== '' ? Number(left) < Number(right) : left < right;
}
