import { existsSync, lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative } from 'node:path';
import { errorCode } from '@hookline/git/internal';
import { EVENTS } from '@hookline/model';
import type { FileChoice } from '@hookline/staged/internal';
import { HooklineError } from '../../error.ts';

const refusal = (path: string, problem: string, hint: string): HooklineError =>
  new HooklineError('bad-argument', `'${path}' ${problem}`, hint);

function hintForMissing(word: string): string {
  if (EVENTS.has(word)) return `to run the hooks of that event, pass --event ${word}`;
  if (word.includes('*')) return 'a path is not a glob: name a folder, or let the shell expand the glob';
  return 'a path counts from the current folder; name a hook with --only, and a ref with --from';
}

/** Resolves the links in a path, except in its last component. */
function locate(path: string, cwd: string): { real: string; isFolder: boolean } {
  const full = isAbsolute(path) || path === '' ? path : `${cwd}/${path}`;
  try {
    const stats = lstatSync(full);
    const real = stats.isSymbolicLink()
      ? join(realpathSync.native(dirname(full)), basename(full))
      : realpathSync.native(full);
    if (stats.isFile() || stats.isSymbolicLink() || stats.isDirectory()) return { real, isFolder: stats.isDirectory() };
  } catch (error) {
    const code = errorCode(error);
    const problem = code === 'ENOENT' || code === 'ENOTDIR' ? 'does not exist' : `cannot be read (${code})`;
    throw refusal(path, problem, hintForMissing(path));
  }
  throw refusal(path, 'is neither a file nor a folder', 'leave it out');
}

/** Resolves paths that were typed in `cwd`. Throws for a path outside the work tree at `top`. */
export function choosePaths(paths: readonly string[], cwd: string, top: string): FileChoice {
  const realTop = realpathSync.native(top);
  const owners = new Map([['.', '.']]);
  /** The top of the innermost repository that holds a folder. */
  const ownerOf = (folder: string): string => {
    const owner = owners.get(folder) ?? (existsSync(join(top, folder, '.git')) ? folder : ownerOf(dirname(folder)));
    owners.set(folder, owner);
    return owner;
  };
  const files: string[] = [];
  const folders: string[] = [];
  for (const path of paths) {
    const { real, isFolder } = locate(path, cwd);
    const inner = relative(realTop, real) || '.';
    const parts = inner.split('/');
    if (parts[0] === '..') throw refusal(path, `is outside the repository at ${top}`, 'name a path inside it');
    if (parts.includes('.git')) throw refusal(path, "is one of Git's own files", 'name a path of the work tree');
    const owner = ownerOf(isFolder ? inner : dirname(inner));
    if (owner !== '.') throw refusal(path, `belongs to the repository at '${owner}'`, 'run hookline in that folder');
    (isFolder ? folders : files).push(inner);
  }
  return { kind: 'paths', files, folders };
}
