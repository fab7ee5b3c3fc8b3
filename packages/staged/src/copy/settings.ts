import type { Repository } from '@hookline/git';
import { query } from '@hookline/git/internal';
import { type RawPath, raw, rawRecords } from './raw-path.ts';

/** One config entry, in raw text. A key without `=` has no value. */
export interface RawConfigEntry {
  readonly key: string;
  readonly value: string | undefined;
  /** Git would find this entry from any repository. */
  readonly isGlobal?: boolean;
}

/** These describe the user's Git directory, start hooks, or have been followed already. */
const NOT_INHERITED = /^(include|includeif|extensions|hook|hookcmd)\.|^core\.(repositoryformatversion|worktree)$/;

/** No hook and no background process starts, and the index alone tells whether a file has changed. */
const FIXED = {
  'core.bare': 'false',
  'core.hookspath': '/dev/null',
  'core.fsmonitor': '',
  'core.untrackedcache': 'false',
  'core.splitindex': 'false',
  'core.ignorestat': 'false',
  'core.trustctime': 'true',
  'core.checkstat': 'default',
  'core.safecrlf': 'false',
  'index.sparse': 'false',
  'diff.autorefreshindex': 'true',
  'submodule.recurse': 'false',
  'gc.auto': '0',
  'maintenance.auto': 'false',
};

/** All config as Git sees it in the user's repository. */
export async function readSettings(repository: Repository): Promise<RawConfigEntry[]> {
  const lines = rawRecords((await query(repository, ['config', '--list', '--show-scope', '-z'])).bytes);
  const settings: RawConfigEntry[] = [];
  let isConditional = false;
  for (let at = 0; at < lines.length; at += 2) {
    const [key = '', ...value] = lines[at + 1]?.split('\n') ?? [];
    isConditional ||= key.startsWith('includeif.');
    const isGlobal = !isConditional && (lines[at] === 'system' || lines[at] === 'global');
    settings.push({ key, value: value.length > 0 ? value.join('\n') : undefined, isGlobal });
  }
  return settings;
}

/** The entry of a key that counts. */
const lastSetting = (settings: readonly RawConfigEntry[], key: string): RawConfigEntry | undefined =>
  settings.filter((setting) => setting.key === key).at(-1);

/** Whether the user's work tree is a sparse checkout. */
export function isSparse(settings: readonly RawConfigEntry[]): boolean {
  const setting = lastSetting(settings, 'core.sparsecheckout');
  return setting !== undefined && !/^(false|no|off|0|)$/i.test(setting.value ?? 'true');
}

/** A filter runs in the user's repository, where its script and its keys are. Git LFS finds its objects by itself. */
function filterInUserRepo({ key, value }: RawConfigEntry, { cwd, gitDir }: Repository): RawConfigEntry[] {
  const [, name, kind] = /^filter\.(.*)\.(clean|smudge|process)$/s.exec(key) ?? [];
  if (!name || name === 'lfs' || !value) return [];
  const word = (path: string): string => `'${raw(path).replaceAll("'", "'\\''")}'`;
  const home = `cd ${word(cwd)} || exit; unset GIT_INDEX_FILE; export GIT_DIR=${word(gitDir)} GIT_WORK_TREE="$PWD"; `;
  return [{ key, value: (kind === 'process' ? home : home.replaceAll('%', '%%')) + value }];
}

function entryText({ key, value }: RawConfigEntry): string {
  const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
  const [first, last] = [key.indexOf('.'), key.lastIndexOf('.')];
  if (first < 0) return '';
  const subsection = first === last ? '' : ` ${quote(key.slice(first + 1, last))}`;
  return `[${key.slice(0, first)}${subsection}]\n\t${key.slice(last + 1)}${value === undefined ? '' : ` = ${quote(value)}`}\n`;
}

/** The config file of a copy: the user's settings, without what would reach back into their repository. */
export function configText(settings: readonly RawConfigEntry[], repository: Repository): RawPath {
  const objectFormat = lastSetting(settings, 'extensions.objectformat');
  const storage = lastSetting(settings, 'lfs.storage')?.value;
  return [
    { key: 'core.repositoryformatversion', value: objectFormat ? '1' : '0' },
    ...(objectFormat ? [objectFormat] : []),
    ...settings.filter(({ key, isGlobal }) => !isGlobal && !NOT_INHERITED.test(key)),
    ...settings.flatMap((setting) => filterInUserRepo(setting, repository)),
    ...(storage && !/^[/~]/.test(storage)
      ? [{ key: 'lfs.storage', value: `${raw(repository.commonDir)}/${storage}` }]
      : []),
    ...settings
      .filter(({ key }) => /^hook\..*\.event$/s.test(key))
      .map(({ key }) => ({ key: key.replace(/event$/, 'enabled'), value: 'false' })),
    ...Object.entries(FIXED).map(([key, value]) => ({ key, value })),
  ]
    .map(entryText)
    .join('');
}
