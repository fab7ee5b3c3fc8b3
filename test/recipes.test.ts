// The recipes whose tools a checkout has, each set up by the commands on the page.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { pathWith } from '../packages/testing/install.ts';
import { bins, checkout, test } from '../packages/testing/sandbox.ts';

const SECTIONS = readFileSync(join(checkout, 'docs/recipes.md'), 'utf8').split(/^## /m);

async function follow(repo, title) {
  const { sandbox } = repo;
  const PATH = `${pathWith(sandbox, 'bin', { hookline: bins.hookline })}:${sandbox.env.PATH}`;
  Object.assign(sandbox.env, { PATH, npm_config_offline: 'true', npm_config_update_notifier: 'false' });
  const recipe = SECTIONS[0] + SECTIONS.find((section) => section.startsWith(`${title}\n`));
  for (const [, command] of recipe.matchAll(/^\$ (.*)/gm)) await repo.run('sh', ['-c', command], { reject: true });
}

async function commitAll(repo) {
  await repo.git('add', '.');
  await repo.commit([], { reject: true });
}

test('the type check catches an import of a file that was not added', async ({ repo }) => {
  repo.write('.gitignore', 'node_modules\n');
  repo.program('node_modules/.bin/tsc', `exec '${join(checkout, 'node_modules/.bin/tsc')}' "$@"`);
  repo.write('tsconfig.json', '{}');
  repo.write('a.ts', "export { b } from './b.js';\n");
  await follow(repo, 'Check types');
  await repo.git('add', '.');
  repo.write('b.ts', 'export const b = 1;\n');
  expect(await repo.commit()).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('TS2307') });
  await repo.git('add', 'b.ts');
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: '' });
});

test('the tests judge the commit that is pushed', async ({ repo, sandbox }) => {
  const remote = await sandbox.init('remote.git', '--bare');
  const push = async () => (await repo.run('git', ['push', '-q', remote.dir, 'main'])).exitCode;
  repo.write('package.json', '{ "scripts": { "test": "node --test" } }');
  repo.write('a.test.js', 'process.exit(1);');
  await follow(repo, 'Run the tests before a push');
  await commitAll(repo);
  repo.write('a.test.js', '');
  expect(await push()).toBe(1);
  await commitAll(repo);
  expect(await push()).toBe(0);
});

test.for(['--no-rebase', '--rebase'])('`git pull %s` installs a new package', async (how, { repo, sandbox }) => {
  await commitAll(repo);
  await sandbox.top.git('clone', '-q', repo.dir, 'clone');
  const clone = sandbox.top.at('clone');
  await follow(clone, 'Install packages after a pull');
  clone.write('mine', '');
  await commitAll(clone);
  repo.write('package.json', '{ "dependencies": { "added": "file:added" } }');
  repo.write('added/package.json', '{ "name": "added", "version": "1.0.0" }');
  await repo.run('npm', ['install', '--package-lock-only'], { reject: true });
  await commitAll(repo);
  await clone.git('pull', '-q', '--no-edit', how);
  expect(clone.exists('node_modules/added/package.json')).toBe(true);
});
