import { readFileSync, statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { git, type Repository } from '@hookline/git';
import { errorCode } from '@hookline/git/internal';
import { findScripts, type HooksDirectories, type Script } from '@hookline/legacy';
import { EVENTS } from '@hookline/model';
import { decode } from './encoding.ts';
import { NoEquivalent } from './found-hook.ts';

/** What the readers need from their caller. */
export interface ProjectContext {
  readonly repository: Repository;
  readonly directories: HooksDirectories;
  /** Where a script will be once the trampolines are installed. */
  readonly pathAfterInstall: (script: string) => string;
}

/** A repository with its files and scripts. */
export interface Project extends ProjectContext {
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

/** Lists the project's files and scripts. */
export async function openProject(context: ProjectContext): Promise<Project> {
  const { repository, directories } = context;
  const top = repository.workTree ?? repository.commonDir;
  const list = async (...args: string[]): Promise<string[]> =>
    repository.workTree === undefined
      ? []
      : (await git({ ...repository, cwd: top }, ['ls-files', '-z', ...args])).stdout.split('\0').slice(0, -1);
  const [tracked, untracked] = await Promise.all([list(), list('--others', '--exclude-standard')]);
  const scriptsOf = (event: string): Script[] => findScripts(directories, event).filter(({ local }) => local);
  const scripts = new Map(MIGRATED_EVENTS.map((event) => [event, scriptsOf(event)]));
  return { ...context, top, tracked: new Set(tracked), untracked, scripts };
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
