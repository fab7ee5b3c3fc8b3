import { type GitOptions, git, type Repository } from '@hookline/git';
import { records } from './names.ts';

/** The mode of a submodule. */
export const GITLINK = '160000';

/** Makes a diff command print what {@link parseDiff} reads. */
export const RAW_DIFF: readonly string[] = ['--raw', '-z', '--no-renames', '--ignore-submodules'];

/** Each of these would change what a pathspec means. */
const PLAIN_PATHSPECS = {
  GIT_LITERAL_PATHSPECS: undefined,
  GIT_GLOB_PATHSPECS: undefined,
  GIT_NOGLOB_PATHSPECS: undefined,
  GIT_ICASE_PATHSPECS: undefined,
};

/** Runs a `-z` command on some pathspecs and returns its records. */
export async function list(
  repository: Repository,
  args: readonly string[],
  pathspecs: readonly string[],
  options: Pick<GitOptions, 'input'> = {},
): Promise<string[]> {
  return records(
    (await git(repository, [...args, '--', ...pathspecs], { ...options, env: PLAIN_PATHSPECS, brief: true })).bytes,
  );
}

/** One line of a raw diff. `mode` is that of the new side. */
export interface Difference {
  readonly path: string;
  readonly mode: string;
  readonly status: string;
}

/** Reads the records of a diff made with {@link RAW_DIFF}. */
export function parseDiff(lines: readonly string[]): Difference[] {
  const differences: Difference[] = [];
  for (let at = 0; at < lines.length; at += 2) {
    const [, mode = '', , , status = ''] = lines[at]?.split(' ') ?? [];
    differences.push({ path: lines[at + 1] ?? '', mode, status });
  }
  return differences;
}

/** Reads a record of `ls-files --stage` or `ls-tree`: fields, a tab, and the path. */
export function parseEntry(line: string): { fields: string[]; path: string } {
  const tab = line.indexOf('\t');
  return { fields: line.slice(0, tab).split(' '), path: line.slice(tab + 1) };
}
