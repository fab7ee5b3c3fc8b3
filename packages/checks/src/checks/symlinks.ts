import { existsSync } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';
import { git } from '@hookline/git';
import { decode } from '../encoding.ts';
import { type CheckedFile, type FileReader, onDisk, toInput } from '../files.ts';
import type { CheckFinding } from '../finding.ts';

/** Linux gives up after as many. */
const MAX_LINKS = 40;

async function targetOf(reader: FileReader, path: string): Promise<string> {
  const [target] = await reader.read(await reader.describe([path]));
  return typeof target === 'string' ? decode(target) : '';
}

/** Follows a link through what Git tracks. Gives true if it arrives, false for a loop, and else where it left off. */
async function follow(reader: FileReader, link: string, folders: ReadonlySet<string>): Promise<boolean | string> {
  const tree = await reader.tree();
  const pending = link.split('/');
  const here: string[] = [];
  for (let links = 0; pending.length > 0; ) {
    const name = pending.shift() ?? '';
    if (name === '' || name === '.' || (name === '..' && here.pop() !== undefined)) continue;
    const path = [...here, name].join('/');
    const kind = tree.get(path)?.kind;
    // A submodule need not be checked out, so what it holds is not known.
    if (kind === 'submodule') return true;
    if (kind === 'symlink' || path === link) {
      const target = await targetOf(reader, path);
      if (++links > MAX_LINKS) return false;
      if (isAbsolute(target)) return existsSync([target, ...pending].join('/'));
      pending.unshift(...target.split('/'));
    } else if (folders.has(path)) here.push(name);
    else if (kind && reader.version !== 'disk') return pending.length === 0;
    else return [path, ...pending].join('/');
  }
  return true;
}

/** Whether a target that Git does not track is there, and is meant not to be tracked. */
async function isOutsideGit({ context }: FileReader, path: string): Promise<boolean> {
  if (!existsSync(onDisk(context, path))) return false;
  // Git exits with 1 for a path that is not ignored, and with 128 for one outside the repository.
  const options = { input: toInput([`./${path}`]), accept: [1, 128], brief: true };
  return (await git(context, ['check-ignore', '-z', '--stdin'], options)).status !== 1;
}

export async function symlinks(reader: FileReader, files: readonly CheckedFile[]): Promise<CheckFinding[]> {
  const arrivesOnDisk = (path: string): boolean =>
    reader.version === 'disk' && existsSync(onDisk(reader.context, path));
  const links = files.filter(({ kind, path }) => kind === 'symlink' && !arrivesOnDisk(path));
  if (links.length === 0) return [];
  const folders = new Set<string>();
  for (const path of [...(await reader.tree()).keys(), ...links.map((link) => link.path)]) {
    for (let folder = dirname(path); !folders.has(folder); folder = dirname(folder)) folders.add(folder);
  }
  await reader.read(links);
  const findings: CheckFinding[] = [];
  for (const { path } of links) {
    const end = await follow(reader, path, folders);
    if (end === true || (end !== false && (await isOutsideGit(reader, end)))) continue;
    const message = `the link to '${await targetOf(reader, path)}' leads nowhere; add its target, or remove it`;
    findings.push({ path, message });
  }
  return findings;
}
