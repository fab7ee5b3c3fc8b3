import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { GitError } from './error.ts';
import { query } from './query.ts';
import { errorFromStderr, type GitContext, git } from './run.ts';

/**
 * A repository, and the context in which Git starts its hooks: `cwd` is the top of the work tree when it was
 * found from inside one. All paths are absolute.
 */
export interface Repository extends GitContext {
  /** The Git directory of this worktree. */
  readonly gitDir: string;
  /** The Git directory that all worktrees share. */
  readonly commonDir: string;
  /** Undefined in a bare repository. */
  readonly workTree: string | undefined;
}

// `--show-toplevel` comes last, because it fails without a work tree, after the others have been answered.
const REV_PARSE_FLAGS = ['--is-bare-repository', '--git-dir', '--git-common-dir', '--show-toplevel'];

async function revParse(context: GitContext, flags: readonly string[]): Promise<string | undefined> {
  const args = ['rev-parse', '--path-format=absolute', ...flags];
  const { status, stdout, stderr } = await query(context, args, { accept: [128] });
  if (status === 0 || /must be run in a work tree/.test(stderr)) return stdout.slice(0, -1);
  if (/not a git repository/i.test(stderr)) return undefined;
  throw errorFromStderr(args, stderr);
}

/** The repository that Git would use in this context; undefined outside any. */
export async function findRepository(context: GitContext): Promise<Repository | undefined> {
  let answers: (string | undefined)[] | undefined = (await revParse(context, REV_PARSE_FLAGS))?.split('\n');
  if (!answers) return undefined;
  // A path holds a line break.
  if (answers.length > REV_PARSE_FLAGS.length)
    answers = await Promise.all(REV_PARSE_FLAGS.map((flag) => revParse(context, [flag])));
  const [bare, gitDir = '', commonDir = '', top] = answers;
  if (top && top !== gitDir) {
    const env = { ...context.env };
    // These variables may be relative to the folder that we leave.
    if (env.GIT_DIR && top !== context.cwd) env.GIT_DIR = gitDir;
    if (env.GIT_WORK_TREE && top !== context.cwd) env.GIT_WORK_TREE = top;
    return { cwd: top, env, gitDir, commonDir, workTree: top };
  }
  // Inside `.git`, where the receiving side of a push runs, Git does not name the work tree.
  const workTree = bare === 'false' && basename(gitDir) === '.git' ? dirname(gitDir) : undefined;
  return { cwd: context.cwd, env: context.env, gitDir, commonDir, workTree };
}

/**
 * The repository in a folder that the user has named. A bare one is accepted despite `safe.bareRepository`, unless it is
 * inside a work tree, since a clone can contain a folder that looks like a bare repository.
 */
export async function findNamedRepository(context: GitContext): Promise<Repository | undefined> {
  try {
    return await findRepository(context);
  } catch (error) {
    const isImplicit = error instanceof GitError && error.message.includes('safe.bareRepository');
    if (!isImplicit || enclosingWorkTree({ workTree: context.cwd }) !== undefined) throw error;
    // Git skips its ownership check under GIT_DIR, so let it discover the repository first.
    const args = ['-c', 'safe.bareRepository=all', 'rev-parse', '--absolute-git-dir'];
    const GIT_DIR = (await git(context, args, { brief: true })).stdout.slice(0, -1);
    return findRepository({ cwd: context.cwd, env: { ...context.env, GIT_DIR } });
  }
}

/** A context for the repository in another folder, without GIT_DIR and the like. */
export function contextForFolder(context: GitContext, cwd: string): GitContext {
  const repositoryVariable =
    /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|IMPLICIT_WORK_TREE|OBJECT_DIRECTORY|QUARANTINE_PATH)$/;
  return {
    cwd,
    env: Object.fromEntries(Object.entries(context.env).filter(([name]) => !repositoryVariable.test(name))),
  };
}

/** The nearest folder above the work tree that is a work tree too. Only such a repository can be a submodule. */
export function enclosingWorkTree({ workTree }: Pick<Repository, 'workTree'>): string | undefined {
  for (let folder = workTree; folder !== undefined && folder !== dirname(folder); ) {
    folder = dirname(folder);
    if (existsSync(join(folder, '.git'))) return folder;
  }
  return undefined;
}

/** A linked worktree lies anywhere, but its Git directory knows the main work tree. */
async function mainWorkTreeOf(repository: Repository): Promise<string | undefined> {
  const { gitDir, commonDir, workTree } = repository;
  if (gitDir === commonDir || workTree === undefined) return workTree;
  if (basename(commonDir) === '.git') return dirname(commonDir);
  const args = ['config', '--file', join(commonDir, 'config'), 'core.worktree'];
  const { stdout } = await query(repository, args, { accept: [1] });
  return stdout ? resolve(commonDir, stdout.slice(0, -1)) : undefined;
}

/** The repository that has this one as a submodule. */
export async function findSuperproject(repository: Repository): Promise<Repository | undefined> {
  const workTree = await mainWorkTreeOf(repository);
  if (workTree === undefined || enclosingWorkTree({ workTree }) === undefined || !existsSync(workTree))
    return undefined;
  // Git reads the index of the repository above, which must not get to start its file-system monitor.
  const args = ['-c', 'core.fsmonitor=', 'rev-parse', '--show-superproject-working-tree'];
  const { stdout } = await query(contextForFolder(repository, workTree), args, { accept: [128] });
  return stdout ? findRepository(contextForFolder(repository, stdout.slice(0, -1))) : undefined;
}
