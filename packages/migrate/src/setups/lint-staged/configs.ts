import { basename } from 'node:path';
import { inspect } from 'node:util';
import { asTable, packageKey, readDocument, type Table } from '../documents.ts';
import { requireIntact } from '../encoding.ts';
import type { StagedRunner } from '../found-hook.ts';
import { hasFile, type Project } from '../project.ts';

const PACKAGE_FILE = /^package\.(json|ya?ml)$/;
const OWN_FILE = /^(\.lintstagedrc(\.json|\.ya?ml|\.[cm]?[jt]s)?|lint-staged\.config\.[cm]?[jt]s)$/;

/** In the order in which nano-staged looks for them. */
const NANO_FILES = ['js', 'cjs', 'mjs', 'json']
  .flatMap((extension) => [`.nano-staged.${extension}`, `nano-staged.${extension}`])
  .concat('.nanostagedrc');

/** The folder of a file; empty for the top. */
export const folderOf = (file: string): string => file.replace(/\/?[^/]*$/, '');

/** Every config that the tool would find. Within a folder, the one that gets the files comes first. */
export function findConfigs(project: Project, tool: StagedRunner = 'lint-staged'): string[] {
  if (tool === 'nano-staged') {
    const own = NANO_FILES.find((file) => hasFile(project, file));
    return own ? [own] : packageKey(project, tool) ? ['package.json'] : [];
  }
  const isConfig = (file: string): boolean =>
    PACKAGE_FILE.test(basename(file))
      ? Boolean(packageKey(project, tool, file))
      : OWN_FILE.test(basename(file)) && hasFile(project, file);
  return [...project.tracked, ...project.untracked]
    .filter(isConfig)
    .sort((a, b) => folderOf(a).localeCompare(folderOf(b), 'en') || a.localeCompare(b, 'en'));
}

/** The globs of a config, each with its commands. */
export function readGlobs(project: Project, tool: StagedRunner, file: string): Table {
  if (!PACKAGE_FILE.test(basename(file))) return asTable(readDocument(project, file), 'it');
  const globs = asTable(packageKey(project, tool, file), 'it');
  requireIntact(inspect(globs, { maxArrayLength: null, maxStringLength: null }));
  return globs;
}
