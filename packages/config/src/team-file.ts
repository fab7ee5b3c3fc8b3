import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { GitContext } from '@hookline/git';
import { errorCode } from '@hookline/git/internal';
import { decodeWide } from './encoding.ts';
import { ConfigError } from './error.ts';
import { type ConfigEntry, parseConfig } from './read.ts';

const MAX_BYTES = 1024 * 1024;

/** The name of the team file. */
export const TEAM_FILE = '.hookline.gitconfig';

/** Where the team file of a work tree is. */
export const teamFilePath = (workTree: string): string => join(workTree, TEAM_FILE);

const unreadable = (path: string, problem: string, hint: string): ConfigError =>
  new ConfigError('unreadable', `${path} ${problem}`, hint);

/** Throws unless the team file is a regular file: a link could bring in config from outside the repository. */
export function refuseLink(path: string, isRegular: boolean): void {
  if (!isRegular) throw unreadable(path, 'is not a regular file', 'put the file itself there, not a link to it');
}

/** Throws for a team file of more than 1 MB. */
export function refuseLarge(path: string, size: number): void {
  if (size > MAX_BYTES) throw unreadable(path, 'is larger than 1 MB', 'move long commands into scripts');
}

/** The bytes of a team file; undefined if there is none. Throws for what is not a plain file of at most 1 MB. */
export function readTeamBytes(path: string): Buffer | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return undefined;
  refuseLink(path, stats.isFile());
  refuseLarge(path, stats.size);
  try {
    return readFileSync(path);
  } catch (error) {
    throw unreadable(path, `cannot be read (${errorCode(error)})`, 'check its permissions');
  }
}

/** The text of a team file, however it was saved: UTF-8, -16 or -32, any line ends, with or without a byte-order mark. */
function decodeTeamFile(bytes: Buffer): string {
  return (decodeWide(bytes) ?? bytes.toString())
    .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)))
    .replace(/^\ufeff+/gm, '')
    .replace(/^[ \t\u00a0]+/gm, (indent) => indent.replaceAll('\u00a0', ' '))
    .replace(/\cZ\n?$/, '');
}

const lineOf = (text: string, index: number): number => text.slice(0, index).split('\n').length;

function refuseDamage(path: string, text: string): void {
  const marker = /^(<{7}|={7}|>{7}|\|{7})( |$)/m.exec(text);
  if (marker) {
    throw unreadable(path, `has a merge conflict marker in line ${lineOf(text, marker.index)}`, 'resolve the conflict');
  }
  const garbled = /^(?![ \t]*[#;]).*[\ufffd\0]/m.exec(text);
  if (garbled) throw unreadable(path, `is not Unicode text in line ${lineOf(text, garbled.index)}`, 'save it as UTF-8');
}

/** Has Git parse a team file, without following includes. Throws a {@link ConfigError} that names the line. */
export async function parseTeamFile(context: GitContext, path: string, bytes: Buffer): Promise<ConfigEntry[]> {
  const text = decodeTeamFile(bytes);
  refuseDamage(path, text);
  return parseConfig(context, { scope: 'team', origin: path }, text);
}
