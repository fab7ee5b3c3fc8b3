import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { addHook } from '../../src/index.ts';
import { inScope } from './hooks.ts';

// biome-ignore format: a table reads best with one row a line
test.for([
  ['./check.sh --all', {}, './tools/check.sh --all'],
  ['sh check.sh', {}, 'sh ./tools/check.sh'],
  ['../top.sh && ./check.sh', {}, './top.sh && ./tools/check.sh'],
  ["'./my check.sh'", {}, "'./tools/my check.sh'"],
  ['./top.sh', {}, './top.sh'],
  ['echo check.sh', {}, 'echo check.sh'],
  ['cd tools && ./check.sh', {}, 'cd tools && ./check.sh'],
  ['./check.sh', { dir: 'tools' }, './check.sh'],
])('typed in a subfolder, %s with %j', async ([command, extras, written], { repo }) => {
  for (const path of ['tools/check.sh', 'tools/my check.sh', 'top.sh']) repo.program(path, ':');
  const { text } = await addHook({ command, events: ['pre-commit'], extras }, inScope(repo.at('tools')));
  expect(text).toContain(`\tcommand = ${written}\n`);
});

test('a hook for every repository gets the absolute path', async ({ sandbox: { home } }) => {
  const path = home.program('scan', ':');
  const { text } = await addHook({ command: './scan', events: ['pre-commit'] }, inScope(home, 'global'));
  expect(text).toContain(`\tcommand = ${path}\n`);
});
