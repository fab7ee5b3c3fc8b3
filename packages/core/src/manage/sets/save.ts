import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ConfigError, type ScopeConfig, saveScope } from '@hookline/config';
import {
  bestEffort,
  formatGlobalSets,
  globalSetFolder,
  globalSetsPath,
  readIfPresent,
  renderScope,
  SETS_FOLDER,
  type SetFile,
  type SetRecord,
  writeAtomically,
  writeSetFiles,
} from '@hookline/config/internal';
import type { GitContext } from '@hookline/git';
import { errorCode } from '@hookline/git/internal';
import { withCleanup } from './cleanup.ts';

/** The new files of each set that changes, by name; undefined for a set that is removed. */
export type SetContents = ReadonlyMap<string, readonly SetFile[] | undefined>;

/** No line-end conversion or filter may change a set's bytes in a teammate's checkout. */
const ATTRIBUTES = 'sets/** -text -ident -filter -working-tree-encoding\n';

/**
 * Takes the staging folder and the paths below `.hookline` that were swapped. Writing the team file is what commits
 * a change, so unless the team file has its new text, this moves everything back.
 */
const ROLL_BACK = `
staging=$1 && shift
id_of() { git hash-object --no-filters -- "$1" 2>/dev/null; }
if [ -e "$staging/team" ] && [ "$(id_of "$staging/team")" != "$(id_of .hookline.gitconfig)" ]; then
  for path; do
    [ -e "$staging/new/$path" ] || mv ".hookline/$path" "$staging/new/$path" || exit
    [ ! -e "$staging/old/$path" ] || mv "$staging/old/$path" ".hookline/$path" || exit
  done
  lock=.hookline.gitconfig.lock
  [ -n "$ended" ] || { [ -s $lock ] && [ "$(id_of $lock)" != "$(id_of "$staging/team")" ]; } || rm -f $lock
fi
rm -rf "$staging"
rmdir .hookline/sets .hookline 2>/dev/null`;

/** Words a failed system call, and passes any other error on. */
export function cannotWrite(folder: string, error: unknown): unknown {
  if (!(error instanceof Error && 'syscall' in error)) return error;
  const cause = errorCode(error) === 'ENOSPC' ? 'no space left on the disk' : errorCode(error);
  return new ConfigError(
    'unwritable',
    `cannot write to ${folder} (${cause}); nothing was changed`,
    'check its permissions and the free space',
  );
}

/** The new text of `.hookline/.gitattributes`, with our line only while a set is left. */
function attributesText(text: string, hasSets: boolean): string {
  if (!hasSets) return text.replace(ATTRIBUTES, '');
  return text.includes(ATTRIBUTES.trimEnd()) ? text : ATTRIBUTES + text;
}

/** Replaces sets in the work tree at `context.cwd` and saves the team file: all or nothing, even if it is killed. */
export async function saveTeamSets(
  context: GitContext,
  config: ScopeConfig,
  contents: SetContents,
  hasSets: boolean,
): Promise<void> {
  const home = dirname(join(context.cwd, SETS_FOLDER));
  const staging = join(home, `.staging-${process.pid}-${Date.now()}`);
  const [incoming, outgoing] = [join(staging, 'new'), join(staging, 'old')];
  const oldAttributes = readIfPresent(join(home, '.gitattributes'))?.toString() ?? '';
  const attributes = attributesText(oldAttributes, hasSets);
  // For each path below `.hookline`, whether it exists afterwards.
  const swaps = new Map([...contents].map(([name, files]) => [`sets/${name}`, files !== undefined]));
  if (attributes !== oldAttributes) swaps.set('.gitattributes', attributes !== '');

  await withCleanup(context, ROLL_BACK, [staging, ...swaps.keys()], async () => {
    for (const folder of [incoming, outgoing, home]) mkdirSync(join(folder, 'sets'), { recursive: true });
    writeFileSync(join(staging, '.gitignore'), '*\n');
    for (const [name, files = []] of contents) writeSetFiles(join(incoming, 'sets', name), files, 0o755);
    writeFileSync(join(incoming, '.gitattributes'), attributes);
    writeFileSync(join(staging, 'team'), renderScope(config));
    for (const [path, stays] of swaps) {
      if (existsSync(join(home, path))) renameSync(join(home, path), join(outgoing, path));
      if (stays) renameSync(join(incoming, path), join(home, path));
    }
    await saveScope(context, config);
  });
}

/** Writes the user's sets into new folders, switches to them by one rename of the record, and removes the old ones. */
export function saveGlobalSets({ env }: GitContext, records: readonly SetRecord[], contents: SetContents): void {
  const path = globalSetsPath(env);
  const parent = join(dirname(path), 'sets');
  const staging = join(parent, '.staging');
  for (const record of records) {
    const [files, folder] = [contents.get(record.name), globalSetFolder(env, record)];
    if (!files || existsSync(folder)) continue;
    rmSync(staging, { recursive: true, force: true });
    writeSetFiles(staging, files, 0o700);
    renameSync(staging, folder);
  }
  if (records.length > 0) writeAtomically(path, formatGlobalSets(records), { mode: 0o600, durable: true });
  else rmSync(path, { force: true });
  const kept = new Set(records.map((record) => basename(globalSetFolder(env, record))));
  bestEffort(() => {
    for (const name of readdirSync(parent)) if (!kept.has(name)) rmSync(join(parent, name), { recursive: true });
  });
}
