// An install's "source" is the folder of the hookline package, where the install looks for upgrades of its entry.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { lastingPath } from '@hookline/core/internal';
import { type GitContext, git } from '@hookline/git';
import { contextForFolder } from '@hookline/git/internal';
import { ENTRY } from '../bundled.ts';
import { compiles, type EntryBuild, isOlder, isSameBuild, readBuild } from './entry-build.ts';

const realPathOf = (path: string): string | undefined => (existsSync(path) ? realpathSync.native(path) : undefined);

/**
 * The source folder of the running hookline. Inside a work tree it is relative, so each worktree uses its own package.
 * Empty for Yarn's zip files, which `sh` cannot read; Yarn runs `postinstall` after every upgrade anyway.
 */
export function ownSource(workTree: string | undefined): string {
  const folder = dirname(ENTRY);
  if (folder.includes('.zip/')) return '';
  // pnpm and Bun keep each version in its own folder. Use the symlink to it, which survives an upgrade.
  const linked = folder.replace(/\/node_modules\/\.(pnpm|bun)\/[^/]+\/node_modules\//, '/node_modules/');
  const source = realPathOf(linked) === folder ? linked : folder;
  return workTree !== undefined && source.startsWith(workTree + sep) ? relative(workTree, source) : source;
}

/** The folder of the `hookline` on PATH. */
export function sourceOnPath(env: GitContext['env']): string | undefined {
  const program = lastingPath(env).flatMap((folder) => realPathOf(join(folder, 'hookline')) ?? [])[0];
  return program && dirname(program);
}

/** Whether a repository tracks anything in a folder, or in the `node_modules` that the folder lies in. */
async function isTracked(context: GitContext, folder: string): Promise<boolean> {
  const path = folder.replace(/(\/node_modules)\/.*/s, '$1');
  // Find the work tree ourselves: Git's own search could stop at a committed bare repository and obey its config.
  let top = folder;
  while (!existsSync(join(top, '.git'))) {
    if (top === dirname(top)) return false;
    top = dirname(top);
  }
  const pathspec = top.length < path.length ? `:(literal,icase)${relative(top, path)}` : '.';
  const args = ['-c', 'core.fsmonitor=', '--no-literal-pathspecs', 'ls-files', '--', pathspec];
  const { status, bytes } = await git(contextForFolder(context, top), args, { accept: [128] });
  return status !== 0 || bytes.length > 0;
}

/** A checkout overwrites ignored files, so a branch could replace the package with its own code, or with a symlink. */
async function mayBeTracked(context: GitContext, folder: string): Promise<boolean> {
  const project = folder.replace(/\/node_modules\/.*/s, '');
  const real = realPathOf(folder);
  if (real === undefined || realPathOf(project) !== project) return true;
  return (await isTracked(context, folder)) || (real !== folder && isTracked(context, real));
}

/** The source to record from now on, and the build in it if that is to replace the one in use. */
export interface Upgrade {
  readonly source: string;
  readonly build?: EntryBuild | undefined;
}

/** Looks for an upgrade. A source that Git tracks is dropped for good, since its files can stay after `git rm --cached`. */
export async function findUpgrade(context: GitContext, recorded: string, inUse: EntryBuild): Promise<Upgrade> {
  const hasMoved = isAbsolute(recorded) && !existsSync(recorded);
  const source = (hasMoved && sourceOnPath(context.env)) || recorded;
  const folder = resolve(context.cwd, source);
  const build = source === '' ? undefined : readBuild(folder);
  if (!build || isOlder(build, inUse)) return { source: recorded };
  if (isSameBuild(build, inUse)) return { source };
  if (await mayBeTracked(context, folder)) return { source: '' };
  return compiles(build) ? { source, build } : { source: recorded };
}
