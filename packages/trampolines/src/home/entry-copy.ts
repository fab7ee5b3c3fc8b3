// An install has its own copy of the hook-time entry, `<home>/entry/<id>/bundle/`, and so depends on Node alone.
import { dirname, join, resolve } from 'node:path';
import { ENTRY } from '../bundled.ts';
import { type Change, ensureFile, ensureFolder, ensureGone, lstatIfPresent } from '../disk/changes.ts';
import { InstallError } from '../error.ts';
import { namesIn } from '../layout.ts';
import { buildId, compiles, type EntryBuild, isOlder, isSameBuild, readBuild } from './entry-build.ts';
import { ownSource, type Upgrade } from './entry-source.ts';
import type { InstallRecord } from './record.ts';

/** Matches the path of `hook.cjs` in a copy, and gives the id. */
export const IN_COPY: RegExp = /(?:^|\/)entry\/([\da-f]{16})\/bundle\/hook\.cjs$/;

/** The entry that an install is to use. */
export interface EntryChoice extends Pick<InstallRecord, 'entry' | 'source'> {
  readonly build: EntryBuild;
  /** The entry that the record named until now. */
  readonly replaces?: string | undefined;
}

let own: EntryBuild | undefined;

/** The entry of the hookline that is running. */
export function ownBuild(): EntryBuild {
  own ??= readBuild(dirname(ENTRY));
  if (own) return own;
  throw new InstallError(
    'incomplete',
    `hookline's files in ${dirname(ENTRY)} are incomplete`,
    'install the package again',
  );
}

/** The copy's files, by path below the home. Its own `package.json` keeps Node from reading the project's. */
export function filesOfCopy({ entry, build }: EntryChoice): [string, Buffer][] {
  const files = [...build.files].map(([name, bytes]): [string, Buffer] => [join(dirname(entry), name), bytes]);
  return [[join(entry, '../../package.json'), Buffer.from('{}\n')], ...files];
}

/**
 * The copy's files are hard links shared between repositories, so `chown -R` on another repository changes their
 * owner here too. `package.json` is never shared, which makes such a change visible.
 */
function hasOneOwner(home: string, choice: EntryChoice): boolean {
  return new Set(filesOfCopy(choice).map(([path]) => lstatIfPresent(join(home, path))?.uid)).size === 1;
}

/** The copy that a record names, if it is there. */
export function copyInUse(home: string, record: InstallRecord | undefined): EntryChoice | undefined {
  const build = record && IN_COPY.test(record.entry) ? readBuild(dirname(resolve(home, record.entry))) : undefined;
  const copy = record && build && { entry: record.entry, source: record.source, build };
  return copy && hasOneOwner(home, copy) ? copy : undefined;
}

export const newCopy = (build: EntryBuild, source: string): EntryChoice => ({
  entry: `entry/${buildId(build)}/bundle/hook.cjs`,
  source,
  build,
});

/** Chooses the offered build, unless the install already has a later version. */
export function chooseEntry(home: string, record: InstallRecord | undefined, { source, build }: Upgrade): EntryChoice {
  const inUse = copyInUse(home, record);
  if (inUse && (!build || isSameBuild(build, inUse.build))) return { ...inUse, source };
  if (inUse && build && isOlder(build, inUse.build) && compiles(inUse.build)) return inUse;
  return { ...newCopy(build ?? ownBuild(), source), replaces: record?.entry };
}

/** The entry for `install`: that of this hookline, unless the install already has a later version. */
export const entryToInstall = (home: string, record: InstallRecord | undefined, workTree?: string): EntryChoice =>
  chooseEntry(home, record, { source: ownSource(workTree), build: ownBuild() });

/** Whether the install's entry is this build. If it is not, that entry writes the runtime and the plans. */
export const isOwnEntry = ({ build }: EntryChoice): boolean => isSameBuild(build, ownBuild());

/** Writes the copy, unless it is already complete. */
export function writeCopy(home: string, choice: EntryChoice): Change[] {
  const files = filesOfCopy(choice).map(([name, data]) => ({ path: join(home, name), data, mode: 0o444 }));
  const isWhole = files.every(({ path, data, mode }) => ensureFile(path, data, mode).length === 0);
  if (isWhole && hasOneOwner(home, choice)) return [];
  return [
    ...ensureFolder(join(home, dirname(choice.entry))),
    ...files.map((file): Change => ({ action: 'write', ...file })),
  ];
}

/** Removes old copies, but keeps the previous copy: a commit in another worktree may be about to start it. */
export function removeOldCopies(home: string, { entry, replaces }: EntryChoice): Change[] {
  if (replaces === undefined || replaces === entry) return [];
  const staying = [entry, replaces].map((path) => IN_COPY.exec(path)?.[1]);
  return namesIn(join(home, 'entry')).flatMap((id) =>
    staying.includes(id) ? [] : ensureGone(join(home, 'entry', id)),
  );
}
