import { type GitOptions, git, type Repository } from '@hookline/git';
import { query } from '@hookline/git/internal';
import { records } from './names.ts';

/** The mode of a submodule. */
export const GITLINK = '160000';

/** The mode of a symlink. */
export const SYMLINK = '120000';

/** Makes a diff command print what {@link parseDiff} reads. */
export const RAW_DIFF: readonly string[] = ['--raw', '--no-abbrev', '-z', '--no-renames', '--ignore-submodules'];

/** Lists the files that differ on disk. Unlike `diff-files`, it leaves out files that were only touched. */
export const WORK_TREE_DIFF: readonly string[] = [
  ...['--no-optional-locks', '-c', 'diff.autoRefreshIndex=true', 'diff', '--name-only', '-z'],
  ...['--no-renames', '--no-relative', '--no-ext-diff', '--no-textconv'],
];

/** Lists the files that are neither in the index nor ignored. */
export const UNTRACKED: readonly string[] = ['ls-files', '--others', '--exclude-standard', '-z'];

/** Unsets the variables that change what a pathspec means. */
export const PLAIN_PATHSPECS = {
  GIT_LITERAL_PATHSPECS: undefined,
  GIT_GLOB_PATHSPECS: undefined,
  GIT_NOGLOB_PATHSPECS: undefined,
  GIT_ICASE_PATHSPECS: undefined,
};

/** In a sparse index, a wildcard does not reach the files outside the checkout. */
const FULL_INDEX = ['-c', 'index.sparse=false'];

/** Runs a `-z` command on some pathspecs and returns its records. */
export async function list(
  repository: Repository,
  args: readonly string[],
  pathspecs: readonly string[],
  { input }: Pick<GitOptions, 'input'> = {},
): Promise<string[]> {
  const command = [...FULL_INDEX, ...args, '--', ...pathspecs];
  const env = PLAIN_PATHSPECS;
  const { bytes } = await (input
    ? git(repository, command, { input, env, brief: true })
    : query(repository, command, { env }));
  return records(bytes);
}

/** One line of a raw diff. `mode` and `id` are those of the new side, or of the old one for a deletion. */
interface DiffEntry {
  readonly path: string;
  readonly mode: string;
  readonly id: string;
  readonly status: string;
}

/** Reads the records of a diff made with {@link RAW_DIFF}. */
export function parseDiff(lines: readonly string[]): DiffEntry[] {
  const entries: DiffEntry[] = [];
  for (let at = 0; at < lines.length; at += 2) {
    const [oldMode = '', mode = '', oldId = '', id = '', status = ''] = lines[at]?.slice(1).split(' ') ?? [];
    entries.push({
      path: lines[at + 1] ?? '',
      status,
      ...(status === 'D' ? { mode: oldMode, id: oldId } : { mode, id }),
    });
  }
  return entries;
}

/** Reads a record of `ls-files --stage` or `ls-tree`: fields, a tab, and the path. */
export function parseEntry(line: string): { fields: string[]; path: string } {
  const tab = line.indexOf('\t');
  return { fields: line.slice(0, tab).split(' '), path: line.slice(tab + 1) };
}
