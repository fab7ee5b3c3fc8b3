import { git } from '@hookline/git';
import { isBinary, UTF8_MARK } from '../encoding.ts';
import type { CheckedFile, FileReader } from '../files.ts';
import type { CheckFinding } from '../finding.ts';

/** The files that Git takes for executable. Under `core.fileMode = false` the disk has no say in that. */
export async function executablesOf(reader: FileReader, files: readonly CheckedFile[]): Promise<CheckedFile[]> {
  const args = ['config', '--type=bool', 'core.fileMode'];
  const config = reader.version === 'disk' ? await git(reader.context, args, { accept: [1], brief: true }) : undefined;
  const index = config?.stdout === 'false\n' ? await reader.tree() : undefined;
  return files.filter((file) => (index ? index.get(file.path) : file)?.kind === 'executable');
}

export function shebang(bytes: string, { path }: CheckedFile): CheckFinding[] {
  if (bytes.startsWith('#!') || isBinary(bytes)) return [];
  const message = bytes.startsWith(`${UTF8_MARK}#!`)
    ? 'a byte order mark hides the #! line; remove the mark'
    : 'executable, but has no #! line; add one, or run `chmod -x` and `git add --chmod=-x` on it';
  return [{ path, line: 1, message }];
}
