import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import type { Call, Parts } from '@hookline/executor';
import type { Repository } from '@hookline/git';
import { EVENTS, type Hook } from '@hookline/model';
import { isReceiving, passesFiles, usesProjectTools } from '@hookline/model/internal';
import { toBatches } from '@hookline/staged';
import { indexFile } from '@hookline/staged/internal';
import { needsYarn } from './plug-and-play.ts';
import { searchPath } from './search-path.ts';

/** Where a hook runs, and on what. */
export interface Placement {
  readonly event: string;
  readonly args: readonly string[];
  /** The folder in which Git starts hooks. */
  readonly cwd: string;
  readonly env: Call['env'];
  readonly repository: Repository | undefined;
  /** The copy, if the hook runs in one. */
  readonly copy?: Repository | undefined;
  /** From the top; undefined if the hook was given none to choose from. */
  readonly files: readonly string[] | undefined;
}

const leadsOut = (path: string): boolean => path === '..' || path.startsWith('../');

/** A hook's `dir` from the top of the work tree, or as an absolute path if it lies outside. */
export function baseOf({ dir = '' }: Hook, top: string): string {
  const below = relative(top, resolve(top, dir));
  return leadsOut(below) ? resolve(top, dir) : below || '.';
}

/** The folders in which a hook runs, each with its files. `has` says whether the project has a path. */
export function groupByFolder(
  { workspace }: Hook,
  base: string,
  files: readonly string[] | undefined,
  has: (path: string) => boolean,
): Map<string, readonly string[]> {
  if (workspace === undefined || !files) return new Map([[base, files ?? []]]);
  const known = new Map([
    ['.', base],
    [base, base],
  ]);
  const nearest = (folder: string): string => {
    const found = known.get(folder) ?? (has(`${folder}/${workspace}`) ? folder : nearest(dirname(folder)));
    known.set(folder, found);
    return found;
  };
  const groups = new Map<string, string[]>();
  for (const file of files) {
    const folder = nearest(dirname(file));
    if (!groups.get(folder)?.push(file)) groups.set(folder, [file]);
  }
  return groups;
}

/** Without the variables that Git can do without here, and with which a test's `git init` would hit this repository. */
function untied(env: Call['env'], { event, repository }: Placement): Call['env'] {
  if (!repository || isReceiving(event, env) || !existsSync(join(repository.cwd, '.git'))) return env;
  const isUsualIndex = indexFile(repository) === join(repository.gitDir, 'index');
  return { ...env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, ...(isUsualIndex && { GIT_INDEX_FILE: undefined }) };
}

/** Files of one folder tend to cost alike, so they are dealt in turn and not cut into runs. */
function deal(files: readonly string[], count: number): string[][] {
  return Array.from({ length: Math.min(count, files.length) }, (_, part) =>
    files.filter((_, at) => at % count === part),
  );
}

function argumentsOf(hook: Hook, { event, args, cwd }: Placement, hasMoved: boolean): readonly string[] {
  if (hook.passArgs === false) return [];
  // Git names the message file relative to where it starts hooks.
  const [first, ...rest] = args;
  return hasMoved && first !== undefined && EVENTS.get(event)?.editsMessage ? [resolve(cwd, first), ...rest] : args;
}

/** The processes that make up one run of a hook: one for each `workspace` folder, and several for `split`. */
export function partsOf(hook: Hook, placement: Placement): Parts {
  const { repository, copy, files } = placement;
  const top = copy?.cwd ?? placement.cwd;
  const site = copy ?? repository;
  const env =
    copy?.env ?? (hook.passArgs === false || hook.view === 'tree' ? untied(placement.env, placement) : placement.env);
  const atOnce = hook.split && !hook.interactive ? availableParallelism() : 1;
  const groups = groupByFolder(hook, baseOf(hook, placement.cwd), files, (path) => existsSync(join(top, path)));
  const calls = [...groups].flatMap(([folder, own]): Call[] => {
    const cwd = resolve(top, folder);
    const hasMoved = hook.dir !== undefined || cwd !== placement.cwd;
    const call = {
      cwd,
      env: { ...env, PATH: searchPath(hook, cwd, site?.workTree, env), ...(hasMoved && { PWD: cwd }) },
      ...(usesProjectTools(hook) && needsYarn(hook.command, cwd, top) && { launcher: ['yarn', 'exec'] }),
      ...(hook.passArgs === false && { stdin: 'none' as const }),
      ...(hook.workspace !== undefined && folder !== '.' && !isAbsolute(folder) && { place: folder }),
    };
    if (!files || !site || !passesFiles(hook)) return [{ ...call, batches: [argumentsOf(hook, placement, hasMoved)] }];
    const count = Math.ceil((atOnce * own.length) / files.length);
    return deal(own, count).map((part) => ({
      ...call,
      batches: toBatches(part, folder === '.' ? undefined : folder, site),
    }));
  });
  return { calls, atOnce };
}
