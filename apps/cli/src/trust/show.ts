import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { type PendingApproval, visible } from '@hookline/core';
import { type ConfigEntry, EVENTS, HOOKCMD_KEYS } from '@hookline/model';

const MAX_SCRIPT_BYTES = 64 * 1024;

/** A script is approved by its checksum, but a person can judge only its text. */
function scriptLines({ origin, value }: ConfigEntry): string[] {
  const bytes = readFileSync(origin);
  if (bytes.includes(0) || bytes.length > MAX_SCRIPT_BYTES)
    return [`(${bytes.length} bytes, not shown; sha256 ${value})`];
  const lines = bytes.toString().replace(/\n$/, '').split('\n');
  return lines.map((line) => `| ${line}`);
}

type ConfigLine = Pick<ConfigEntry, 'key' | 'value'>;

const SPELLINGS = new Map([...HOOKCMD_KEYS.keys()].map((key) => [key.toLowerCase(), key]));

/** The key without the section, if that only names the hook. Any other key is given whole. */
function shortKey(hook: string, { key }: ConfigLine): string {
  const [, name, variable = ''] = /^hook(?:cmd)?\.(.*)\.([^.]*)$/s.exec(key) ?? [];
  const isOwn = (name === hook || `team/${name}` === hook) && !EVENTS.has(hook);
  return isOwn ? (SPELLINGS.get(variable) ?? variable) : key;
}

function formatLine(hook: string, line: ConfigLine): string {
  return line.value === null ? shortKey(hook, line) : `${shortKey(hook, line)} = ${line.value}`;
}

/** A hook's events, files and command as one phrase, and the lines that the phrase stands for. */
function summarize(hook: string, lines: readonly ConfigLine[]): { phrase: string; covered: ConfigLine[] } {
  // An empty value clears the earlier ones, and a space could pass one value off as two. Those are shown as lines.
  const words = (key: string): ConfigLine[] => {
    const found = lines.filter((line) => shortKey(hook, line) === key);
    return found.every(({ value }) => /^\S+$/.test(value ?? '')) ? found : [];
  };
  const [events, files] = [words('event'), words('files')];
  const action = lines.findLast((line) => ['command', 'builtin'].includes(shortKey(hook, line)));
  const parts = [
    events.length > 0 && ` on ${events.map(({ value }) => value).join(', ')}`,
    files.length > 0 && ` for ${files.map(({ value }) => value).join(' ')}`,
    action?.value && `: ${shortKey(hook, action) === 'builtin' ? 'built-in ' : ''}${action.value}`,
  ];
  return { phrase: parts.filter(Boolean).join(''), covered: [...events, ...files, ...(action?.value ? [action] : [])] };
}

/** All the lines of both versions, with `-` before those that are gone and `+` before those that are new. */
function compare(approved: readonly string[], current: readonly string[]): string[] {
  const lines: string[] = [];
  let next = 0;
  for (const line of approved) {
    const found = current.indexOf(line, next);
    if (found < 0) lines.push(`  - ${line}`);
    else {
      lines.push(...current.slice(next, found).map((added) => `  + ${added}`), `    ${line}`);
      next = found + 1;
    }
  }
  return [...lines, ...current.slice(next).map((added) => `  + ${added}`)];
}

/** Leaves out the checksum of a set's scripts, which is shown as their patch. */
const keysOf = (lines: readonly ConfigLine[]): ConfigLine[] =>
  lines.filter(({ key }) => key !== 'hookset.scripts').map(({ key, value }) => ({ key, value }));

/** False for a hook that waits only because the scripts of its set have changed. */
export const hasNewKeys = ({ entries, approvedEntries = [] }: PendingApproval): boolean =>
  !isDeepStrictEqual(keysOf(entries), keysOf(approvedEntries));

/** One line for a hook, then its other keys, with `-` and `+` before every key that changed since its approval. */
function hookLines({ name, changed, entries, approvedEntries = entries }: PendingApproval): string[] {
  const title = `${changed ? 'changed' : 'new'}: ${name}`;
  if (entries[0]?.key === 'sha256') return [title, ...entries.flatMap(scriptLines).map((line) => `    ${line}`)];
  const format = (line: ConfigLine): string => formatLine(name, line);
  const { phrase, covered } = summarize(name, entries);
  const lines = compare(keysOf(approvedEntries).map(format), keysOf(entries).map(format));
  for (const line of covered) {
    const index = lines.lastIndexOf(`    ${format(line)}`);
    if (index >= 0) lines.splice(index, 1);
  }
  return [title + phrase, ...lines];
}

/** The patch of a set's scripts, with control characters other than tabs escaped. */
export function showPatch(set: string, patch: string): string {
  if (patch === '') return '';
  const lines = patch.replace(/\n$/, '').split('\n');
  const escaped = lines.map((line) => `    ${line.split('\t').map(visible).join('\t')}\n`);
  return `\nThe files in hookset/, which any hook of '${set}' can run:\n${escaped.join('')}`;
}

/** Hooks as they are shown for approval, with control characters escaped. */
export const showHooks = (hooks: readonly PendingApproval[]): string =>
  hooks
    .flatMap(hookLines)
    .map((line) => `${visible(line)}\n`)
    .join('');

function sourceOf({ entries }: PendingApproval): string {
  const set = entries[0]?.set;
  if (set) return `the set '${set.name}' at ${set.commit.slice(0, 10)} (${set.url})`;
  return [...new Set(entries.map(({ origin }) => origin))].join(', ');
}

/** Everything that waits for approval, under the file or set that it comes from. */
export function showPending(pending: readonly PendingApproval[]): string {
  const groups = [...new Set(pending.map(sourceOf))].map((source) => {
    const hooks = pending.filter((one) => sourceOf(one) === source);
    const patches = hooks.map(({ entries, patch = '' }) => showPatch(entries[0]?.set?.name ?? '', patch));
    return `From ${visible(source)}:\n${showHooks(hooks)}${patches.join('')}\n`;
  });
  return groups.join('');
}
