// Finds the files that were written while hooks ran, and gives them new times for the tools that go by file times.
import { lstatSync, lutimesSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { git, type Repository } from '@hookline/git';
import { isToolOutput } from '../copy/ignored.ts';
import { raw } from '../copy/raw-path.ts';
import { listIndex } from '../index-file.ts';
import { GITLINK } from '../listing.ts';
import { readStatus } from '../status.ts';
import { tickOf, watchFile } from './stamp.ts';

/** The paths that were written, created or deleted, by what Git makes of them. */
export interface Writes {
  /** Their entry in the index has changed. */
  readonly staged: string[];
  readonly tracked: string[];
  readonly untracked: string[];
  /** Leaves out packages, caches and the output of builds. */
  readonly ignored: string[];
}

/** An ignored folder with more entries holds data, not generated source. */
const MOST_IGNORED_ENTRIES = 2000;

function ignoredSources(top: string, entry: string): string[] {
  const paths = [entry.replace(/\/$/, '')];
  const files: string[] = [];
  for (const path of paths) {
    if (paths.length > MOST_IGNORED_ENTRIES) return [];
    try {
      const stats = lstatSync(join(top, path));
      if (isToolOutput(raw(join(top, path)), stats)) continue;
      if (stats.isDirectory()) for (const name of readdirSync(join(top, path))) paths.push(`${path}/${name}`);
      else files.push(path);
    } catch {
      // A running hook has just deleted it, or it cannot be read.
    }
  }
  return files;
}

async function listFiles(repository: Repository, withIgnored: boolean) {
  const [entries, { untracked, ignored }] = await Promise.all([listIndex(repository, []), readStatus(repository)]);
  return {
    versions: new Map(entries.map(({ path, mode, id }) => [path, `${mode} ${id}`])),
    untracked,
    ignored: withIgnored ? ignored.flatMap((entry) => ignoredSources(repository.cwd, entry)) : [],
  };
}

/** Begins to watch the index and the work tree. The function that it gives lists all writes since then. */
export async function watchWrites(repository: Repository, withIgnored: boolean): Promise<() => Promise<Writes>> {
  const before = await listFiles(repository, withIgnored);
  const paths = [...before.versions.keys(), ...before.untracked, ...before.ignored];
  const watched = new Map(paths.map((path) => [path, watchFile(join(repository.cwd, path))]));
  const wasWritten = (path: string): boolean => watched.get(path)?.() ?? true;
  return async () => {
    // Git may have been ended by Ctrl-C. The files that were there before still tell what was written to them.
    const after = await listFiles(repository, withIgnored).catch(() => before);
    const tracked = [...new Set([...before.versions.keys(), ...after.versions.keys()])];
    return {
      staged: tracked.filter((path) => before.versions.get(path) !== after.versions.get(path)),
      tracked: tracked.filter(wasWritten),
      untracked: [...new Set([...before.untracked, ...after.untracked])].filter(wasWritten),
      ignored: [...new Set([...before.ignored, ...after.ignored])].filter(wasWritten),
    };
  };
}

/** Begins to watch the tracked files but these. The function that it gives lists those that were written and are not staged. */
export async function watchOthers(repository: Repository, files: readonly string[]): Promise<() => Promise<string[]>> {
  const own = new Set(files);
  const others = (await listIndex(repository, [])).filter(({ path, mode }) => !own.has(path) && mode !== GITLINK);
  const watched = others.map(({ path }) => ({ path, wasWritten: watchFile(join(repository.cwd, path)) }));
  return async () => {
    const written = watched.filter(({ wasWritten }) => wasWritten()).map(({ path }) => path);
    if (written.length === 0) return [];
    const { unstaged } = await readStatus(repository);
    return written.filter((path) => unstaged.has(path));
  };
}

/** Gives the files of each group a later time than that of any file so far, and so than those of the group before. */
export async function touchInOrder(repository: Repository, groups: readonly (readonly string[])[]): Promise<void> {
  const tick = tickOf(lstatSync(repository.cwd).ctimeMs);
  for (const group of groups.filter(({ length }) => length > 0)) {
    await sleep(tick);
    const now = new Date();
    for (const path of group) {
      try {
        lutimesSync(join(repository.cwd, path), now, now);
      } catch {
        // The file was deleted.
      }
    }
  }
  // Otherwise `git diff-files` and `git diff-index` would call the files modified.
  await git(repository, ['update-index', '-q', '--refresh']).catch(() => {});
}
