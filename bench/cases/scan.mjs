// Installing into a folder full of repositories.
import assert from 'node:assert/strict';
import { cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { openSite } from '../site.mjs';

function scanning(root, size) {
  const site = openSite(root);
  const [sample, tree] = ['sample', 'tree'].map((name) => join(site.folder, name));
  const repositories = Array.from({ length: size }, (_, index) => join(tree, `group-${index % 10}`, `repo-${index}`));
  site.git('init', '-q', '--template=', sample);
  site.write(join(sample, '.git/hooks/pre-commit'), '#!/bin/sh\nmark script\n', 0o755);
  site.git('config', '--global', 'hook.pre-commit.command', 'mark hook');

  return {
    name: 'hookline install --scan',
    site,
    command: ['hookline', 'install', '--scan', tree],
    prepare() {
      rmSync(tree, { recursive: true, force: true });
      for (const repository of repositories) cpSync(sample, repository, { recursive: true });
    },
    verify() {
      const missed = repositories.filter((repository) => !existsSync(join(repository, '.git/hooks/commit-msg')));
      assert.equal(missed.length, 0, `it missed ${missed[0]}`);
      site.git('-C', repositories.at(-1), 'commit', '-q', '--allow-empty', '-m', 'A commit');
      assert.deepEqual(site.takeLog(), ['hook', 'script']);
    },
  };
}

export const scan = {
  title: 'Installing into many repositories, each with a script',
  rounds: 3,
  sizes: [100, 1000],
  contestants: (root, size) => [scanning(root, size)],
};
