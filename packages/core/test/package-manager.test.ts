import { readFileSync } from 'node:fs';
import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { packageManagerOf } from '../src/setup/package-manager.ts';

const MANUAL = readFileSync(new URL('../../../docs/installing.md', import.meta.url), 'utf8');
const YARN_1 = '# yarn lockfile v1\n';

test.for([
  [{}, {}, 'npx', 'prepare', 'npm install --save-dev'],
  [{}, { 'package-lock.json': '', 'pnpm-lock.yaml': '' }, 'pnpm exec', 'prepare', 'pnpm add --save-dev'],
  [{}, { 'pnpm-workspace.yaml': '' }, 'pnpm exec', 'prepare', 'pnpm add --save-dev -w'],
  [{}, { 'yarn.lock': '__metadata:\n' }, 'yarn', 'postinstall', 'yarn add --dev'],
  [{ workspaces: [] }, { 'yarn.lock': YARN_1 }, 'yarn', 'prepare', 'yarn add --dev -W'],
  [{ packageManager: 'yarn@4.9.1' }, { 'yarn.lock': YARN_1 }, 'yarn', 'postinstall', 'yarn add --dev'],
  [{ packageManager: 'npm@11.0.0' }, { 'yarn.lock': '' }, 'npx', 'prepare', 'npm install --save-dev'],
  [{}, { 'bun.lock': '' }, 'bunx', 'prepare', 'bun add --dev'],
])('a package.json of %j beside %j', ([manifest, files, exec, script, add], { sandbox: { top } }) => {
  top.write('package.json', JSON.stringify(manifest));
  for (const [name, text] of Object.entries(files)) top.write(name, text);
  expect(packageManagerOf(top.dir)).toMatchObject({
    startCommand: `${exec} hookline`,
    script: { name: script, command: 'hookline install --if-repo || exit 0' },
    addCommand: add,
  });
  expect(MANUAL).toContain(`| \`${script}\` | \`${exec} hookline\` |`);
  expect(MANUAL).toContain(`"${packageManagerOf(top.dir)?.script.command}"`);
});

test('a folder without a package.json has no package manager', ({ sandbox: { top } }) => {
  top.write('yarn.lock', '');
  expect(packageManagerOf(top.dir)).toBeUndefined();
});
