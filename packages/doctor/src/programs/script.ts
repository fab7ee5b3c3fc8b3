import { basename, dirname, join } from 'node:path';
import { quoteForShell } from '@hookline/core';
import { managerOf } from '@hookline/legacy';
import { isExecutable, readHead } from '@hookline/legacy/internal';
import { type Finding, finding } from '../finding.ts';
import { findProgram, type SearchPath } from './lookup.ts';

/** The first 64 KiB of a script. */
export const textOf = (path: string): string => readHead(path, 64 * 1024);

/** Whether a program is a shell, to which a carriage return is part of a word. */
export const isShell = (program: string): boolean => /^(a|ba|da|k|z)?sh$/.test(basename(program));

/** The file in `.husky/` that a script in `.husky/_` runs. */
export const huskyFileOf = (script: string): string | undefined =>
  basename(dirname(script)) === '_' && managerOf(script) === 'husky'
    ? join(script, '../..', basename(script))
    : undefined;

const crlf = (path: string, title: string): Finding =>
  finding(
    'script-crlf',
    `${title} cannot run: ${path} has CRLF line ends`,
    'convert it to LF; if it is tracked, give it `eol=lf` in .gitattributes',
  );

/** What is wrong with a file that a shell is told to read. */
export const checkShellSource = (path: string, title: string): Finding[] =>
  textOf(path).includes('\r\n') ? [crlf(path, title)] : [];

/** The programs that a `#!` line needs: the one that it names, and the one that `env` is to look up. */
function interpretersOf(line: string): string[] {
  const [first, ...rest] = line.slice(2).trim().split(/\s+/);
  if (!first) return [];
  const next = rest[0] === '-S' ? rest[1] : rest[0];
  // The kernel looks nothing up on PATH.
  const named = first.includes('/') ? first : `./${first}`;
  return basename(first) === 'env' && next && /^\w[\w.+-]*$/.test(next) ? [named, next] : [named];
}

/** Why a file cannot start as a program. `title` names its hook. */
export function checkProgram(path: string, title: string, search: SearchPath): Finding[] {
  if (!isExecutable(path)) {
    const fix = `run \`chmod +x ${quoteForShell(path)}\``;
    return [finding('script-not-executable', `${title} cannot run: ${path} is not executable`, fix)];
  }
  const text = textOf(path);
  const [line = ''] = text.split('\n', 1);
  if (line.includes('\0')) return [];
  const interpreters = line.startsWith('#!') ? interpretersOf(line) : [];
  const forShell = isShell(interpreters.at(-1) ?? 'sh') && !text.includes('\0');
  if (line.endsWith('\r') || (forShell && text.includes('\r\n'))) return [crlf(path, title)];
  const missing = interpreters.find((word) => findProgram(word, search) === null);
  if (missing === undefined) return [];
  const message = `${title} cannot run: ${path} needs ${missing}, which is ${missing.includes('/') ? 'missing' : 'not on PATH'}`;
  return [finding('interpreter-missing', message, 'install it, or correct the #! line')];
}
