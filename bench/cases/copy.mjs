// Commits whose hook has to run in a copy of a large project.
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { FILES_HOOK, filesFor } from '../commit.mjs';
import { to } from '../ratios.mjs';
import { COMMIT, createRepo } from '../repo.mjs';
import { hookline } from '../tools/config.mjs';

const TREE_HOOK = { name: 'build', command: 'test ! -e untracked && mark build', view: 'tree' };

const INSTALLED_FILES = 50_000;
const FILES_PER_FOLDER = 8;

/** A project of `size` files, in which a stray file sends the hook to the copy. */
function commitInCopy(root, { name, size, installed = 0, isFirst = false }) {
  const cache = mkdtempSync(join(root, 'cache-'));
  const repo = createRepo(root, { ...hookline, env: { ...hookline.env, XDG_CACHE_HOME: cache } });
  const files = filesFor([FILES_HOOK], size);
  const copies = join(cache, 'hookline/copies-2');
  for (const file of files) repo.write(file, `${file}\n`.padEnd(1000, '.'));
  repo.write('.gitignore', 'node_modules\n');
  for (let at = 0; at < installed; at++) {
    const folder = Math.floor(at / FILES_PER_FOLDER);
    repo.write(`node_modules/package-${Math.floor(folder / 10)}/part-${folder}/${at}.js`, `${at}\n`);
  }
  repo.commitAll();
  hookline.configure(repo, [TREE_HOOK]);
  hookline.install(repo);
  repo.write('untracked', '');
  return {
    name,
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
  contestants: (root, size) => [
    commitInCopy(root, { name: 'the first copy', size, isFirst: true }),
    commitInCopy(root, { name: 'a later commit', size }),
  ],
};

const NO_PACKAGES = { name: 'a later commit, no packages', size: 60 };

export const installed = {
  title: 'One trivial hook with view = tree, in a copy with 50,000 installed files',
  rounds: 5,
  ratios: [to(NO_PACKAGES)],
  contestants: (root) => [
    commitInCopy(root, NO_PACKAGES),
    commitInCopy(root, { name: 'a later commit', size: 60, installed: INSTALLED_FILES }),
    commitInCopy(root, { name: 'the first copy', size: 60, installed: INSTALLED_FILES, isFirst: true }),
  ],
};
