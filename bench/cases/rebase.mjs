// What trampolines cost where they have nothing to do, and fire most often.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { to } from '../ratios.mjs';
import { openSite } from '../site.mjs';
import { hookline, lean, noHooks } from '../tools/config.mjs';

const COMMITS = 100;
const noInstall = { ...noHooks, name: 'no install' };

function rebasing(root, tool) {
  const site = openSite(root);
  const commit = (name) => {
    site.write(name, `${name}\n`);
    site.git('add', name);
    site.git('commit', '-q', '-m', name);
  };
  commit('base');
  commit('upstream');
  site.git('checkout', '-q', '-b', 'topic', 'main~');
  for (let number = 0; number < COMMITS; number++) commit(`file-${number}`);
  site.git('tag', 'before');
  tool.install(site);

  return {
    name: tool.name,
    site,
    command: ['git', 'rebase', '-q', 'main'],
    prepare: () => site.git('reset', '-q', '--hard', 'before'),
    verify() {
      assert.equal(site.git('rev-parse', `HEAD~${COMMITS}`), site.git('rev-parse', 'main'), 'it did not rebase');
      assert.equal(existsSync(join(site.repo, '.git/hooks/post-commit')), tool === hookline, 'the wrong trampolines');
    },
  };
}

export const rebase = {
  title: `A rebase of ${COMMITS} commits, with no hooks configured`,
  rounds: 7,
  ratios: [to(noInstall)],
  contestants: (root) => [noInstall, hookline, lean].map((tool) => rebasing(root, tool)),
};
