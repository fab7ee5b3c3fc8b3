import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { git, type Repository } from '@hookline/git';
import type { Copy } from '../copy/open.ts';
import { joinRecords } from '../names.ts';
import { NO_SIDE_EFFECTS, withScratchIndex } from '../scratch-index.ts';

const IDENTITY = {
  GIT_AUTHOR_NAME: 'hookline',
  GIT_AUTHOR_EMAIL: '',
  GIT_COMMITTER_NAME: 'hookline',
  GIT_COMMITTER_EMAIL: '',
};

/** Git knows this tree without having stored it. */
const EMPTY_SHA1_TREE = '4b825dc642cb6eb9a060e54bf8d69288fbee4904';

function writeTreeWithout(repository: Repository, files: readonly string[]): Promise<string> {
  return withScratchIndex(repository, 'copy', async (scratch) => {
    const remove = [...NO_SIDE_EFFECTS, 'update-index', '--force-remove', '-z', '--stdin'];
    await git(scratch, remove, { input: joinRecords(files), brief: true });
    return (await git(scratch, [...NO_SIDE_EFFECTS, 'write-tree', '--missing-ok'], { brief: true })).stdout.trim();
  });
}

/**
 * Makes `git diff --cached` in a copy show exactly these files, as new ones. For that the copy's HEAD moves to a commit
 * on top of `head` that has all of the index but them.
 */
export async function showAsStaged(
  { repository: copy, checkout }: Copy,
  head: string | undefined,
  files: readonly string[],
): Promise<void> {
  const leavesNothing = files.length === checkout.sourceFiles.entryCount;
  const isSha1 = head?.length === EMPTY_SHA1_TREE.length;
  const tree = leavesNothing && isSha1 ? EMPTY_SHA1_TREE : await writeTreeWithout(copy, files);
  const args = [
    'commit-tree',
    '--no-gpg-sign',
    ...(head ? ['-p', head] : []),
    '-m',
    'Without the files to check',
    tree,
  ];
  const { stdout: commit } = await git(copy, args, { env: IDENTITY, brief: true });
  // Not `update-ref`, which would fire the user's reference-transaction hooks.
  const ref = /^ref: (.*)/.exec(readFileSync(join(copy.gitDir, 'HEAD'), 'utf8'))?.[1] ?? 'HEAD';
  mkdirSync(dirname(join(copy.gitDir, ref)), { recursive: true });
  writeFileSync(join(copy.gitDir, ref), commit);
}
