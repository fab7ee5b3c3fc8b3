import { chmodSync } from 'node:fs';
import { test } from '@hookline/testing';
import { install } from '@hookline/testing/install';
import { expect } from 'vitest';

async function commitWith(repo, script, keys = {}) {
  chmodSync(repo.write('check', script), 0o755);
  await repo.hookcmd('check', { event: 'pre-commit', command: './check', ...keys });
  await install(repo);
  return (await repo.commit()).stderr;
}

test.for([
  ['#!/bin/sh\r\n', {}],
  ['#! /no/such -e\n', {}],
  ['#!/bin/sh\r\n', { timeout: '5m' }],
])('a script that starts with %j is said to lack its interpreter, with %j', async ([script, keys], { repo }) => {
  expect(await commitWith(repo, script, keys)).toMatch(/cannot start '\.\/check': .*interpreter.*check \(exit 1[,)]/s);
});

test("a script's own status 127 is no failure to start", async ({ repo }) => {
  const stderr = await commitWith(repo, '#!/bin/sh -e\nexit 127\n');
  expect(stderr).toContain('exit 127');
  expect(stderr).not.toContain('cannot start');
});

test('a script that is not staged is said to be missing in the copy', async ({ repo }) => {
  expect(await commitWith(repo, '#!/bin/sh\n', { view: 'tree' })).toMatch(/not found.*, in the copy of what is staged/);
});
