import { join } from 'node:path';
import { digest, SET_SCRIPTS, type SetFile, writeSetFiles } from '@hookline/config/internal';
import { type GitContext, git } from '@hookline/git';
import { withTemporaryFolder } from './cleanup.ts';

/** The longest file whose text a patch shows. */
const MAX_SHOWN_BYTES = 64 * 1024;

/** The paths that are added, changed or removed between two versions of some files. */
export function changedPaths(before: readonly SetFile[], after: readonly SetFile[]): string[] {
  const old = new Map(before.map((file) => [file.path, file]));
  const changed = after.filter(({ path, bytes, executable }) => {
    const other = old.get(path);
    old.delete(path);
    return !other?.bytes.equals(bytes) || other.executable !== executable;
  });
  return [...changed.map(({ path }) => path), ...old.keys()].sort();
}

function readable(file: SetFile): SetFile {
  const { bytes } = file;
  if (!bytes.includes(0) && bytes.length <= MAX_SHOWN_BYTES) return file;
  return { ...file, bytes: Buffer.from(`(${bytes.length} bytes, not shown; sha256 ${digest(bytes)})\n`) };
}

/** The difference between two versions of some files, as Git shows it. */
export async function patchBetween(
  context: GitContext,
  before: readonly SetFile[],
  after: readonly SetFile[],
): Promise<string> {
  const changed = new Set(changedPaths(before, after));
  if (changed.size === 0) return '';
  return withTemporaryFolder(context, async (folder) => {
    for (const [side, files] of Object.entries({ a: before, b: after })) {
      const shown = files.filter(({ path }) => changed.has(path)).map(readable);
      writeSetFiles(join(folder, side, SET_SCRIPTS), shown, 0o755);
    }
    // Without config or a repository, no diff driver runs and no attribute can hide a file.
    const env = { PATH: context.env.PATH, GIT_CONFIG_NOSYSTEM: '1', GIT_DIR: '/dev/null' };
    const diff = ['-c', 'core.quotePath=false', 'diff', '--no-index', '--no-prefix', '--no-renames', '--text'];
    const { stdout } = await git({ cwd: folder, env }, [...diff, 'a', 'b'], { accept: [1] });
    // Not a multiline pattern: that would also match after a CR inside a script's line, and hide the rest of it.
    return stdout
      .split('\n')
      .filter((line) => !line.startsWith('index '))
      .join('\n');
  });
}
