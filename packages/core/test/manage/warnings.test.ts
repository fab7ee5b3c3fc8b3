import { test } from '@hookline/testing';
import { install } from '@hookline/testing/install';
import { expect } from 'vitest';

// biome-ignore format: a table reads best with one row a line
test.for([
  [['tidy --check', 'pre-commit'], /`npx tidy`/],
  [['tidy --check', 'pre-commit', '--team'], /^$/],
  [['ready.sh', 'pre-commit'], /`\.\/ready\.sh`/],
  [['./plain.sh', 'pre-commit'], /chmod \+x/],
  [['not-yet-installed', 'pre-commit'], /^$/],
  [['./ready.sh --write', 'pre-commit', '--files', '*.js'], /will not go into the commit\nhint: .*--fix/],
  [['./ready.sh --write', 'pre-commit', '--files', '*.js', '--fix'], /^$/],
  [['true', 'pre-commit,pre-push'], /hint: .*pre-commit pre-push/],
])('add %j says %s', async ([args, words], { repo }) => {
  await install(repo);
  repo.program('node_modules/.bin/tidy', ':');
  repo.program('ready.sh', ':');
  repo.write('plain.sh', '#!/bin/sh\n');
  expect((await repo.hookline('add', ...args)).stderr).toMatch(words);
});
