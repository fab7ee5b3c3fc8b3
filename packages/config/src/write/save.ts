import { isDeepStrictEqual } from 'node:util';
import type { GitContext } from '@hookline/git';
import { ConfigError } from '../error.ts';
import { followLinks } from '../follow-links.ts';
import { type ConfigFile, parseBytes, renderFile } from './file.ts';
import { type Replacement, replaceFiles } from './replace.ts';
import { ownEntries, type ScopeConfig } from './scope.ts';

const filesToWrite = ({ files }: ScopeConfig): ConfigFile[] =>
  files.filter((file) => file.changed && !renderFile(file).equals(file.bytes ?? Buffer.alloc(0)));

/** The files that saving would write. */
export const changedFiles = (config: ScopeConfig): string[] => filesToWrite(config).map(({ path }) => path);

/** The bytes that saving would leave in the scope's last file. */
export const renderScope = ({ files }: ScopeConfig): Buffer => Buffer.concat(files.slice(-1).map(renderFile));

/** The lines that saving would add, each under the header of its section. */
export function addedText({ files }: ScopeConfig): string {
  const lines: string[] = [];
  let header: string[] = [];
  for (const { kind, text, isNew } of files.flatMap(({ pieces }) => pieces)) {
    const line = `${text.replace(/[\r\n]+$/, '')}\n`;
    if (kind === 'header') header = [line];
    else if (kind === 'entry' && isNew) lines.push(...header.splice(0), line);
  }
  return Buffer.from(lines.join(''), 'latin1').toString();
}

async function checkedReplacement(context: GitContext, file: ConfigFile): Promise<Replacement> {
  const to = renderFile(file);
  const read = await parseBytes(context, file.scope, file.path, to).catch((error: unknown) => {
    if (!(error instanceof ConfigError)) throw error;
  });
  if (!isDeepStrictEqual(read, ownEntries({ files: [file] }))) {
    throw new ConfigError(
      'bad-entry',
      `${file.path} is left as it was, because the change would not be read back as it was given`,
      'look for a carriage return or a broken character in the name or the command, or move the command into a script',
    );
  }
  return { path: followLinks(file.path), from: file.bytes, to };
}

/**
 * Writes a changed scope, all or nothing, once Git has read the new text and found exactly the intended entries.
 * Throws with the code `changed` if a file is no longer as it was opened.
 */
export async function saveScope(context: GitContext, config: ScopeConfig): Promise<void> {
  await replaceFiles(await Promise.all(filesToWrite(config).map((file) => checkedReplacement(context, file))));
}
