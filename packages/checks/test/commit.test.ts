import { expect, test } from 'vitest';
import { runBuiltin } from '../src/index.ts';

test.for([
  ['protect-branch', 'main', 1],
  ['protect-branch', 'master', 1],
  ['protect-branch', 'maintenance', 0],
  ['protect-branch dev release/*', 'release/1/2', 1],
  ['protect-branch dev release/*', 'main', 0],
])('%s on %s has %d findings', async ([check, branch, count]) => {
  expect(await runBuiltin(check, { branches: [branch] })).toHaveLength(count);
});

test.for([
  'feat: add a list',
  'FIX(api/v2)!: drop it\n\nWhy.\n\nBREAKING CHANGE: all\n',
  '\ndeps: bump\r\n\r\nWhy.\r\n',
  "Merge branch 'a' into b",
  "Merge branches 'a' and 'b'",
  "Merge remote-tracking branch 'origin/main'",
  'Merge pull request #1 from a/b',
  'Merge https://example.com/a',
  'Revert "feat: a"',
  'Reapply "feat: a"',
  'fixup! a',
  'squash! a',
  'amend! a',
])('the message %j passes', async (message) => {
  expect(await runBuiltin('conventional-commit', { message })).toEqual([]);
});

test.for(['', 'add a list', 'feat:a', 'feat: ', 'feat(): a', 'feat (a): b', 'feat: a\nbody', 'Merge the two lists'])(
  'the message %j is refused',
  async (message) => {
    expect(await runBuiltin('conventional-commit', { message })).toHaveLength(1);
  },
);

test('the option limits the types', async () => {
  expect(await runBuiltin('conventional-commit feat, fix', { message: 'Fix: a' })).toEqual([]);
  expect(await runBuiltin('conventional-commit feat fix', { message: 'chore: a' })).toEqual([
    { line: 1, message: "the type 'chore' is not allowed; use one of feat, fix" },
  ]);
});

test('a check without its input throws, and does not pass', async () => {
  await expect(runBuiltin('conventional-commit', {})).rejects.toMatchObject({ code: 'missing-input' });
});
