import { statSync } from 'node:fs';
import { type GitContext, git } from '@hookline/git';
import { decodeWide, encodeWide, wideEncodingOf } from '../encoding.ts';
import { ConfigError } from '../error.ts';
import { type ConfigEntry, splitPair } from '../read.ts';
import { readIfPresent } from '../store.ts';
import { parseTeamFile, readTeamBytes } from '../team-file.ts';
import type { WritableScope } from './locate.ts';
import { cutIntoPieces, joinPieces, type Piece } from './pieces.ts';

/** One config file, with any changes that are not saved yet. */
export interface ConfigFile {
  readonly scope: WritableScope;
  readonly path: string;
  /** What was on the disk; undefined if there was no file. */
  readonly bytes: Buffer | undefined;
  readonly pieces: readonly Piece[];
  readonly changed: boolean;
  /** Its byte-order mark, line end and indent, and whether a blank line comes before a section. */
  readonly style: { readonly mark: string; readonly eol: string; readonly indent: string; readonly spaced: boolean };
}

/** Has Git read these bytes as the content of a file, without following includes. */
export async function parseBytes(
  context: GitContext,
  { scope, path }: Pick<ConfigFile, 'scope' | 'path'>,
  bytes: Buffer,
): Promise<ConfigEntry[]> {
  if (scope === 'team') return parseTeamFile(context, path, bytes);
  const args = ['config', '--file', '-', '--no-includes', '-z', '--list'];
  const { status, stdout, stderr } = await git(context, args, { input: bytes, accept: [128] });
  if (status !== 0) {
    const line = /line (\d+)/.exec(stderr)?.[1] ?? 1;
    throw new ConfigError('unreadable', `${path} is not valid Git config in line ${line}`, 'correct that line');
  }
  const pairs = stdout.split('\0').slice(0, -1);
  return pairs.map((pair) => ({ scope, origin: path, ...splitPair(pair) }));
}

function readBytes(scope: WritableScope, path: string): Buffer | undefined {
  if (scope === 'team') return readTeamBytes(path);
  // GIT_CONFIG_GLOBAL is often /dev/null, which must not be replaced.
  if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) {
    const hint = 'choose another scope, or have Git use a file for this one';
    throw new ConfigError('unwritable', `the ${scope} config is ${path}, which is not a regular file`, hint);
  }
  return readIfPresent(path);
}

/** Reads a file so that it can be changed. One that does not exist is empty. */
export async function readConfigFile(context: GitContext, scope: WritableScope, path: string): Promise<ConfigFile> {
  const bytes = readBytes(scope, path);
  const entries = bytes ? await parseBytes(context, { scope, path }, bytes) : [];
  const narrow = bytes ? Buffer.from(decodeWide(bytes) ?? bytes).toString('latin1') : '';
  const mark = /^\xef\xbb\xbf/.exec(narrow)?.[0] ?? '';
  const crEndsLine = scope === 'team';
  const text = crEndsLine ? narrow.slice(mark.length).replace(/\cZ[\r\n]*$/, '') : narrow.slice(mark.length);
  const eol = (crEndsLine ? /\r?\n|\r(?!\r*\n)/ : /\r?\n/).exec(text)?.[0] ?? '\n';
  const pieces = cutIntoPieces(text, entries, { eol, crEndsLine });
  if (!pieces) {
    throw new ConfigError('unwritable', `cannot tell where the entries of ${path} begin`, 'change it in a text editor');
  }
  const sample = pieces.findLast(({ kind, inline }) => kind === 'entry' && !inline);
  const indent = /^[ \t]*/.exec(sample?.text ?? '\t')?.[0] ?? '';
  const spaced =
    scope === 'team' || pieces.some(({ kind }, at) => kind === 'header' && pieces[at - 1]?.kind === 'blank');
  return { scope, path, bytes, pieces, changed: false, style: { mark, eol, indent, spaced } };
}

/** The bytes to save, in the encoding that the file had. */
export function renderFile({ bytes, pieces, style }: ConfigFile): Buffer {
  const narrow = Buffer.from(style.mark + joinPieces(pieces, style.eol), 'latin1');
  const wide = bytes && wideEncodingOf(bytes);
  return wide ? encodeWide(narrow.toString(), wide) : narrow;
}
