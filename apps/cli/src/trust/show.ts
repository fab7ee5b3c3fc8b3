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

function linesOf(entry: ConfigEntry): string[] {
  if (entry.key === 'sha256') return scriptLines(entry);
  return [entry.value === null ? entry.key : `${entry.key} = ${entry.value}`];
}

/** All that an approval would cover, with nothing in it able to move the cursor or to hide. */
export function showPending({ name, changed, entries }: PendingApproval): string {
  const origins = [...new Set(entries.map(({ origin }) => origin))].join(', ');
  const lines = [
    `${changed ? 'changed' : 'new'}: ${name} (${origins})`,
    ...entries.flatMap(linesOf).map((line) => `    ${line}`),
  ];
  return `${lines.map(visible).join('\n')}\n`;
}
