import { type Dirent, existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { git, type Repository } from '@hookline/git';
import { errorCode } from '@hookline/git/internal';
import type { Diagnostic } from '@hookline/model';
import { InstallError } from '../error.ts';

/** The repositories below a folder, and the folders that could not be read. */
export interface Scan {
  readonly repositories: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

const NEVER_ENTERED = new Set(['.git', 'node_modules']);

/** Finds work trees and bare repositories, nested ones too. It enters no `node_modules` and follows no link. */
export function scanForRepositories(root: string): Scan {
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) {
    throw new InstallError('bad-request', `cannot scan '${root}': it is not a folder`, 'check the path');
  }
  const repositories: string[] = [];
  const warnings: Diagnostic[] = [];
  const read = (folder: string): Dirent[] => {
    try {
      return readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      warnings.push({ message: `cannot look into ${folder} (${errorCode(error)})` });
      return [];
    }
  };
  const folders = [realpathSync(root)];
  for (const folder of folders) {
    const entries = read(folder);
    const has = (name: string): boolean => entries.some((entry) => entry.name === name);
    const isBare = !has('.git') && ['HEAD', 'objects', 'refs'].every(has);
    if (isBare || has('.git')) repositories.push(folder);
    for (const entry of isBare ? [] : entries) {
      if (entry.isDirectory() && !NEVER_ENTERED.has(entry.name)) folders.push(join(folder, entry.name));
    }
  }
  return { repositories: repositories.sort(), warnings };
}

/** The work trees of the submodules that are checked out, one level down. */
export async function submodulesOf(repository: Repository): Promise<string[]> {
  const { workTree } = repository;
  if (workTree !== repository.cwd) return [];
  const entries = (await git(repository, ['ls-files', '--stage', '-z'])).stdout.split('\0');
  const paths = entries
    .filter((entry) => entry.startsWith('160000 '))
    .map((entry) => join(workTree, entry.slice(entry.indexOf('\t') + 1)));
  return [...new Set(paths)].filter((path) => existsSync(join(path, '.git')));
}
