import { expect } from 'vitest';
import { checkout, test } from '../packages/testing/sandbox.ts';

test.for([
  ['packages/config', '@hookline/git/internal', 0],
  ['packages/config', '@hookline/model', 1],
  ['packages/config', '../../git/src/run.ts', 1],
  ['packages/model', 'node:fs', 1],
  ['packages/runtime', '@hookline/trampolines', 1],
  ['packages/doctor', '@hookline/installer', 1],
  ['apps/installer', '@oclif/core', 1],
  ['apps/cli', '@hookline/core/internal', 1],
])('the check of %s importing %s exits with %i', async ([folder, specifier, status], { sandbox }) => {
  for (const other of ['packages/git', 'apps/cli']) sandbox.top.write(`${other}/src/index.ts`, '');
  sandbox.top.write(`${folder}/src/index.ts`, `import { a } from '${specifier}';\n`);
  const { exitCode, stderr } = await sandbox.top.run(process.execPath, [
    `${checkout}/scripts/check-imports.mjs`,
    sandbox.root,
  ]);
  expect(exitCode).toEqual(status);
  expect(stderr.includes(specifier)).toEqual(status === 1);
});

test('files that import each other in a circle are refused, also for a type', async ({ sandbox }) => {
  sandbox.top.write('apps/cli/src/index.ts', '');
  sandbox.top.write('packages/git/src/a.ts', "import { b } from './b.ts';\n");
  sandbox.top.write('packages/git/src/b.ts', "import type { A } from './a.ts';\n");
  const script = `${checkout}/scripts/check-imports.mjs`;
  expect(await sandbox.top.run(process.execPath, [script, sandbox.root])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('packages/git/src/a.ts -> packages/git/src/b.ts -> packages/git/src/a.ts'),
  });
});

test.for([
  ['run/a.ts', '../setup/b.ts', ''],
  ['text/a.ts', '../error.ts', ''],
  ['index.ts', './manage/b.ts', ''],
  ['run/places/a.ts', '../../report/b.ts', 'uses only those before it'],
  ['manage/a.ts', '../index.ts', 'uses only those before it'],
  ['loose.ts', 'node:fs', "is in none of core's folders"],
  ['check/a.ts', 'node:fs', "is in none of core's folders"],
])("core's %s importing %s is held to the order of its folders", async ([file, specifier, complaint], { sandbox }) => {
  sandbox.top.write('apps/cli/src/index.ts', '');
  sandbox.top.write(`packages/core/src/${file}`, `import { a } from '${specifier}';\n`);
  const result = await sandbox.top.run(process.execPath, [`${checkout}/scripts/check-imports.mjs`, sandbox.root]);
  expect(result.exitCode).toBe(complaint ? 1 : 0);
  expect(result.stderr).toContain(complaint);
});
