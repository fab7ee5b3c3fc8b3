import {
  isLitter,
  MAX_SET_BYTES,
  readBlobs,
  SET_CONFIG,
  SET_SCRIPTS,
  type SetBlob,
  type SetFile,
} from '@hookline/config/internal';
import { type GitContext, git } from '@hookline/git';
import { HooklineError } from '../../error.ts';

const LFS_POINTER = 'version https://git-lfs.github.com/spec/';

/** A name as macOS and Windows compare it. */
const folded = (name: string): string =>
  name
    .normalize()
    .replace(/\p{Cf}/gu, '')
    .toLowerCase();

function problemWith({ path, mode }: SetBlob): string | undefined {
  if (mode === '120000') return 'is a symbolic link';
  if (mode === '160000') return 'is a submodule';
  if (path.includes('\ufffd')) return 'has a name that is not UTF-8';
  if (path === SET_SCRIPTS) return 'is a file, not a folder';
  const forbidden = path.split(/[/\\]/).find((part) => /^((\.git|git~1)[. ]*(:.*)?|\.{0,2})$/.test(folded(part)));
  return forbidden === undefined ? undefined : `has '${forbidden}' in its path`;
}

/** Two paths that some file system cannot tell apart, or that one tree names twice. */
function findCollision(blobs: readonly SetBlob[]): string | undefined {
  const seen = new Map<string, string>();
  for (const { path } of blobs) {
    const parts = path.split('/');
    const folders = parts.slice(1).map((_, depth) => `${parts.slice(0, depth + 1).join('/')}/`);
    for (const name of [...folders, path]) {
      const key = folded(name).replace(/\/$/, '');
      const other = seen.get(key);
      if (other !== undefined && (other !== name || name === path))
        return `'${other}' and '${name}' collide on some file systems`;
      seen.set(key, name);
    }
  }
  return undefined;
}

/** The files of the set in a fetched commit. Throws for anything that cannot be copied safely. */
export async function readSetTree(store: GitContext, commit: string, url: string): Promise<SetFile[]> {
  const { stdout } = await git(store, ['ls-tree', '-r', '-z', '--long', commit, '--', SET_CONFIG, SET_SCRIPTS]);
  const lines = stdout.split('\0').slice(0, -1);
  const blobs = lines
    .map((line) => {
      const [, mode = '', id = '', size = '', path = ''] = /^(\d+) \w+ (\w+) +(\S+)\t(.*)$/s.exec(line) ?? [];
      return { mode, id, path, size: Number(size) };
    })
    .filter(({ path }) => !isLitter(path));
  const where = `${url} at ${commit.slice(0, 10)}`;
  if (!blobs.some(({ path }) => path === SET_CONFIG)) {
    const hint = `a set has a committed ${SET_CONFIG} at its top; check the URL and --ref`;
    throw new HooklineError('bad-set', `there is no set in ${where}: it has no ${SET_CONFIG}`, hint);
  }
  const refuse = (problem: string): HooklineError =>
    new HooklineError('bad-set', `cannot use ${where}: ${problem}`, 'correct that in the set, or choose another --ref');
  for (const blob of blobs) {
    const problem = problemWith(blob);
    if (problem) throw refuse(`'${blob.path}' ${problem}`);
  }
  const collision = findCollision(blobs);
  if (collision) throw refuse(collision);
  if (blobs.reduce((sum, { size }) => sum + size, 0) > MAX_SET_BYTES) throw refuse('its files are larger than 10 MB');
  const files = await readBlobs(store, blobs);
  const pointer = files.find(({ bytes }) => bytes.toString('latin1', 0, LFS_POINTER.length) === LFS_POINTER);
  if (pointer) throw refuse(`'${pointer.path}' is in Git LFS, whose files are not fetched`);
  return files;
}
