import { readFileSync } from 'node:fs';
import { fixWithBuiltin, openFiles, runBuiltin } from '../src/index.ts';

/** A string stands for its UTF-8; `latin1` gives any bytes. */
export const latin1 = (text) => Buffer.from(text, 'latin1');
export const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

/** The findings of a check, as `path:line: message`. */
export async function findings(repo, check, paths, { version = 'disk', ...input } = {}) {
  const found = await runBuiltin(check, { reader: openFiles(repo.context, version), paths, ...input });
  return found.map(({ path, line, message }) => `${path}${line ? `:${line}` : ''}: ${message}`);
}

/** Writes one file and checks it. */
export function findingsIn(repo, check, path, content) {
  repo.write(path, content);
  return findings(repo, check, [path]);
}

/** Writes one file, fixes it, and gives its bytes as Latin-1 text. */
export async function fixed(repo, check, path, content) {
  repo.write(path, latin1(content));
  await fixWithBuiltin(check, repo.context, [path]);
  return readFileSync(repo.path(path), 'latin1');
}
