import { statSync } from 'node:fs';
import type { GitContext } from '@hookline/git';
import { decodeWide, encodeWide, wideEncodingOf } from '../encoding.ts';
import { ConfigError } from '../error.ts';
import { type ConfigEntry, parseConfig } from '../read.ts';
import { readIfPresent } from '../store.ts';
import { parseTeamFile, readTeamBytes } from '../team-file.ts';
import type { WritableScope } from './locate.ts';
import { joinPieces, type Piece, splitIntoPieces } from './pieces.ts';

/** One config file, with any changes that are not saved yet. */
export interface ConfigFile {
  readonly scope: WritableScope;
  readonly path: string;
  /** What was on the disk; undefined if there was no file. */
  readonly bytes: Buffer | undefined;
  readonly pieces: readonly Piece[];
  readonly changed: boolean;
  /** Its byte-order mark, line end and indent, and whether a blank line comes before a section. */
  readonly style: { readonly bom: string; readonly eol: string; readonly indent: string; readonly spaced: boolean };
}

/** Has Git parse these bytes as the content of a file. */
export const parseBytes = (
  context: GitContext,
  scope: WritableScope,
  path: string,
  bytes: Buffer,
): Promise<ConfigEntry[]> =>
  scope === 'team' ? parseTeamFile(context, path, bytes) : parseConfig(context, { scope, origin: path }, bytes);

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
  const entries = bytes ? await parseBytes(context, scope, path, bytes) : [];
  const raw = bytes ? Buffer.from(decodeWide(bytes) ?? bytes).toString('latin1') : '';
  const bom = /^\xef\xbb\xbf/.exec(raw)?.[0] ?? '';
  const crEndsLine = scope === 'team';
  const text = crEndsLine ? raw.slice(bom.length).replace(/\cZ[\r\n]*$/, '') : raw.slice(bom.length);
  const eol = (crEndsLine ? /\r?\n|\r(?!\r*\n)/ : /\r?\n/).exec(text)?.[0] ?? '\n';
  const pieces = splitIntoPieces(text, entries, { eol, crEndsLine });
  if (!pieces) {
    throw new ConfigError('unwritable', `cannot tell where the entries of ${path} begin`, 'change it in a text editor');
  }
  const sample = pieces.findLast(({ kind, inline }) => kind === 'entry' && !inline);
  const indent = /^[ \t]*/.exec(sample?.text ?? '\t')?.[0] ?? '';
  const spaced =
    scope === 'team' || pieces.some(({ kind }, at) => kind === 'header' && pieces[at - 1]?.kind === 'blank');
  return { scope, path, bytes, pieces, changed: false, style: { bom, eol, indent, spaced } };
}

/** The bytes to save, in the encoding that the file had. */
export function renderFile({ bytes, pieces, style }: ConfigFile): Buffer {
  const raw = Buffer.from(style.bom + joinPieces(pieces, style.eol), 'latin1');
  const wide = bytes && wideEncodingOf(bytes);
  return wide ? encodeWide(raw.toString(), wide) : raw;
}
