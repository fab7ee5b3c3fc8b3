// What idle trampolines cost in a rebase, where they fire most often.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { to } from '../ratios.mjs';
import { createRepo } from '../repo.mjs';
import { baseline, hookline, lean, noHooks } from '../tools/config.mjs';

const COMMITS = 100;
const noInstall = { ...noHooks, name: 'no install' };

function rebaseWith(root, tool) {
  const repo = createRepo(root, tool);
  const commit = (name) => {
    repo.write(name, `${name}\n`);
    repo.git('add', name);
    repo.git('commit', '-q', '-m', name);
  };
  commit('base');
  commit('upstream');
  repo.git('checkout', '-q', '-b', 'topic', 'main~');
  for (let number = 0; number < COMMITS; number++) commit(`file-${number}`);
  repo.git('tag', 'before');
  tool.install(repo);

  return {
    ...tool,
    repo,
    command: ['git', 'rebase', '-q', 'main'],
    prepare: () => repo.git('reset', '-q', '--hard', 'before'),
    verify() {
      assert.equal(repo.git('rev-parse', `HEAD~${COMMITS}`), repo.git('rev-parse', 'main'), 'it did not rebase');
      assert.equal(
        existsSync(join(repo.path, '.git/hooks/post-commit')),
        [hookline, baseline].includes(tool),
        'the wrong trampolines',
      );
    },
  };
}

export const rebase = {
  title: `A rebase of ${COMMITS} commits, with no hooks configured`,
  rounds: 7,
  ratios: [to(noInstall)],
  contestants: (root) => [noInstall, hookline, baseline, lean].filter(Boolean).map((tool) => rebaseWith(root, tool)),
};
