import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { bytes, entriesOf, isWithin, lstat, type RawPath } from './raw-path.ts';
import type { Roots } from './relocate.ts';

/** The files by which Python finds a project that is installed as editable. */
export const EDITABLE_INSTALL: RegExp = /\.(pth|egg-link)$|(^|\/)_+editable[^/]*\.py$/;

const namesIn = (folder: RawPath): RawPath[] =>
  (lstat(folder)?.isDirectory() ? entriesOf(folder) : []).map(({ name }) => name);

/** A `.pth` file lists folders to import from. A finder of setuptools maps each package to its own folder. */
function importFolders(file: RawPath): RawPath[] {
  const text = readFileSync(bytes(file), 'latin1');
  if (!file.endsWith('.py')) return text.split(/\r?\n/);
  const mapping = /^MAPPING\b.*/m.exec(text)?.[0] ?? '';
  return [...mapping.matchAll(/: '(\/[^']*)'/g)].map(([, path = '']) => posix.dirname(path));
}

/** The folders of the copy that stand for those from which an environment outside the work tree imports the project. */
export function editableFolders(environment: RawPath, { user, copy }: Roots): RawPath[] {
  if (isWithin(environment, copy)) return [];
  return namesIn(`${environment}/lib`)
    .map((version) => `${environment}/lib/${version}/site-packages`)
    .flatMap((site) => namesIn(site).flatMap((name) => (EDITABLE_INSTALL.test(name) ? [`${site}/${name}`] : [])))
    .flatMap((file) => (lstat(file)?.isFile() ? importFolders(file) : []))
    .flatMap((folder) => (isWithin(folder, user) ? [copy + folder.slice(user.length)] : []));
}
