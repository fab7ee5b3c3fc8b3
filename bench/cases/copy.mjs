// Commits whose hook has to run in a copy of a large project.
import assert from 'node:assert/strict';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { FILES_HOOK, filesFor } from '../commit.mjs';
import { COMMIT, createRepo } from '../repo.mjs';
import { hookline } from '../tools/config.mjs';

const TREE_HOOK = { name: 'build', command: 'test ! -e untracked && mark build', view: 'tree' };

function commitInCopy(root, size, isFirst) {
  const repo = createRepo(root, hookline);
  const files = filesFor([FILES_HOOK], size);
  const copies = join(repo.home, '.cache/hookline/copies-1');
  for (const file of files) repo.write(file, `${file}\n`.padEnd(1000, '.'));
  repo.commitAll();
  hookline.configure(repo, [TREE_HOOK]);
  hookline.install(repo);
  repo.write('untracked', '');
  return {
    name: isFirst ? 'the first copy' : 'a later commit',
    repo,
    command: COMMIT,
    prepare(round) {
      if (isFirst) rmSync(copies, { recursive: true, force: true });
      repo.write(files[0], `round ${round}\n`);
      repo.git('add', files[0]);
    },
    verify() {
      repo.expectLog(['build']);
      assert.ok(existsSync(copies), 'it made no copy');
    },
  };
}

export const manyCopied = {
  title: 'One trivial hook with view = tree, in a copy of many files',
  rounds: 5,
  sizes: [5000, 50_000],
  contestants: (root, size) => [true, false].map((isFirst) => commitInCopy(root, size, isFirst)),
};
