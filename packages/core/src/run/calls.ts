import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import type { Call, Parts } from '@hookline/executor';
import type { Repository } from '@hookline/git';
import { EVENTS, type Hook } from '@hookline/model';
import { isReceiving, judgesProject, passesFiles, usesProjectTools } from '@hookline/model/internal';
import { toBatches } from '@hookline/staged';
import { type Copy, indexFile } from '@hookline/staged/internal';
import { needsYarn } from './plug-and-play.ts';
import { searchPath } from './search-path.ts';

/** All that one run of a hook is given. */
export interface HookInput {
  readonly hook: Hook;
  readonly event: string;
  readonly args: readonly string[];
  readonly stdinFile: string | undefined;
  /** The folder in which Git starts hooks. */
  readonly cwd: string;
  readonly env: Call['env'];
  readonly repository: Repository | undefined;
  /** From the top of the work tree; undefined if the hook chooses no files. */
  readonly files: readonly string[] | undefined;
  /** Run the hook even if the cache has a pass for it. */
  readonly ignoresPass?: boolean;
}

const leadsOut = (path: string): boolean => path === '..' || path.startsWith('../');

/** A hook's `dir` from the top of the work tree, or as an absolute path if it lies outside. */
export function dirOf({ dir = '' }: Hook, top: string): string {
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

/** Unsets `GIT_DIR` and its kin where Git does not need them. With them, a test's `git init` would hit this repository. */
function withoutGitEnv({ env, event, repository }: HookInput): Call['env'] {
  if (!repository || isReceiving(event, env) || !existsSync(join(repository.cwd, '.git'))) return env;
  const isUsualIndex = indexFile(repository) === join(repository.gitDir, 'index');
  return { ...env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, ...(isUsualIndex && { GIT_INDEX_FILE: undefined }) };
}

/** A hook's `env` lines, in which paths into the work tree lead into the copy instead. */
const settingsInCopy = ({ env }: Hook, copy: Copy): string[] =>
  env.map((line) => line.replace(/^(\w+)=(.*)$/s, (_, name, value) => `${name}=${copy.relocate(name, value)}`));

/** Files of one folder tend to cost alike, so neighbours go to different processes. */
function roundRobin(files: readonly string[], count: number): string[][] {
  return Array.from({ length: Math.min(count, files.length) }, (_, part) =>
    files.filter((_, at) => at % count === part),
  );
}

function argumentsOf({ hook, event, args, cwd }: HookInput, hasMoved: boolean): readonly string[] {
  if (hook.passArgs === false) return [];
  // Git names the message file relative to where it starts hooks.
  const [first, ...rest] = args;
  return hasMoved && first !== undefined && EVENTS.get(event)?.editsMessage ? [resolve(cwd, first), ...rest] : args;
}

/** The processes that make up one run of a hook: one for each `workspace` folder, and several for `split`. */
export function partsOf(input: HookInput, copy: Copy | undefined): Parts {
  const { hook, repository, files } = input;
  const top = copy?.repository.cwd ?? input.cwd;
  const checkout = copy?.repository ?? repository;
  const env =
    copy?.repository.env ?? (hook.passArgs === false || judgesProject(hook) ? withoutGitEnv(input) : input.env);
  const atOnce = hook.split && !hook.interactive ? availableParallelism() : 1;
  const groups = groupByFolder(hook, dirOf(hook, input.cwd), files, (path) => existsSync(join(top, path)));
  const calls = [...groups].flatMap(([folder, own]): Call[] => {
    const cwd = resolve(top, folder);
    const hasMoved = hook.dir !== undefined || cwd !== input.cwd;
    const call = {
      cwd,
      env: { ...env, PATH: searchPath(hook, cwd, checkout?.workTree, env), ...(hasMoved && { PWD: cwd }) },
      ...(copy && { settings: settingsInCopy(hook, copy) }),
      ...(usesProjectTools(hook) && needsYarn(hook.command, cwd, top) && { launcher: ['yarn', 'exec'] }),
      ...(hook.passArgs === false && { stdin: 'none' as const }),
      ...(hook.workspace !== undefined && folder !== '.' && !isAbsolute(folder) && { place: folder }),
    };
    if (!files || !checkout || !passesFiles(hook)) return [{ ...call, batches: [argumentsOf(input, hasMoved)] }];
    if (own.length === 0) return [{ ...call, batches: [[]] }];
    const count = Math.ceil((atOnce * own.length) / files.length);
    return roundRobin(own, count).map((part) => ({
      ...call,
      batches: toBatches(part, folder === '.' ? undefined : folder, checkout),
    }));
  });
  return { calls, atOnce };
}
