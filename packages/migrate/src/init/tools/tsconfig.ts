// Reads `tsconfig.json` files. Paths are relative to the top of the work tree.
import { join, relative } from 'node:path';
import type { Table } from '../../setups/documents.ts';
import { hasFile } from '../../setups/project.ts';
import { documentIn, folderOf, type ProjectScan, tableAt } from '../scan.ts';

/** The config that a path names, as in `tsc -p <path>`. */
export const configAt = (scan: ProjectScan, path: string): string =>
  hasFile(scan, path) ? path : join(path, 'tsconfig.json');

/** The configs that a config names in `references`. */
export function referencesOf(scan: ProjectScan, config: string): string[] {
  const references = [documentIn(scan, config).references ?? []].flat();
  return references.map((reference) => configAt(scan, join(folderOf(config), String(tableAt(reference).path))));
}

/** The configs that a config references, directly or not. */
export function allReferencesOf(scan: ProjectScan, config: string): string[] {
  const reached = new Set(referencesOf(scan, config));
  for (const one of reached) for (const next of referencesOf(scan, one)) reached.add(next);
  return [...reached];
}

function basesOf(scan: ProjectScan, config: string): string[] {
  const paths = [documentIn(scan, config).extends ?? []].flat().map(String);
  return paths.map((path) =>
    join(folderOf(config), path.startsWith('.') ? '' : 'node_modules', path).replace(/(\.json)?$/, '.json'),
  );
}

/** The `compilerOptions` of a config, with those that it inherits. */
export function optionsOf(scan: ProjectScan, config: string): Table {
  const chain = new Set([config]);
  for (const one of chain) for (const base of basesOf(scan, one).reverse()) chain.add(base);
  return Object.assign({}, ...[...chain].reverse().map((one) => tableAt(documentIn(scan, one), 'compilerOptions')));
}

/** Whether a config only holds options for others to extend, and is not meant to be run. */
export function isBase(scan: ProjectScan, config: string, all: readonly string[]): boolean {
  const own = documentIn(scan, config);
  const hasSources = 'include' in own || 'files' in own || 'references' in own;
  return !hasSources && all.some((other) => basesOf(scan, other).includes(config));
}

/** Whether a config has no files of its own, and only lists other projects. */
export function isSolution(scan: ProjectScan, config: string): boolean {
  const { files, include } = documentIn(scan, config);
  return (files ?? include) !== undefined && [files ?? [], include ?? []].flat().length === 0;
}

/** Whether a config takes in the sources of a folder below it. */
export function includesFolder(scan: ProjectScan, config: string, folder: string): boolean {
  const { files, include = files ? [] : ['**'], exclude = [] } = documentIn(scan, config);
  const segments = relative(folderOf(config), folder).split('/');
  const matches = (pattern: unknown, upTo: number): boolean => {
    const [fixed = ''] = join(String(pattern)).split('**');
    const parts = fixed.split('/').filter((part) => part !== '' && part !== '.');
    return parts.slice(0, upTo).every((part, at) => part === '*' || part === segments[at]);
  };
  const isExcluded = [exclude].flat().some((pattern) => !String(pattern).includes('**/') && matches(pattern, Infinity));
  return !isExcluded && [include].flat().some((pattern) => matches(pattern, segments.length));
}
