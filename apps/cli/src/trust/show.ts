import { readFileSync } from 'node:fs';
import { type PendingApproval, visible } from '@hookline/core';
import type { ConfigEntry } from '@hookline/model';

const MAX_SCRIPT_BYTES = 64 * 1024;

/** A script is approved by its checksum, but a person can judge only its text. */
function scriptLines({ origin, value }: ConfigEntry): string[] {
  const bytes = readFileSync(origin);
  if (bytes.includes(0) || bytes.length > MAX_SCRIPT_BYTES)
    return [`(${bytes.length} bytes, not shown; sha256 ${value})`];
  const lines = bytes.toString().replace(/\n$/, '').split('\n');
  return lines.map((line) => `| ${line}`);
}

const formatEntry = ({ key, value }: Pick<ConfigEntry, 'key' | 'value'>): string =>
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
  return compare(approvedEntries.map(formatEntry), entries.map(formatEntry));
}

/** A definition as a diff against its approved version, with control characters escaped. */
export function showPending(pending: PendingApproval): string {
  const { name, changed, entries } = pending;
  const origins = [...new Set(entries.map(({ origin }) => origin))].join(', ');
  const lines = [`${changed ? 'changed' : 'new'}: ${name} (${origins})`, ...linesOf(pending)];
  return `${lines.map(visible).join('\n')}\n`;
}
