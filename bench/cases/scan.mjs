// Installing into a folder full of repositories.
import assert from 'node:assert/strict';
import { cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createRepo } from '../repo.mjs';

function scanOf(root, size) {
  const repo = createRepo(root);
  const [sample, tree] = ['sample', 'tree'].map((name) => join(repo.folder, name));
  const repositories = Array.from({ length: size }, (_, index) => join(tree, `group-${index % 10}`, `repo-${index}`));
  repo.git('init', '-q', '--template=', sample);
  repo.write(join(sample, '.git/hooks/pre-commit'), '#!/bin/sh\nmark script\n', 0o755);
  repo.git('config', '--global', 'hook.pre-commit.command', 'mark hook');

  return {
    name: 'hookline install --scan',
    repo,
    command: ['hookline', 'install', '--scan', tree],
    prepare() {
      rmSync(tree, { recursive: true, force: true });
      for (const repository of repositories) cpSync(sample, repository, { recursive: true });
    },
    verify() {
      const missed = repositories.filter((repository) => !existsSync(join(repository, '.git/hooks/commit-msg')));
      assert.equal(missed.length, 0, `it missed ${missed[0]}`);
      repo.git('-C', repositories.at(-1), 'commit', '-q', '--allow-empty', '-m', 'A commit');
      assert.deepEqual(repo.takeLog(), ['hook', 'script']);
    },
  };
}

export const scan = {
  title: 'Installing into many repositories, each with a script',
  rounds: 3,
  sizes: [100, 1000],
  contestants: (root, size) => [scanOf(root, size)],
};
