import { readFileSync } from 'node:fs';
import { type PendingApproval, visible } from '@hookline/core';
import type { ConfigEntry } from '@hookline/model';

const LONGEST_SCRIPT = 64 * 1024;

/** A script is approved by its checksum, but a person can judge only its text. */
function scriptLines({ origin, value }: ConfigEntry): string[] {
  const bytes = readFileSync(origin);
  if (bytes.includes(0) || bytes.length > LONGEST_SCRIPT)
    return [`(${bytes.length} bytes, not shown; sha256 ${value})`];
  return bytes
    .toString()
    .replace(/\n$/, '')
    .split('\n')
    .map((line) => `| ${line}`);
}

const spell = ({ key, value }: Pick<ConfigEntry, 'key' | 'value'>): string =>
  value === null ? key : `${key} = ${value}`;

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

function linesOf({ entries, approvedEntries = entries }: PendingApproval): string[] {
  if (entries[0]?.key === 'sha256') return entries.flatMap(scriptLines).map((line) => `    ${line}`);
  return compare(approvedEntries.map(spell), entries.map(spell));
}

/** All that an approval would cover and what changed in it, with nothing able to move the cursor or to hide. */
export function showPending(pending: PendingApproval): string {
  const { name, changed, entries } = pending;
  const origins = [...new Set(entries.map(({ origin }) => origin))].join(', ');
  const lines = [`${changed ? 'changed' : 'new'}: ${name} (${origins})`, ...linesOf(pending)];
  return `${lines.map(visible).join('\n')}\n`;
}
