import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { commitWith, FILES_HOOK, FIX_HOOK, trivialHooks } from '../commit.mjs';
import { measure } from '../measure.mjs';
import { comparison, growth } from '../tables.mjs';

const scriptTool = (body) => ({
  name: 'a script',
  configure() {},
  install: (repo) => repo.write('.git/hooks/pre-commit', `#!/bin/sh\n${body}\n`, 0o755),
});

const FILE = 'src/0/file-1.txt';

test.for([
  ['skips a hook', trivialHooks(2), 'mark hook-1', 'logged 1 lines'],
  ['runs a hook twice', trivialHooks(1), 'mark hook-1; mark hook-1', 'logged 2 lines'],
  ['passes the wrong file', [FILES_HOOK], 'mark-files other.txt', 'not the 1 that were due'],
  ['does not stage a fix', [FIX_HOOK], `fix-files ${FILE}`, 'the fix was not committed alone'],
  ['commits unstaged work', [FIX_HOOK], `fix-files ${FILE}; git add .`, 'the fix was not committed alone'],
  ['loses unstaged work', [FIX_HOOK], `git checkout-index -af; fix-files ${FILE}; git add .`, 'was not kept'],
])('the benchmark refuses a tool that %s', async ([, hooks, body, complaint], { sandbox }) => {
  const contestant = commitWith(sandbox.root, scriptTool(body), { hooks, partlyStaged: hooks[0].fix });
  await expect(measure([contestant], 1, false)).rejects.toThrow(complaint);
});

test('a ratio compares medians, with the fastest of the references', () => {
  const rows = [
    { name: 'ours', times: [900, 10, 30, 20, 40] },
    { name: 'slow', manager: true, times: [1, 90, 90] },
    { name: 'fast', manager: true, times: [50, 70] },
  ];
  const text = comparison(rows, [{ title: 'the best', among: ({ manager }) => manager }]);
  expect(text).toMatch(/^\| ours \| +30\.0 \| +20\.0 to 40\.0 \| +0\.50 \|$/m);
});

test('growth sets the large size against the small one', () => {
  const rows = [
    { name: 'ours', size: 3, times: [10], memory: 2 ** 21 },
    { name: 'ours', size: 30, times: [85], memory: 3 * 2 ** 20 },
  ];
  expect(growth(rows, [3, 30])).toMatch(/^\| ours \| +10 \| +85 \| +8\.5 \| +2 \| +3 \| +1\.5 \|$/m);
});
