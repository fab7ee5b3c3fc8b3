import { LANGUAGES } from '@hookline/model/internal';
import { asText, asTexts, type Table } from '../documents.ts';
import { attempt, type FoundKeys, NoEquivalent } from '../found-hook.ts';
import { toPathspecs } from '../globs/pathspec.ts';
import { fromRegex, intersect, type PathSet, toPatterns } from '../globs/regex.ts';
import { toJavaScriptRegex } from './python-regex.ts';

const KINDS = ['file', 'text', 'binary', 'executable', 'symlink'];
const MESSAGE_FILE = '.git/COMMIT_EDITMSG';

function explained<T>(what: string, convert: () => T): T {
  const result = attempt(convert);
  if (result instanceof NoEquivalent) throw new NoEquivalent(`${what} ${result.message}`);
  return result;
}

const regexIn = (table: Table, key: string): string =>
  asText(table[key] ?? (key === 'exclude' ? '^$' : ''), `\`${key}\``);

/** Many exclusions share one line, since the config's own are repeated in every hook. */
function shorten(lines: readonly string[]): string[] {
  const spelt = lines.map((line) => line.replace(/^:\(exclude\)/, '!'));
  const plain = spelt.filter((line) => /^![^:{},]+$/.test(line));
  if (plain.length <= 3 || plain.length > 100) return spelt;
  return [...spelt.filter((line) => !plain.includes(line)), `!{${plain.map((line) => line.slice(1)).join(',')}}`];
}

function filesOf(settings: Table, keys: Table): string[] {
  const own = (key: string): PathSet => explained(`its \`${key}\``, () => fromRegex(regexIn(keys, key)));
  const shared = (key: string): PathSet =>
    explained(`the top-level \`${key}\``, () => fromRegex(regexIn(settings, key)));
  const [sharedFiles, ownFiles] = [shared('files'), own('files')];
  const selected = explained('its `files`, with the top-level one,', () => intersect(sharedFiles, ownFiles));
  const excluded = [shared('exclude'), own('exclude')].flatMap(toPatterns);
  if (selected.alternatives.length === 0) throw new NoEquivalent('its `files` can match no file');
  const lines = toPathspecs(toPatterns(selected), excluded, '');
  return shorten(lines.includes('*') ? lines.filter((line) => line.includes(':(exclude')) : lines);
}

/** To pre-commit a file needs all of `types` and one of `types_or`. To hookline it needs one of `types`. */
function typesOf(keys: Table): string[] {
  const all = asTexts(keys.types, '`types`');
  const any = asTexts(keys.types_or, '`types_or`');
  const excluded = asTexts(keys.exclude_types, '`exclude_types`');
  const unknown = [...all, ...any, ...excluded].find((type) => !KINDS.includes(type) && !LANGUAGES.has(type));
  if (unknown) throw new NoEquivalent(`hookline has no type \`${unknown}\``);
  const required = [...new Set(all)].filter((type) => type !== 'file' && type !== 'text');
  const [only, second] = required;
  if (second !== undefined || (only !== undefined && any.length > 0 && !any.includes(only))) {
    throw new NoEquivalent('it needs files to have several types at once');
  }
  const wanted = only === undefined ? any : [only];
  if (wanted.length === 0) return [all.includes('text') ? 'text' : 'file', ...excluded.map((type) => `!${type}`)];
  const isText = (type: string): boolean =>
    type === 'text' || (LANGUAGES.has(type) && type !== 'image' && type !== 'binary');
  if (all.includes('text') && !wanted.every(isText)) excluded.push('binary');
  return [...wanted, ...excluded.map((type) => `!${type}`)];
}

/** The keys that give a hook the files which pre-commit gives it. `settings` is the top level of the config. */
export const selectionOf = (settings: Table, keys: Table): Pick<FoundKeys, 'files' | 'types'> => ({
  files: filesOf(settings, keys),
  types: typesOf(keys),
});

/** Whether a hook's filters let the commit message through, which is the only file on commit-msg. */
export function selectsMessage(settings: Table, keys: Table): boolean {
  const matches = (table: Table, key: string): boolean =>
    explained(`its \`${key}\``, () => toJavaScriptRegex(regexIn(table, key))).test(MESSAGE_FILE);
  const isOfMessage = (type: string): boolean => ['file', 'text', 'non-executable'].includes(type);
  const any = asTexts(keys.types_or, '`types_or`');
  return (
    asTexts(keys.types, '`types`').every(isOfMessage) &&
    (any.length === 0 || any.some(isOfMessage)) &&
    !asTexts(keys.exclude_types, '`exclude_types`').some(isOfMessage) &&
    [settings, keys].every((table) => matches(table, 'files') && !matches(table, 'exclude'))
  );
}
