import { readFileSync, statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { git, type Repository } from '@hookline/git';
import { errorCode } from '@hookline/git/internal';
import type { HooksDirectories } from '@hookline/legacy';
import { findScripts, type Script } from '@hookline/legacy';
import { EVENTS } from '@hookline/model';
import { decode } from './encoding.ts';
import { NoEquivalent } from './found-hook.ts';

/** What the readers need from their caller. */
export interface Surroundings {
  readonly repository: Repository;
  readonly directories: HooksDirectories;
  /** Quotes text as one word for `sh`. */
  readonly quote: (text: string) => string;
  /** Where a script will be once the trampolines are installed. */
  readonly settled: (script: string) => string;
}

/** A repository as the readers see it. */
export interface Project extends Surroundings {
  /** Where hooks start. Paths count from here. */
  readonly top: string;
  readonly tracked: ReadonlySet<string>;
  /** Neither tracked nor ignored. */
  readonly untracked: readonly string[];
  /** The repository's own hooks-directory scripts, by event, replaced or not. */
  readonly scripts: ReadonlyMap<string, readonly Script[]>;
}

/** The events on which hooks can run from config. */
export const MIGRATED_EVENTS: readonly string[] = [...EVENTS]
  .filter(([, { covered }]) => covered !== 'never')
  .map(([event]) => event);

/** Asks Git what the readers need to know. */
export async function openProject(surroundings: Surroundings): Promise<Project> {
  const { repository, directories } = surroundings;
  const top = repository.workTree ?? repository.commonDir;
  const list = async (...args: string[]): Promise<string[]> =>
    repository.workTree === undefined
      ? []
      : (await git({ ...repository, cwd: top }, ['ls-files', '-z', ...args])).stdout.split('\0').slice(0, -1);
  const [tracked, untracked] = await Promise.all([list(), list('--others', '--exclude-standard')]);
  const scriptsOf = (event: string): Script[] => findScripts(directories, event).filter(({ local }) => local);
  const scripts = new Map(MIGRATED_EVENTS.map((event) => [event, scriptsOf(event)]));
  return { ...surroundings, top, tracked: new Set(tracked), untracked, scripts };
}

/** Whether a path leads to a file. */
export function hasFile({ top }: Pick<Project, 'top'>, path: string): boolean {
  try {
    return statSync(resolve(top, path)).isFile();
  } catch {
    return false;
  }
}

/** The bytes of a file. */
export function readBytes({ top }: Pick<Project, 'top'>, path: string): Buffer {
  try {
    return readFileSync(resolve(top, path));
  } catch (error) {
    throw new NoEquivalent(`it cannot be read (${errorCode(error) ?? error})`);
  }
}

/** The text of a file. Throws if it is not in UTF-8. */
export const readText = (project: Project, path: string): string => decode(readBytes(project, path));

/** Whether a hook would find a program by its name. */
export const hasProgram = (project: Project, name: string): boolean =>
  ['node_modules/.bin', ...(project.repository.env.PATH ?? '').split(delimiter)].some((folder) =>
    hasFile(project, join(folder, name)),
  );

/** Whether a file that exists may be started. */
export const isExecutable = (path: string): boolean => (statSync(path).mode & 0o111) !== 0;
