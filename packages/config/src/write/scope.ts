import type { GitContext, Repository } from '@hookline/git';
import { followLinks } from '../follow-links.ts';
import { type ConfigEntry, readConfig } from '../read.ts';
import { type ConfigFile, readConfigFile } from './file.ts';
import { locateScope, type WritableScope } from './locate.ts';

/** The config of one scope. It is immutable, and nothing is written until it is saved. */
export interface ScopeConfig {
  /** `local` where Git takes `worktree` to mean that. */
  readonly scope: WritableScope;
  /** The file that gets new entries. */
  readonly path: string;
  /** @internal */
  readonly files: readonly ConfigFile[];
}

/** The entries in the scope's own files, which are those that can be changed. */
export const ownEntries = ({ files }: Pick<ScopeConfig, 'files'>): ConfigEntry[] =>
  files.flatMap(({ pieces }) => pieces.flatMap(({ entry }) => entry ?? []));

/** Every entry of the scope in Git's order, with those of included files. */
export const entriesIn = ({ files }: ScopeConfig): ConfigEntry[] =>
  files.flatMap(({ pieces }) => pieces.flatMap(({ entry, included = [] }) => (entry ? [entry, ...included] : [])));

/** The entries that come through an `includeIf`, and so may be absent in another repository. */
export function conditionalEntries({ files }: ScopeConfig): ConfigEntry[] {
  return files
    .flatMap(({ pieces }) => pieces)
    .flatMap(({ entry, included = [] }) => {
      const all = entry ? [entry, ...included] : [];
      const at = all.findIndex(({ key }) => key.startsWith('includeif.'));
      return at < 0 ? [] : all.slice(at).filter(({ origin }) => origin !== all[at]?.origin);
    });
}

/** Git lists included entries right after their `include` line. */
async function withIncludes(context: GitContext, scope: WritableScope, files: ConfigFile[]): Promise<ConfigFile[]> {
  const own = ownEntries({ files });
  if (scope === 'team' || !own.some(({ key }) => /^include(if)?\./.test(key))) return files;
  const brought = own.map((): ConfigEntry[] => []);
  let next = 0;
  for (const entry of await readConfig(context, '.')) {
    if (entry.scope !== scope) continue;
    const expected = own[next];
    if (expected?.key === entry.key && followLinks(expected.origin) === followLinks(entry.origin)) next++;
    else brought[next - 1]?.push(entry);
  }
  const after = new Map(own.map((entry, index) => [entry, brought[index]]));
  return files.map((file) => ({
    ...file,
    pieces: file.pieces.map((piece) => (piece.entry ? { ...piece, included: after.get(piece.entry) } : piece)),
  }));
}

/** Reads the files of a scope so that they can be changed. Give a repository for the scopes that belong to one. */
export async function openScope(context: GitContext | Repository, wanted: WritableScope): Promise<ScopeConfig> {
  const { scope, paths } = await locateScope(context, wanted);
  // One of the two global files is often a link to the other.
  const distinct = paths.length > 1 && new Set(paths.map(followLinks)).size === 1 ? paths.slice(-1) : paths;
  const files = await Promise.all(distinct.map((path) => readConfigFile(context, scope, path)));
  return { scope, path: distinct.at(-1) ?? '', files: await withIncludes(context, scope, files) };
}
