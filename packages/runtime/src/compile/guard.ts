import { join } from 'node:path';
import { teamFilePath } from '@hookline/config';
import { digest, HOOK_KEYS, readIfPresent } from '@hookline/config/internal';
import { quoteForShell as quote } from '@hookline/core';
import { allSets, type Setup, type Team } from '@hookline/core/internal';
import type { Repository } from '@hookline/git';
import { enclosingWorkTree } from '@hookline/git/internal';
import type { ConfigEntry } from '@hookline/model';
import { runtimeId } from '../shell-files.ts';
import { filesOfSet, setChecks } from './set-guard.ts';

/** The keys that a trampoline asks Git for. The trampoline itself sets `hookline.end`. */
export const WATCHED_KEYS: string = `${HOOK_KEYS}|^hookline\\.end$`;

/** What `git config --show-scope --get-regexp` prints for these entries. */
const configOutput = (entries: readonly Pick<ConfigEntry, 'scope' | 'key' | 'value'>[]): string =>
  entries.map(({ scope, key, value }) => `${scope}\t${key}${value === null ? '' : ` ${value}`}`).join('\n');

const blobId = (algorithm: 'sha1' | 'sha256', bytes: Buffer): string =>
  digest(Buffer.concat([Buffer.from(`blob ${bytes.length}\0`), bytes]), algorithm);

function fileChecks(files: Setup['files']): string[] {
  const checks: string[] = [];
  const present: [string, Buffer][] = [];
  for (const [path, bytes] of files) {
    if (bytes) present.push([path, bytes]);
    else checks.push(bytes === null ? 'false' : `hl_is_absent ${quote(path)}`);
  }
  if (present.length === 0) return checks;
  const ids = (['sha1', 'sha256'] as const).map((algorithm) =>
    present.map(([, bytes]) => blobId(algorithm, bytes)).join('\n'),
  );
  return [...checks, `hl_files_are ${[...ids, ...present.map(([path]) => path)].map(quote).join(' ')}`];
}

/** A team file that is not on disk may be in the index, or be added to it later. */
function sparseChecks({ files }: Setup, { repository: { gitDir, workTree }, sparseListing = '' }: Team): string[] {
  if (workTree === undefined || files.get(teamFilePath(workTree)) !== undefined) return [];
  return [`hl_sparse_team_file_is ${[gitDir, workTree, sparseListing].map(quote).join(' ')}`];
}

/** A condition in `sh` that holds for as long as everything that a setup was read from is unchanged. Plan the events first. */
export function compileGuard(setup: Setup, repository: Repository): string {
  const { superprojects, sources } = setup;
  const { HOME = '', XDG_STATE_HOME = '' } = repository.env;
  const files = new Map(setup.files);
  for (const { path, bytes } of allSets(setup).flatMap(filesOfSet)) files.set(path, bytes);
  const config = sources.entries.filter(({ set }) => !set);
  const above = enclosingWorkTree(superprojects.at(-1)?.repository ?? repository);
  // Becoming a submodule changes only the enclosing repository's `.gitmodules`.
  if (above !== undefined) files.set(join(above, '.gitmodules'), readIfPresent(join(above, '.gitmodules')));
  const inherited = superprojects.map(
    ({ repository: { gitDir }, entries }) =>
      `hl_inherited_is ${quote(gitDir)} ${quote(configOutput(entries).replace(/\n+$/, ''))}`,
  );
  return [
    `[ "$hl_runtime" = ${runtimeId()} ]`,
    `[ "$hl_config" = ${quote(configOutput([...config, { scope: 'command', key: 'hookline.end', value: null }]))} ]`,
    `[ "$hl_cwd:\${HOME-}:\${XDG_STATE_HOME-}" = ${quote(`${repository.cwd}:${HOME}:${XDG_STATE_HOME}`)} ]`,
    'hl_git_dir_is "$hl_git_dir"',
    ...fileChecks(files),
    ...setup.teams.flatMap((team) => sparseChecks(setup, team)),
    ...allSets(setup).flatMap(setChecks),
    ...inherited,
    ...[...setup.scriptLookups].map(([path, exists]) => `[ ${exists ? '' : '! '}-f ${quote(path)} ]`),
  ].join(' &&\n');
}
