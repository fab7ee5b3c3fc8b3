import { expect } from 'vitest';
import { checkout, test } from './support/sandbox.ts';

test.for([
  ['packages/config', '@hookline/git/internal', 0],
  ['packages/config', '@hookline/model', 1],
  ['packages/config', '../../git/src/run.ts', 1],
  ['packages/model', 'node:fs', 1],
  ['apps/installer', '@oclif/core', 1],
  ['apps/cli', '@hookline/core/internal', 1],
])('the check of %s importing %s exits with %i', async ([folder, specifier, status], { sandbox }) => {
  for (const other of ['packages/git', 'apps/cli']) sandbox.top.write(`${other}/src/index.ts`, '');
  sandbox.top.write(`${folder}/src/index.ts`, `import { a } from '${specifier}';\n`);
  const { exitCode, stderr } = await sandbox.top.run(process.execPath, [
    `${checkout}/scripts/check-imports.mjs`,
    sandbox.root,
  ]);
  expect([exitCode, stderr.includes(specifier)]).toEqual([status, status === 1]);
});
